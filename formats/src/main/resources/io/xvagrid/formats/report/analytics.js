// Trades, scenarios and sensitivities.

function trades() {
  const totals = ["npv", "standaloneCva", "allocatedCva"];
  if (tables.trades.has("allocatedCva")) {
    const explanation = "Allocated CVA sums to each netting set's CVA. Standalone CVA is that of the trade alone.";
    tableSection("trades", "CVA by trade", explanation, { sortBy: "allocatedCva", bar: "allocatedCva", totals });
  } else {
    const explanation = "For CVA by trade, run with analytics: {allocation: true}.";
    tableSection("trades", "Trades", explanation, { sortBy: "npv", bar: "npv", totals });
  }
}

/** The columns of a table that add up over netting sets. */
const additive = (table) => table.numberColumns().filter((column) => !/pfe/i.test(column));

function whatIf() {
  const explanation = "Before and after the change, on the same paths. The rest shows the touched sets after it.";
  const table = take("incremental");
  if (!table) return;
  const moves = (column) => largest(table.values(column)) > 0;
  const changes = table.numberColumns().filter((column) => /^incremental(?!.*FirstToDefault)/.test(column) && (column === "incrementalCva" || moves(column)));
  const columns = ["nettingSet", "cvaBefore", "cvaAfter", ...changes, "runningSpread"];
  const totals = additive(table).filter((column) => column !== "runningSpread");
  section("incremental", "What-if", explanation, tableView(table, { columns, totals }));
}

function scenarios() {
  const table = take("scenarios");
  if (!table) return;
  const sums = additive(table);
  const bar = sums.find((column) => column !== "cva" && /cva/i.test(column));
  section(
    "scenarios",
    "Scenarios",
    "The whole book under each scenario, on the job's own paths. PFE does not add up, so it is given by netting set only.",
    tableView(table.summed(["scenario"], sums), { bar }),
    subheading("By netting set"),
    tableView(table),
  );
}

const LADDERS = {
  rate: "Rates, for a rise of 1bp",
  volatility: "Volatilities, for a rise of 1bp, or of one point if lognormal",
  credit: "Credit, for a rise of 1bp",
  fx: "FX rates, for a rise of 1%",
};

/** Each factor has a ladder and a scale of its own, since their bumps are not comparable. */
function ladder(table, factor) {
  const rows = table.where("factor", factor);
  const isCredit = factor === "credit";
  const sums = additive(table).filter((column) => !isCredit || column !== "npv");
  // Many counterparties are one ladder of tenors, and their names are in the detail.
  const keys = isCredit && rows.distinct("name").length > 5 ? ["bucket"] : ["name", "bucket"];
  const book = rows.summed(keys, sums);
  // A step without an end covers all that follows it.
  book.rows.forEach((row) => (row[keys.length - 1] ||= "all"));
  return [subheading(LADDERS[factor] ?? plain(factor)), tableView(book, { totals: sums, bar: "cva", rows: 40 })];
}

function sensitivities() {
  const table = take("sensitivities");
  if (!table) return;
  section(
    "sensitivities",
    "Sensitivities",
    "The change in the whole book's figures, and then in each netting set's.",
    element("div", { className: "ladders" }, ...table.distinct("factor").flatMap((factor) => ladder(table, factor))),
    ...[
      ["The whole book", take("bookSensitivities")],
      ["By counterparty", take("counterpartySensitivities")],
      ["By netting set", table],
    ].flatMap(([title, rows]) => (rows ? [subheading(title), tableView(rows)] : [])),
  );
}
