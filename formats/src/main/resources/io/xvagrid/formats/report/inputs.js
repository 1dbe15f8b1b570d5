// The inputs as the engine understood them, which is where a reader catches a misread.

const SMALL_CHART = 240;
const CURVES_DRAWN = 6;
const MATURITIES = ["matured", "0-1Y", "1-5Y", "5-10Y", "10-20Y", "20Y+"];

/** Notionals with a column for each band of maturity. */
function bookByMaturity(book) {
  const keys = ["currency", "type", "side"];
  const bands = MATURITIES.filter((band) => book.values("maturity").includes(band));
  const groups = book.summed(keys, ["trades", "notional"]);
  const rows = groups.rows.map((row) => {
    const group = keys.reduce((table, key, i) => table.where(key, row[i]), book);
    return [...row, ...bands.map((band) => group.where("maturity", band).sum("notional") || null)];
  });
  const isOneCurrency = book.distinct("currency").length === 1;
  const table = new Table({ file: book.file, columns: [...groups.columns, ...bands], rows });
  return tableView(table, { totals: isOneCurrency ? ["trades", "notional", ...bands] : ["trades"], rows: 40 });
}

/** A chart of one curve, or of a few that span the list, so that an odd one at either end shows. */
function curveChart(title, table, key, names, column, format) {
  const chart = new Chart({ height: SMALL_CHART, ...format });
  const ranks = Array.from({ length: CURVES_DRAWN }, (unused, i) => Math.round((i * (names.length - 1)) / (CURVES_DRAWN - 1)));
  const sample = [...new Set(ranks)].map((rank) => names[rank]);
  const draw = () => drawCurves(chart, table, key, choice.value === "sample" ? sample : [names[choice.value]], column);
  const first = element("option", { value: "sample" }, `${CURVES_DRAWN} of ${WHOLE.format(names.length)}, from the first to the last`);
  const choice = element("select", { ariaLabel: title, onchange: draw }, first, ...options(names));
  const picker = names.length > CURVES_DRAWN ? controls(choice) : null;
  return { draw, node: element("div", {}, subheading(title), chart.node, picker) };
}

function inputs() {
  const [book, curves, credit, models] = ["inputBook", "inputCurves", "inputCredit", "inputModels"].map(take);
  if (!curves) return;
  const inPercent = { tick: (value) => `${SIX_DIGITS.format(100 * value)}%`, hover: rate };
  const inBasisPoints = { tick: (value) => `${SIX_DIGITS.format(1e4 * value)}bp`, hover: basisPoints };
  const charts = [curveChart("Zero rates", curves, "curve", curves.distinct("curve"), "zeroRate", inPercent)];
  const tablesOfInputs = [];
  if (credit) {
    const widest = credit.sorted("spread", -1);
    charts.push(curveChart("Credit spreads, widest first", credit, "counterparty", widest.distinct("counterparty"), "spread", inBasisPoints));
    const fiveYears = credit.where("date", lastDay("5Y"));
    const columns = ["counterparty", "recovery", "spread", "survivalProbability"];
    tablesOfInputs.push(element("div", {}, subheading("Credit at five years"), tableView(fiveYears, { columns, sortBy: "spread", rows: 8 })));
  }
  if (models) tablesOfInputs.unshift(element("div", {}, subheading("Models"), tableView(models, { rows: 8 })));
  section(
    "inputs",
    "Inputs as read",
    "Check these against what was meant. Notionals are in each trade's own currency, by the time to its last payment.",
    book && bookByMaturity(book),
    element("div", { className: "pair" }, ...charts.map((chart) => chart.node)),
    element("div", { className: "pair" }, ...tablesOfInputs),
  );
  charts.forEach((chart) => chart.draw());
}
