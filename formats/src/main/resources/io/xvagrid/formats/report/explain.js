// Why CVA moved.

const CVA_PARTS = ["endedTrades", "time", "rates", "volatilities", "fx", "credit", "terms", "amendedTrades", "newTrades"];

/** A bar for each end, and between them one for each part, from the level that the parts before it reached. */
function waterfall(table, row) {
  const read = (column) => table.reader(column)(row);
  const levels = [read("cvaBefore")];
  CVA_PARTS.forEach((part) => levels.push(levels.at(-1) + read(part)));
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  // A day's parts are small beside CVA itself, so the two ends are cut off below.
  const floor = high === low ? 0 : Math.max(0, low - 0.35 * (high - low));
  const height = (value) => `${(100 * value) / (high - floor || 1)}%`;
  const format = evenDigits(levels);
  const column = (name, label, kind, from, to) => {
    const bar = element("div", { className: `step ${kind}` });
    Object.assign(bar.style, { bottom: height(Math.min(from, to) - floor), height: height(Math.abs(to - from)) });
    const text = (kind === "rise" ? "+" : "") + format(read(name));
    const value = element("div", { className: "value" }, text, element("small", {}, margin(format, read(`${name}StdErr`)) ?? ""));
    value.style.bottom = height(Math.max(from, to) - floor);
    const link = element("div", { className: "link" });
    link.style.bottom = height(to - floor);
    return element("li", {}, element("div", { className: "plot" }, link, bar, value), label);
  };
  const end = floor > 0 ? "level cut" : "level";
  const direction = (value) => (value > 0 ? "rise" : value < 0 ? "fall" : "");
  const parts = CVA_PARTS.map((part, i) => column(part, heading(part), direction(read(part)), levels[i], levels[i + 1]));
  const bars = [column("cvaBefore", "Before", end, floor, levels[0]), ...parts, column("cvaAfter", "After", end, floor, levels.at(-1))];
  const note = floor > 0 ? [element("p", {}, `The bars of before and after start at ${format(floor)}.`)] : [];
  return [element("ol", { className: "waterfall" }, ...bars), ...note];
}

function explain() {
  const [sets, book] = [take("explain"), take("explainTotal")];
  if (!sets) return;
  const size = (row) => Math.abs(sets.reader("change")(row));
  const rows = [...sets.rows].sort((a, b) => size(b) - size(a));
  const chart = element("div", { className: "scroll" });
  const choice = element("select", { ariaLabel: "Netting set" }, ...options(["Whole book", ...rows.map(sets.reader("nettingSet"))]));
  choice.onchange = () => chart.replaceChildren(...waterfall(sets, choice.selectedIndex === 0 ? book.rows[0] : rows[choice.selectedIndex - 1]));
  choice.onchange();
  const columns = ["nettingSet", "change", ...CVA_PARTS.filter((part) => sets.values(part).some(Boolean))];
  section(
    "explain",
    "Why CVA moved",
    "Each change is made on top of those to its left, on the same paths. The rest of the report shows the later job.",
    controls(choice),
    chart,
    tableView(sets, { columns, totals: columns.slice(1) }),
  );
}
