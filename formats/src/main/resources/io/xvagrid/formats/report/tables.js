// Elements and tables. Text reaches the page only through append(), so it is never markup.

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child != null));
  return node;
}

/** A table of the result, read by column name. */
class Table {
  constructor({ file, columns, rows, leftOut }) {
    Object.assign(this, { file, columns, rows, leftOut });
  }

  has(column) {
    return this.columns.includes(column);
  }

  reader(column) {
    const index = this.columns.indexOf(column);
    return (row) => row[index] ?? null;
  }

  values(column) {
    return this.rows.map(this.reader(column));
  }

  sum(column) {
    return this.values(column).reduce((total, value) => total + value, 0);
  }

  where(column, value) {
    const read = this.reader(column);
    return new Table({ ...this, rows: this.rows.filter((row) => read(row) === value) });
  }

  /** A row for each combination of the key columns, in the order of first appearance, with the sums of the others. */
  summed(keys, sums) {
    const readers = [...keys, ...sums].map((column) => this.reader(column));
    const groups = new Map();
    for (const row of this.rows) {
      const cells = readers.map((read) => read(row));
      const key = JSON.stringify(cells.slice(0, keys.length));
      const group = groups.get(key);
      groups.set(key, group ? group.map((cell, i) => (i < keys.length ? cell : cell + cells[i])) : cells);
    }
    return new Table({ file: this.file, columns: [...keys, ...sums], rows: [...groups.values()] });
  }

  numberColumns() {
    return this.columns.filter((column) => !column.endsWith("StdErr") && this.values(column).some((value) => typeof value === "number"));
  }

  distinct(column) {
    return [...new Set(this.values(column))];
  }

  sorted(column, direction) {
    const read = this.reader(column);
    const order = (a, b) => (a === b ? 0 : a === null ? 1 : b === null || a < b === direction > 0 ? -1 : 1);
    return new Table({ ...this, rows: [...this.rows].sort((a, b) => order(read(a), read(b))) });
  }
}

const FIRST_ROWS = 15;
const MORE_ROWS = 200;

/**
 * A table that sorts and filters, and draws only its first rows, so that a large book stays quick.
 *
 * Options: `columns` to show, `sortBy` a column from the largest down, the columns to add up in a row of `totals`, a
 * column to draw as a `bar`, the `blank` text of an absent number, how many `rows` to start with, `alarm`, which says
 * whether to mark a row, and `pick`, which is called with the first column's text when that is clicked.
 */
function tableView(table, { columns = table.columns, sortBy, totals = [], bar, blank = "", rows: firstRows = FIRST_ROWS, alarm, pick } = {}) {
  const shown = columns.filter((column) => table.has(column) && !column.endsWith("StdErr"));
  const formats = new Map(table.numberColumns().map((column) => [column, numberFormat(table, column)]));
  const widestErrors = new Map([...formats].map(([column, format]) => [column, table.has(`${column}StdErr`) && margin(format, largest(table.values(`${column}StdErr`)))]));
  const state = { sortBy, direction: -1, limit: firstRows };
  const grid = element("table");
  const count = element("span");
  const filter = element("input", { type: "search", placeholder: "Filter", ariaLabel: "Filter rows", oninput: draw });
  const more = element("button", { onclick: showMore }, "Show more");
  const bars = bar && formats.has(bar) ? new Bars(table, bar, formats.get(bar)) : null;

  function showMore() {
    state.limit += MORE_ROWS;
    draw();
  }

  function headingCell(column) {
    const sort = () => {
      state.direction = state.sortBy === column ? -state.direction : formats.has(column) ? -1 : 1;
      state.sortBy = column;
      draw();
      grid.tHead.querySelector("[aria-sort] button").focus();
    };
    const ariaSort = state.sortBy !== column ? null : state.direction > 0 ? "ascending" : "descending";
    const className = formats.has(column) ? "number" : "";
    return element("th", { className, ariaSort }, element("button", { onclick: sort }, heading(column)));
  }

  function cell(row, column) {
    const value = table.reader(column)(row);
    const format = formats.get(column);
    if (!format) {
      const link = pick && column === shown[0] && element("button", { onclick: () => pick(value) }, value);
      return element("td", { className: value?.length > 40 ? "long" : "" }, link || words(column, value ?? blank));
    }
    const error = table.reader(`${column}StdErr`)(row);
    return element("td", { className: "number" }, value === null ? blank : format(value, row), errorBeside(column, error));
  }

  /** Every row of a column leaves the same room for its error, so that the digits line up. */
  function errorBeside(column, error) {
    if (!widestErrors.get(column)) return null;
    const small = element("small", {}, margin(formats.get(column), error));
    small.style.width = `${widestErrors.get(column).length}ch`;
    return small;
  }

  function totalRow(rows) {
    const matching = new Table({ ...table, rows });
    const total = (column) => (totals.includes(column) && formats.has(column) ? formats.get(column)(matching.sum(column)) : "");
    const label = rows.length > state.limit || rows.length < table.rows.length ? `Total of ${WHOLE.format(rows.length)}` : "Total";
    const cells = shown.slice(1).map((column) => element("td", { className: "number" }, total(column), errorBeside(column, 0)));
    return element("tfoot", {}, element("tr", {}, element("td", {}, label), ...cells, bars && element("td")));
  }

  function draw() {
    const wanted = filter.value.toLowerCase();
    const matches = (row) => row.some((value) => typeof value === "string" && value.toLowerCase().includes(wanted));
    const all = (state.sortBy ? table.sorted(state.sortBy, state.direction) : table).rows;
    const rows = wanted ? all.filter(matches) : all;
    const line = (row) =>
      element("tr", { className: alarm?.(row) ? "alarm" : "" }, ...shown.map((column) => cell(row, column)), bars?.cell(row));
    const lines = rows.slice(0, state.limit).map(line);
    grid.replaceChildren(
      element("thead", {}, element("tr", {}, ...shown.map(headingCell), bars?.scale())),
      element("tbody", {}, ...lines),
      ...(totals.length > 0 && table.rows.length > 1 ? [totalRow(rows)] : []),
    );
    count.textContent = `${WHOLE.format(lines.length)} of ${WHOLE.format(rows.length)} rows; all are in ${table.file}`;
    more.hidden = lines.length === rows.length;
  }

  draw();
  const isShort = table.rows.length <= firstRows;
  const controls = element("div", { className: "controls" }, filter, count, more);
  return element("div", {}, element("div", { className: "scroll" }, grid), isShort ? null : controls);
}

function words(column, value) {
  if (column === "until" && value === "") return "no end";
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return WORD_COLUMNS.test(column) ? plain(value) : value;
}

/** Bars from zero, on the scale that the heading shows: to 100% for a probability. The line marks zero, or for a utilisation the limit. */
class Bars {
  constructor(table, column, format) {
    const values = table.values(column);
    const mark = column === "utilisation" ? 1 : 0;
    const low = values.reduce((least, value) => Math.min(least, value), 0);
    const high = values.reduce((most, value) => Math.max(most, value), column === "probability" ? 1 : mark);
    Object.assign(this, { column, format, mark, low, high, read: table.reader(column) });
  }

  share(length) {
    return `${(100 * length) / (this.high - this.low || 1)}%`;
  }

  scale() {
    const labels = [this.format(this.low), heading(this.column), this.format(this.high)];
    return element("th", { className: "scale" }, element("div", {}, ...labels.map((label) => element("span", {}, label))));
  }

  cell(row) {
    const value = this.read(row) ?? 0;
    const bar = element("div", { className: value < 0 ? "negative" : "" });
    bar.style.marginLeft = this.share(Math.min(value, 0) - this.low);
    bar.style.width = this.share(Math.abs(value));
    const line = element("i");
    line.style.left = this.share(this.mark - this.low);
    return element("td", { className: "bar" }, element("span", {}, bar, line));
  }
}
