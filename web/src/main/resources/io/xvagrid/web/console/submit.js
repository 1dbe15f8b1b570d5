// Submits a job with its files, and shows each problem at its file and line.

import { call, newId } from "./api.js";
import { box, button, element, fill, labelled, note, notice, select, table } from "./dom.js";
import { counted, whole } from "./format.js";

const MOST_FILES = 199;
const QUOTED_FILE_BYTES = 16 << 20;
const QUOTED_CHARACTERS = 300;

const canBeJob = (file) => /\.(ya?ml|json)$/i.test(file.name);

/** The files of a drop, with those directly within a dropped folder. */
async function dropped({ items, files }) {
  const loose = [...files];
  const entries = [...items].filter((item) => item.kind === "file").map((item) => item.webkitGetAsEntry());
  const within = async (folder) => {
    const reader = folder.createReader();
    const found = [];
    for (let batch; (batch = await new Promise((...ends) => reader.readEntries(...ends))).length; ) found.push(...batch);
    const wanted = found.filter((entry) => entry.isFile && !entry.name.startsWith("."));
    return Promise.all(wanted.map((entry) => new Promise((...ends) => entry.file(...ends))));
  };
  return (await Promise.all(loose.map((file, i) => (entries[i]?.isDirectory ? within(entries[i]) : file)))).flat();
}

/** A field such as "trades.csv:3: notional" gets that line of that file below it. */
async function problemList(problems, files) {
  const texts = new Map();
  const quote = async (field) => {
    const file = files.find(({ name }) => field.startsWith(`${name}:`));
    const line = file && parseInt(field.slice(file.name.length + 1), 10);
    if (!line || file.size > QUOTED_FILE_BYTES) return null;
    if (!texts.has(file)) texts.set(file, file.text().then((text) => (text.includes("\0") ? [] : text.split(/\r\n?|\n/))));
    return (await texts.get(file))[line - 1]?.slice(0, QUOTED_CHARACTERS);
  };
  const item = async ({ field = "", description }) => {
    const line = await quote(field);
    return element("li", {}, field && element("strong", {}, `${field}: `), description, line && element("pre", {}, line));
  };
  return element("ul", { className: "problems" }, await Promise.all(problems.map(item)));
}

function settingsForm() {
  const asShown = ["", "as the files show"];
  return element(
    "form",
    { className: "fields", onsubmit: (event) => event.preventDefault() },
    labelled("Priority", element("input", { name: "priority", type: "number", min: -100, max: 100, value: 0 })),
    labelled("Dates", select("dateOrder", [asShown, ["dmy", "day first"], ["mdy", "month first"]])),
    labelled("Decimal mark", select("decimalMark", [asShown, "point", "comma"])),
    labelled("Code page", element("input", { name: "encoding", placeholder: "windows-1252" })),
    labelled("Our party in FpML", element("input", { name: "party" })),
    labelled("Imports that cannot be valued", select("skipUnsupported", [["", "are errors"], ["true", "are left out"]])),
  );
}

export async function submitPage(page) {
  const files = new Map();
  let jobName;
  const settings = settingsForm();
  const [chosen, findings] = [box(""), box("findings")];
  const start = button("Submit", () => whileBusy(check), "primary");

  function send(path, options) {
    const { priority, ...reading } = Object.fromEntries([...new FormData(settings)].filter(([, value]) => value));
    const body = new FormData();
    files.forEach((file) => body.append(file.name === jobName ? "job" : "files", file));
    if (options) body.append("options", JSON.stringify({ priority, ...options }));
    return call(`${path}?${new URLSearchParams(reading)}`, { body, signal: page.signal });
  }

  async function submit() {
    location.hash = `#/jobs/${(await send("jobs", { requestId: newId() })).jobId}`;
  }

  async function check() {
    const { violations, warnings } = await send("jobs:validate");
    if (violations.length + warnings.length === 0) return submit();
    const list = async (kind, noun, problems) =>
      problems.length > 0 && notice(kind, element("h2", {}, counted(problems.length, noun)), await problemList(problems, [...files.values()]));
    fill(
      findings,
      await list("alarm", "error", violations),
      await list("warning", "warning", warnings),
      violations.length ? note("Mend the files, and drop them again.") : button("Submit anyway", () => whileBusy(submit), "primary"),
    );
  }

  async function whileBusy(action) {
    start.disabled = true;
    fill(findings, note("Checking the job…"));
    const waiting = findings.firstChild;
    await page.attempt(action);
    waiting.remove();
    start.disabled = false;
  }

  function draw() {
    const jobs = [...files.values()].filter(canBeJob).map((file) => file.name);
    if (!jobs.includes(jobName)) jobName = jobs.find((name) => /^job\./i.test(name)) ?? jobs[0];
    const role = (file) =>
      canBeJob(file) &&
      element("label", { className: "inline" }, element("input", { type: "radio", name: "job", checked: file.name === jobName, onchange: () => (jobName = file.name) }), "the job");
    const columns = [
      ["File", (file) => file.name, "long"],
      ["", role],
      ["Size", (file) => `${whole(Math.ceil(file.size / 1024))} kB`, "number"],
      ["", (file) => button("Remove", () => (files.delete(file.name), draw())), "number"],
    ];
    fill(chosen, files.size > 0 && [table(columns, [...files.values()]), !jobName && note("The job itself is missing: a .yaml or .json file.")]);
    fill(findings);
    start.disabled = !jobName;
  }

  async function add(more) {
    if (files.size + more.length > MOST_FILES) throw new Error(`a job may come with at most ${MOST_FILES} files`);
    // A copy, since a browser will not read a file again once it has changed on disk.
    for (const file of more) files.set(file.name, new File([await file.arrayBuffer()], file.name));
    draw();
  }

  const picker = element("input", { type: "file", multiple: true });
  picker.onchange = () => page.attempt(() => add([...picker.files]).finally(() => (picker.value = "")));
  const zone = element("label", { className: "drop" }, element("strong", {}, "Drop a job and the files that it names"), "or choose them", picker);
  zone.ondragover = () => zone.classList.add("over");
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    zone.classList.remove("over");
    const reading = dropped(event.dataTransfer);
    page.attempt(async () => add(await reading));
  };
  // Has a visitor without a token sign in before choosing files.
  await call("workers", { signal: page.signal });
  const more = element("details", {}, element("summary", {}, "Options"), settings);
  fill(page.root, box("title", element("h1", {}, "Submit a job")), zone, chosen, more, box("actions", start), findings);
  draw();
}
