// The report's sections, in order. One whose table has no rows is left out.

const result = JSON.parse(document.getElementById("result").textContent);
const tables = Object.fromEntries(Object.entries(result.tables).map(([name, table]) => [name, new Table(table)]));
const main = document.querySelector("main");
const counted = (count, noun) => `${WHOLE.format(count)} ${noun}${count === 1 ? "" : "s"}`;

function section(id, title, explanation, ...content) {
  main.append(element("section", { id }, element("h2", {}, title), element("p", {}, explanation), ...content));
  document.querySelector("nav").append(element("a", { href: `#${id}` }, title));
}

function tableSection(name, title, explanation, options) {
  if (tables[name].rows.length > 0) section(name, title, explanation, tableView(tables[name], options));
}

const options = (ids, label = (id) => id) => ids.map((id, i) => element("option", { value: i }, label(id)));
const controls = (...children) => element("div", { className: "controls" }, ...children);
const largestFirst = (table, column) => table.sorted("cva", -1).values(column);

function headline() {
  const { xva, counterparties, trades, warnings, skippedTrades } = tables;
  document.title = `${result.name || "Counterparty risk"}, ${result.valuationDate}`;
  const facts = [
    result.valuationDate,
    `amounts in ${result.currency}`,
    `${counted(trades.rows.length, "trade")} in ${counted(xva.rows.length, "netting set")}`,
    `${counted(Number(result.run.paths), "path")}`,
    `measure ${result.run.measure}`,
  ];
  document
    .querySelector("header")
    .append(element("h1", {}, result.name || "Counterparty risk"), element("p", {}, facts.join(" · ")));

  // Counterparties share their paths, so the standard errors of several do not combine.
  const figure = (column) => {
    const error = counterparties.rows.length === 1 ? amount(counterparties.sum(`${column}StdErr`)) : "0";
    const margin = error === "0" ? null : element("small", {}, `±${error}`);
    return element("div", {}, element("dt", {}, heading(column)), element("dd", {}, amount(xva.sum(column)), margin));
  };
  const isGiven = (column) => !xva.values(column).includes(null);
  const columns = ["npv", "cva", ...ownColumns(), "effectiveEpe", "eadImm", "eadSaCcr"].filter(isGiven);
  main.append(element("dl", { className: "figures" }, ...columns.map(figure)));

  const notice = (id, text) => main.append(element("p", { className: "notice" }, element("a", { href: `#${id}` }, text)));
  if (skippedTrades.rows.length > 0) {
    notice("skippedTrades", `No figure includes ${counted(skippedTrades.rows.length, "skipped trade")}.`);
  }
  if (warnings.rows.length > 0) notice("warnings", `The run gave ${counted(warnings.rows.length, "warning")}.`);
}

function ownColumns() {
  return ["dva", "fca", "fba"].filter((column) => tables.xva.sum(column) !== 0);
}

function exposure() {
  const parties = largestFirst(tables.counterparties, "counterparty");
  const sets = largestFirst(tables.xva, "nettingSet");
  if (sets.length === 0) return;
  const chart = new Chart();
  const choice = element(
    "select",
    { ariaLabel: "Counterparty or netting set", onchange: draw },
    element("optgroup", { label: "Counterparties, by CVA" }, ...options(parties, (id) => `Counterparty ${id}`)),
    element("optgroup", { label: "Netting sets, by CVA" }, ...options(sets, (id) => `Netting set ${id}`)),
  );
  function draw() {
    const index = choice.selectedIndex;
    drawExposure(
      chart,
      index < parties.length
        ? tables.counterpartyExposure.where("counterparty", parties[index])
        : tables.exposure.where("nettingSet", sets[index - parties.length]),
    );
  }
  function show(index) {
    choice.selectedIndex = index;
    draw();
    document.getElementById("exposure").scrollIntoView({ block: "nearest" });
  }
  const explanation = "Not discounted. ENE is drawn below zero. Bands are two standard errors wide on each side.";
  section("exposure", "Exposure", explanation, controls(choice), chart.node);
  draw();

  const columns = ["npv", "cva", ...ownColumns(), "effectiveEpe", "peakPfe"];
  tableSection("counterparties", "Counterparties", "± is one standard error. A name shows its profile above.", {
    columns: ["counterparty", ...columns, "eadImm"],
    sortBy: "cva",
    pick: (id) => show(parties.indexOf(id)),
  });
  tableSection("xva", "Netting sets", "NPV is before collateral.", {
    columns: ["nettingSet", "counterparty", ...columns],
    sortBy: "cva",
    pick: (id) => show(parties.length + sets.indexOf(id)),
  });
}

function measures() {
  const table = tables.measureExposure;
  if (table.rows.length === 0) return;
  const chart = new Chart();
  const sets = largestFirst(tables.xva, "nettingSet");
  const figures = [...pfeColumns(table), "ee", "ene"];
  const label = (column) => (column.startsWith("pfe") ? pfeLabel(column) : heading(column));
  const draw = () => drawMeasures(chart, table.where("nettingSet", sets[set.value]), figures[figure.value]);
  const set = element("select", { ariaLabel: "Netting set", onchange: draw }, ...options(sets));
  const figure = element("select", { ariaLabel: "Figure", onchange: draw }, ...options(figures, label));
  const explanation = "The measure moves EE, ENE and PFE, but not prices or valuation adjustments.";
  section("measures", "Measures", explanation, controls(set, figure), chart.node);
  draw();
}

function trades() {
  if (tables.trades.has("allocatedCva")) {
    const explanation = "Allocated CVA sums to each netting set's CVA. Standalone CVA is that of the trade alone.";
    tableSection("trades", "CVA by trade", explanation, { sortBy: "allocatedCva", bar: "allocatedCva" });
  } else {
    const explanation = "For CVA by trade, run with analytics: {allocation: true}.";
    tableSection("trades", "Trades", explanation, { sortBy: "npv", bar: "npv" });
  }
}

function reproduction() {
  const { engineVersion, paths, seed, sampling, measure, jobSha256 } = result.run;
  const facts = {
    "Engine version": engineVersion,
    "Job SHA-256": jobSha256,
    Paths: paths,
    Seed: seed,
    Sampling: sampling,
    Measure: measure,
  };
  const terms = Object.entries(facts).flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]);
  const explanation = "The same job and engine version give the same bits, on any machine and any number of workers.";
  section("run", "To reproduce", explanation, element("dl", { className: "facts" }, ...terms));
}

headline();
tableSection("incremental", "What-if", "Before and after the change, on the same paths. The rest shows the touched sets after it.");
tableSection("hedgePnl", "Delta hedge", "Discounted profit and loss from today to exercise or expiry.", { bar: "stdDev" });
exposure();
measures();
trades();
tableSection("exerciseProbabilities", "Exercise", "The share of paths that exercise on each date.", { bar: "probability" });
tableSection("sensitivities", "Sensitivities", "The change for a rise of 1bp, or of 1% in an FX rate or a lognormal volatility. Bars show CVA.", { bar: "cva" });
tableSection("hedges", "Hedges", "Par swaps that flatten the rate deltas. A positive notional pays fixed.");
tableSection("regulatory", "Regulatory", "Exposure at default by each method. Its components are in regulatory.csv.", {
  columns: ["nettingSet", "eadImm", "eadCem", "eadSaCcr", "immNettingBenefit", "cemNettingBenefit", "saCcrNettingBenefit"],
  sortBy: "eadSaCcr",
});
tableSection("calibration", "Calibration", "Each quote beside what the fitted curve or model gives for it.");
tableSection("fittedParameters", "Fitted parameters", "In the units of a job file.");
tableSection("adjustmentFactors", "Adjustment factors", "The scaling of each swaption to its market value.");
tableSection("skippedTrades", "Skipped trades", "These could not be imported, and are missing from every figure.");
tableSection("warnings", "Warnings", "None of these stopped the run.");
reproduction();
