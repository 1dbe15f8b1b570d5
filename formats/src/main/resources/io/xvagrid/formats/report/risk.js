// The headline figures, limits, exposure and collateral.

const CREDIT_VARIANTS = ["cvaIndependent", "cvaFirstToDefault", "dvaFirstToDefault", "scva"];

/** Every figure of a table that is no measure of exposure and is not all zero, so that a new adjustment shows by itself. */
function adjustments(table) {
  const isOther = (column) => /^(npv|cva|epe|effectiveEpe|peakPfe)$|^ead/.test(column) || CREDIT_VARIANTS.includes(column);
  const others = table.numberColumns().filter((column) => !isOther(column) && largest(table.values(column)) > 0);
  // The total says nothing new where CVA is all there is.
  return ["cva", ...others.filter((column) => column !== "totalXva" || others.length > 1)];
}

/** CVA and DVA beside their variants, where any differs. */
function creditVariants() {
  const { xva } = tables;
  const pairs = { cvaIndependent: "cva", cvaFirstToDefault: "cva", dvaFirstToDefault: "dva" };
  const differs = (column) => xva.has(column) && xva.rows.some((row) => ![null, xva.reader(pairs[column])(row)].includes(xva.reader(column)(row)));
  if (!Object.keys(pairs).some(differs)) return;
  const figures = ["cva", "cvaIndependent", "cvaFirstToDefault", "dva", "dvaFirstToDefault"];
  const explanation = "Independent CVA is without wrong-way risk. First to default counts a default only if the other party has survived.";
  section("credit", "Wrong way and first to default", explanation, tableView(xva, { columns: ["nettingSet", "counterparty", ...figures], sortBy: "cva" }));
}

function figure(label, value, ...notes) {
  return element("div", {}, element("dt", {}, label), element("dd", {}, value, ...notes.map((note) => note && element("small", {}, note))));
}

/** Quantiles do not add up, so the headline has the highest counterparty's. */
function peakPfe() {
  const top = tables.counterparties.sorted("peakPfe", -1);
  if (top.rows.length === 0) return null;
  const [party, peak, error] = ["counterparty", "peakPfe", "peakPfeStdErr"].map((column) => top.reader(column)(top.rows[0]));
  const profile = tables.counterpartyExposure.where("counterparty", party);
  const [column] = pfeColumns(profile);
  if (!column) return null;
  const format = evenDigits([peak]);
  const date = profile.sorted(column, -1).values("date")[0];
  return figure(`Peak ${pfeLabel(column)}`, format(peak), [margin(format, error), `on ${date}`].join(" ").trim(), party);
}

function headline() {
  const { xva, counterparties, trades, warnings, skippedTrades, limits } = tables;
  document.title = `${result.name || "Counterparty risk"}, ${result.valuationDate}`;
  const facts = [
    result.valuationDate,
    `amounts in ${result.currency}`,
    `${counted(trades.rows.length, "trade")} in ${counted(xva.rows.length, "netting set")}`,
    `${counted(Number(result.run.paths), "path")}`,
    `measure: ${measureName(result.run.measure)}`,
  ];
  document
    .querySelector("header")
    .append(element("h1", {}, result.name || "Counterparty risk"), element("p", {}, facts.join(" · ")));

  // Counterparties share their paths, so the standard errors of several do not combine.
  const total = (column) => {
    const format = evenDigits([xva.sum(column)]);
    const error = counterparties.rows.length === 1 ? counterparties.sum(`${column}StdErr`) : 0;
    return figure(heading(column), format(xva.sum(column)), margin(format, error));
  };
  const isGiven = (column) => !xva.values(column).includes(null);
  const exposures = ["effectiveEpe", "eadImm", "eadSaCcr"].filter(isGiven);
  main.append(element("dl", { className: "figures" }, ...["npv", ...adjustments(xva)].map(total), peakPfe(), ...exposures.map(total)));

  const figures = main.lastChild;
  // Rows of about equal length, of at most six.
  figures.style.setProperty("--columns", Math.ceil(figures.children.length / Math.ceil(figures.children.length / 6)));

  const notice = (id, text, className = "notice") => main.append(element("p", { className }, element("a", { href: `#${id}` }, text)));
  const breaches = limits.where("breached", true);
  if (limits.values("verdict").some((verdict) => /^(makes|worsens)Breach$/.test(verdict))) {
    notice("limits", "The change makes or worsens a breach of a limit.", "notice alarm");
  } else if (breaches.rows.length > 0) {
    notice("limits", `PFE is above ${counted(breaches.rows.length, "limit")} of ${WHOLE.format(limits.rows.length)}.`, "notice alarm");
  }
  if (skippedTrades.rows.length > 0) {
    notice("skippedTrades", `No figure includes ${counted(skippedTrades.rows.length, "skipped trade")}.`);
  }
  if (warnings.rows.length > 0) notice("warnings", `The run gave ${counted(warnings.rows.length, "warning")}.`);
}

function limits() {
  const alarm = tables.limits.reader("breached");
  const columns = ["counterparty", "until", "limit", "peakPfeBefore", "peakPfe", "peakDate", "utilisationBefore", "utilisation"];
  const level = pfeColumns(tables.counterpartyExposure).map(pfeLabel)[0];
  tableSection("limits", "Limits", `Each counterparty's highest ${level} within each step of its limit. The line marks the limit.`, {
    columns: [...columns, tables.limits.has("verdict") ? "verdict" : "breached"],
    sortBy: "utilisation",
    bar: "utilisation",
    alarm,
  });
}

/** The last day of a step, which is given as a date or as a tenor from today. */
function lastDay(until) {
  if (until.includes("-")) return until;
  const count = (unit) => Number(until.toUpperCase().match(new RegExp(`(\\d+)${unit}`))?.[1] ?? 0);
  const [year, month, day] = result.valuationDate.split("-").map(Number);
  const months = month - 1 + 12 * count("Y") + count("M");
  const daysInMonth = new Date(Date.UTC(year, months + 1, 0)).getUTCDate();
  return isoDate(Date.UTC(year, months, Math.min(day, daysInMonth) + 7 * count("W") + count("D")) / 1000);
}

function limitsOn(dates, party) {
  const steps = tables.limits.where("counterparty", party);
  const ends = steps.values("until").slice(0, -1).map(lastDay);
  const values = steps.values("limit");
  return values.length === 0 ? null : dates.map((date) => values[ends.filter((end) => end < date).length]);
}

function exposure() {
  ["exposure", "counterpartyExposure"].forEach(take);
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
    if (index < parties.length) {
      const profile = tables.counterpartyExposure.where("counterparty", parties[index]);
      drawExposure(chart, profile, limitsOn(profile.values("date"), parties[index]));
    } else {
      drawExposure(chart, tables.exposure.where("nettingSet", sets[index - parties.length]));
    }
  }
  function show(index) {
    choice.selectedIndex = index;
    draw();
    document.getElementById("exposure").scrollIntoView({ block: "nearest" });
  }
  const explanation = "Not discounted. ENE is drawn below zero. Bands are two standard errors wide on each side.";
  section("exposure", "Exposure", explanation, controls(choice), chart.node);
  draw();

  const byParty = ["npv", ...adjustments(tables.counterparties), "effectiveEpe", "eadImm"];
  tableSection("counterparties", "Counterparties", "± is one standard error. A name shows its profile above. PFE does not add up.", {
    columns: ["counterparty", ...byParty, "peakPfe"],
    totals: byParty,
    sortBy: "cva",
    pick: (id) => show(parties.indexOf(id)),
  });
  const margined = new Set(tables.marginTerms.values("nettingSet"));
  const id = tables.xva.reader("nettingSet");
  const rows = take("xva").rows.map((row) => [...row, margined.has(id(row))]);
  const bySet = ["npv", ...adjustments(tables.xva), "effectiveEpe"];
  // A result that was stored before margin terms were reported does not say which sets have them.
  const csa = tables.inputModels.rows.length > 0 ? ["margined"] : [];
  const view = tableView(new Table({ ...tables.xva, columns: [...tables.xva.columns, "margined"], rows }), {
    columns: ["nettingSet", "counterparty", ...csa, ...bySet, "peakPfe"],
    totals: bySet,
    sortBy: "cva",
    pick: (set) => show(parties.length + sets.indexOf(set)),
  });
  section("xva", "Netting sets", "NPV is before collateral.", view);
}

function collateral() {
  const terms = tables.marginTerms;
  const currency = terms.columns.indexOf("currency");
  if (currency >= 0) terms.rows.forEach((row) => (row[currency] ??= result.currency));
  const count = `${WHOLE.format(tables.marginTerms.rows.length)} of ${counted(tables.xva.rows.length, "netting set")}`;
  tableSection("marginTerms", "Collateral", `Margined: ${count}. Collateral is negative where we have posted it.`, {
    sortBy: "collateralHeld",
    totals: [...(terms.has("currency") ? [] : ["independentAmount"]), "collateralHeld"],
    blank: "never posts",
  });
}

function measures() {
  const table = take("measureExposure");
  if (!table) return;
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
