// Prices one new trade against a finished job's book, as a what-if.

import { call, jobPath, newId, watch } from "./api.js";
import { box, element, fill, labelled, link, note, notice, options, select } from "./dom.js";
import { PRE_DEAL, isPreDeal, moment, titleOf } from "./format.js";
import { quote } from "./quote.js";
import { PRODUCTS } from "./tickets.js";

const MOST_BOOKS = 50;
const PAGES_SEARCHED = 10;

/** The newest jobs that have succeeded, without this page's own what-ifs, which may be thousands. */
async function books(signal, wanted) {
  const found = wanted ? [await call(jobPath(wanted), { signal })] : [];
  for (let pageToken = "", pages = 0; pages < PAGES_SEARCHED && found.length < MOST_BOOKS; pages++) {
    const page = await call(`jobs?state=JOB_STATE_SUCCEEDED&pageSize=500&pageToken=${pageToken}`, { signal });
    found.push(...page.jobs.filter((job) => !isPreDeal(job) && job.jobId !== wanted));
    pageToken = page.nextPageToken;
    if (!pageToken) break;
  }
  return found.slice(0, MOST_BOOKS);
}

async function price(bookId, trade, signal, onStatus) {
  const body = { change: { addTrades: [trade] }, options: { requestId: trade.id, priority: 50, timeout: "600s" } };
  const { jobId } = await call(`${jobPath(bookId)}:whatIf`, { body, signal });
  const last = await watch(jobId, signal, onStatus);
  if (last.state !== "JOB_STATE_SUCCEEDED") throw new Error(last.message || "the what-if was cancelled");
  return [jobId, await call(`${jobPath(jobId)}/result`, { signal })];
}

const control = ({ name, value }) => (Array.isArray(value) ? select(name, value) : element("input", { name, value, required: true, autocomplete: "off" }));

export async function preDealPage(page, wanted) {
  const jobs = await books(page.signal, wanted);
  const title = box("title", element("h1", {}, "Pre-deal"));
  if (jobs.length === 0) return fill(page.root, title, box("empty", "A trade is priced against a finished job. ", link("#/submit", "Submit one"), "."));

  const book = select("book", jobs.map((job) => [job.jobId, `${titleOf(job)}, ${moment(job.createTime)}`]));
  const [party, set] = [select("counterparty", []), select("nettingSet", [])];
  const product = select("product", Object.entries(PRODUCTS).map(([name, { label }]) => [name, label]));
  const terms = element("fieldset", { className: "fields" });
  const go = element("button", { className: "primary", disabled: true }, "Price");
  const answer = box("card quote");
  let outline;
  let fields = [];
  let asking = new AbortController();

  /** A quote never stands beside a ticket that it is not for. */
  function forget() {
    asking.abort();
    asking = new AbortController();
    fill(answer, box("empty", "Enter a trade, and price it."));
    terms.querySelectorAll("[aria-invalid]").forEach((input) => (input.ariaInvalid = null));
  }

  function chooseParty() {
    fill(set, options(outline.nettingSets.filter(({ counterparty }) => counterparty === party.value).map(({ id }) => id)));
  }

  function chooseProduct() {
    const lack = PRODUCTS[product.value].lacks?.(outline);
    fields = lack ? [] : PRODUCTS[product.value].fields(outline);
    fill(terms, lack && notice("warning", lack), fields.map((field) => labelled(field.label, control(field))));
    go.disabled = Boolean(lack);
  }

  async function chooseBook() {
    const id = book.value;
    go.disabled = true;
    const found = await call(`${jobPath(id)}/outline`, { signal: page.signal });
    if (id !== book.value) return;
    outline = found;
    fill(party, options([...new Set(outline.nettingSets.map(({ counterparty }) => counterparty))].sort()));
    chooseParty();
    chooseProduct();
  }

  function blame({ field = "", description }) {
    const guilty = fields.find(({ blame }) => blame.test(field));
    if (guilty) terms.elements[guilty.name].ariaInvalid = "true";
    return notice("alarm", element("strong", {}, `${guilty?.label ?? field.replace(/^.*addTrades\[0]\.?/, "")} `), description);
  }

  async function ask() {
    forget();
    const signal = AbortSignal.any([asking.signal, page.signal]);
    const ticket = Object.fromEntries(fields.map(({ name }) => [name, terms.elements[name].value.trim()]));
    const trade = { id: PRE_DEAL + newId(), nettingSet: set.value, [product.value]: PRODUCTS[product.value].terms(ticket) };
    const started = performance.now();
    const wait = (job) => fill(answer, box("empty", job?.message || "Pricing…"));
    wait();
    try {
      const [id, result] = await price(book.value, trade, signal, wait);
      const seconds = ((performance.now() - started) / 1000).toFixed(2);
      const timing = note(`Priced in ${seconds} s on the book's own paths, as of ${outline.valuationDate}. `, link(`#/jobs/${id}`, "Full report"));
      fill(answer, quote(result, trade, party.value), timing);
    } catch (error) {
      if (!signal.aborted) fill(answer, error.violations?.length ? error.violations.map(blame) : notice("alarm", error.message));
    }
  }

  book.onchange = () => page.attempt(chooseBook);
  party.onchange = chooseParty;
  product.onchange = () => outline && chooseProduct();
  const onsubmit = (event) => {
    event.preventDefault();
    // On a phone the answer lies below the form.
    ask().then(() => answer.scrollIntoView({ block: "nearest" }));
  };
  const choices = box("fields", box("wide", labelled("Book", book)), labelled("Counterparty", party), labelled("Netting set", set), box("wide", labelled("Product", product)));
  fill(page.root, title, box("desk", element("form", { className: "card", onsubmit, oninput: forget }, choices, terms, go), answer));
  forget();
  await chooseBook();
}
