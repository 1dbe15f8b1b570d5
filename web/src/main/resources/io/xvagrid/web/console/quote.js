// The result of a what-if on one new trade. Every incremental figure that the result has gets a row.

import { box, element, figures, note, notice, table } from "./dom.js";
import { amount, basisPoints, change, percent } from "./format.js";

/** In the order of their rows. Any other figure comes before the total, under its field's name. */
const NAMES = new Map(Object.entries({ cva: "CVA", dva: "DVA", fca: "FCA", fba: "FBA", mva: "MVA", colva: "ColVA", kva: "KVA" }));

/** These are no part of the total, or are shown elsewhere. */
const APART = /^(npv|peakPfe|totalXva)$|FirstToDefault$/;

const VERDICTS = [
  ["makesBreach", "alarm", "This trade breaches the PFE limit."],
  ["worsensBreach", "alarm", "This trade worsens a breach of the PFE limit."],
  ["staysBreached", "warning", "The PFE limit stays breached, but this trade does not worsen it."],
  ["endsBreach", "good", "This trade ends a breach of the PFE limit."],
  ["holds", "good", "The PFE limit holds."],
];

function figure(row, key) {
  const incremental = `incremental${key[0].toUpperCase()}${key.slice(1)}`;
  const [before, after, difference, error] = [`${key}Before`, `${key}After`, incremental, `${incremental}StdErr`].map((name) => row[name]);
  return { name: NAMES.get(key) ?? key, before, after, difference, error };
}

function adjustments(row) {
  const keys = Object.keys(row).flatMap((name) => /^(\w+)Before$/.exec(name)?.[1] ?? []);
  const ordered = new Set([...NAMES.keys(), ...keys].filter((key) => keys.includes(key) && !APART.test(key)));
  const rows = [...ordered].map((key) => figure(row, key));
  if ("totalXvaBefore" in row) rows.push({ ...figure(row, "totalXva"), name: "Total" });
  const scale = Math.max(...rows.map(({ after, difference }) => Math.max(Math.abs(after), Math.abs(difference))));
  const columns = [
    ["Adjustment", ({ name }) => name],
    ["Before", ({ before }) => amount(before, scale), "number"],
    ["After", ({ after }) => amount(after, scale), "number"],
    ["Change", ({ difference, error }) => [change(difference, scale), element("small", {}, `±${amount(error, scale)}`)], "number"],
  ];
  return table(columns, rows, "totalXvaBefore" in row ? "adjustments totalled" : "adjustments");
}

/** Bars for the PFE before and after, with the limit as a line across them if there is one. */
function bars(title, before, after, limit) {
  const most = Math.max(before, after, limit ?? 0) || 1;
  const sized = (className, value) => {
    const node = box(className);
    node.style.width = `${(100 * value) / most}%`;
    return node;
  };
  const row = (label, value) => [
    element("span", { className: "soft" }, label),
    box("track", sized(`bar ${label.toLowerCase()}${value > limit ? " over" : ""}`, value), limit !== undefined && sized("limit", limit)),
    element("span", { className: "number" }, amount(value), limit > 0 && element("small", {}, percent(value / limit))),
  ];
  return [element("h3", {}, title), box("bars", row("Before", before), row("After", after))];
}

function exposure(result, row, counterparty) {
  const steps = (result.limits ?? []).filter((step) => step.counterparty === counterparty && step.peakDate);
  const verdict = VERDICTS.find(([word]) => steps.some((step) => step.verdict === word));
  const span = (step) => (step.until ? ` until ${step.until}` : steps.length > 1 ? " after that" : "");
  return [
    element("h2", {}, `Peak PFE at ${+(100 * result.pfeLevels[0]).toFixed(2)}%`),
    verdict ? notice(verdict[1], verdict[2]) : note("The job gives this counterparty no limit."),
    steps.length
      ? steps.map((step) => bars(`Limit ${amount(step.limit)}${span(step)}`, step.peakPfeBefore, step.peakPfe, step.limit))
      : bars(row.nettingSet, row.peakPfeBefore, row.peakPfeAfter),
  ];
}

export function quote(result, trade, counterparty) {
  const row = result.incremental.find(({ nettingSet }) => nettingSet === trade.nettingSet);
  const headline = (label, key) => {
    const { difference, error } = figure(row, key);
    return difference !== undefined && [`${label}, ${result.currency}`, change(difference), error > 0 && `±${amount(error, difference)}`];
  };
  return [
    figures(
      "runningSpread" in row && ["Running spread", basisPoints(row.runningSpread), `±${basisPoints(row.runningSpreadStdErr)}`],
      headline("Total xVA", "totalXva") || headline("CVA", "cva"),
      headline("Value to us", "npv"),
    ),
    (result.warnings ?? []).map(({ field, description }) => notice("warning", field && `${field}: `, description)),
    adjustments(row),
    note("DVA and FBA are benefits, and lower the total. ± is one standard error."),
    exposure(result, row, counterparty),
  ];
}
