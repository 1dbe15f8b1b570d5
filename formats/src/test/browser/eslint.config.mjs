// The report's scripts are joined into one, so they are linted joined.
import js from "@eslint/js";

const browser = ["document", "matchMedia", "ResizeObserver", "uPlot"];

export default [
  js.configs.recommended,
  { languageOptions: { sourceType: "script", globals: Object.fromEntries(browser.map((name) => [name, "readonly"])) } },
];
