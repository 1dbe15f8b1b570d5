// Shows the page that the address names, and asks for a token when the scheduler wants one.

import { hasToken, setToken } from "./api.js";
import { box, element, fill, labelled, note, notice } from "./dom.js";
import { gridPage } from "./grid.js";
import { jobPage } from "./job.js";
import { jobsPage } from "./jobs.js";
import { preDealPage } from "./predeal.js";
import { submitPage } from "./submit.js";

const PAGES = new Map([
  ["jobs", (page, id) => (id ? jobPage(page, id) : jobsPage(page))],
  ["submit", submitPage],
  ["pre-deal", preDealPage],
  ["grid", gridPage],
]);

const main = document.querySelector("main");
const signOut = document.querySelector("#sign-out");
let leaving = new AbortController();

/** A page has its own element, a signal that ends its calls when it is left, and a place for their failures. */
function openPage() {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const [trouble, root] = [box("trouble"), box("page")];
  fill(main, trouble, root);
  signOut.hidden = !hasToken();
  let shown = null;
  const complain = (error) => signal.aborted || fill(trouble, (shown = error) && notice("alarm", error.message));
  const reached = () => shown?.status === "UNAVAILABLE" && complain(null);
  const attempt = (action) => Promise.resolve(complain(null)).then(action).catch(complain);
  return { root, signal, complain, reached, attempt };
}

function route() {
  const [, name, id] = location.hash.split("/");
  const known = PAGES.has(name) ? name : "jobs";
  document.querySelectorAll("nav a").forEach((tab) => (tab.ariaCurrent = tab.hash === `#/${known}` ? "page" : null));
  const page = openPage();
  page.attempt(() => PAGES.get(known)(page, id));
}

function askForToken({ detail }) {
  if (document.querySelector("form.sign-in")) return;
  const refused = hasToken();
  setToken(null);
  const token = element("input", { type: "password", required: true, autocomplete: "off", pattern: "\\s*[!-~]+\\s*" });
  const onsubmit = (event) => {
    event.preventDefault();
    setToken(token.value.trim());
    route();
  };
  fill(
    openPage().root,
    element(
      "form",
      { className: "card sign-in", onsubmit },
      element("h1", {}, "Sign in"),
      refused && notice("alarm", detail),
      labelled("Token", token),
      note("The one that you give xva submit. It is kept until this tab is closed."),
      element("button", { className: "primary" }, "Sign in"),
    ),
  );
  token.focus();
}

signOut.onclick = () => {
  setToken(null);
  route();
};
addEventListener("unauthenticated", askForToken);
addEventListener("hashchange", route);
// A file that is dropped beside its place would otherwise replace the console.
["dragover", "drop"].forEach((name) => addEventListener(name, (event) => event.preventDefault()));
route();
