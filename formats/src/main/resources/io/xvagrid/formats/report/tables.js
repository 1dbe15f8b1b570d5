// Elements, numbers and tables. Text reaches the page only through append(), so it is never markup.

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child != null));
  return node;
}

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const significant = (digits) => new Intl.NumberFormat("en-US", { maximumSignificantDigits: digits });
const THREE_DIGITS = significant(3);
const SIX_DIGITS = significant(6);

/** Whole units, but three digits for a book with notionals of 1 or 100. */
function amount(value) {
  const size = Math.abs(value);
  return size < 1e-6 ? "0" : (size < 99.5 ? THREE_DIGITS : WHOLE).format(value);
}

const percent = (value) => `${(100 * value).toFixed(2)}%`;
const precise = (value) => (value !== 0 && Math.abs(value) < 1e-6 ? value.toExponential(1) : SIX_DIGITS.format(value));

function numberFormat(column) {
  if (/^probability|Benefit$|NetToGross/.test(column)) return percent;
  return /^(market|model|error|value|factor|parRate|marketPrice|modelPrice)$|[rR]se$|Multiplier/.test(column)
    ? precise
    : amount;
}

/** "eadSaCcr" becomes "EAD SA-CCR". */
function heading(column) {
  const words = column
    .replace(/^quantile0?(\d+)/, "$1%")
    .replace(/(?<=[a-z])(?=[A-Z0-9])/g, " ")
    .toLowerCase()
    .replace("sa ccr", "SA-CCR")
    .replace(/\b(npv|cva|dva|fca|fba|ee|ene|epe|pfe|ead|imm|cem|mse|rse|fx)\b/g, (word) => word.toUpperCase());
  return words[0].toUpperCase() + words.slice(1);
}

/** A table of the result, read by column name. */
class Table {
  constructor({ file, columns, rows }) {
    Object.assign(this, { file, columns, rows });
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
 * Options: `columns` to show, `sortBy` a column from the largest down, a column to draw as a `bar`, and `pick`, which is
 * called with the first column's text when that is clicked.
 */
function tableView(table, { columns = table.columns, sortBy, bar, pick } = {}) {
  const shown = columns.filter((column) => table.has(column) && !column.endsWith("StdErr"));
  const numeric = new Set(shown.filter((column) => table.values(column).some((value) => typeof value === "number")));
  const state = { sortBy, direction: -1, limit: FIRST_ROWS };
  const grid = element("table");
  const count = element("span");
  const filter = element("input", { type: "search", placeholder: "Filter", ariaLabel: "Filter rows", oninput: draw });
  const more = element("button", { onclick: showMore }, "Show more");
  const barCell = bar && barCells(table, bar);

  function showMore() {
    state.limit += MORE_ROWS;
    draw();
  }

  function headingCell(column) {
    const sort = () => {
      state.direction = state.sortBy === column ? -state.direction : numeric.has(column) ? -1 : 1;
      state.sortBy = column;
      draw();
      grid.tHead.querySelector("[aria-sort] button").focus();
    };
    const ariaSort = state.sortBy !== column ? null : state.direction > 0 ? "ascending" : "descending";
    const className = numeric.has(column) ? "number" : "";
    return element("th", { className, ariaSort }, element("button", { onclick: sort }, heading(column)));
  }

  function cell(row, column) {
    const value = table.reader(column)(row);
    if (!numeric.has(column)) {
      const link = pick && column === shown[0] && element("button", { onclick: () => pick(value) }, value);
      return element("td", { className: value?.length > 40 ? "long" : "" }, link || value);
    }
    const format = numberFormat(column);
    const error = format(table.reader(`${column}StdErr`)(row) ?? 0);
    const margin = /[1-9]/.test(error) ? element("small", {}, ` ±${error}`) : null;
    return element("td", { className: "number" }, value === null ? "" : format(value), margin);
  }

  function draw() {
    const wanted = filter.value.toLowerCase();
    const matches = (row) => row.some((value) => typeof value === "string" && value.toLowerCase().includes(wanted));
    const all = (state.sortBy ? table.sorted(state.sortBy, state.direction) : table).rows;
    const rows = wanted ? all.filter(matches) : all;
    const lines = rows
      .slice(0, state.limit)
      .map((row) => element("tr", {}, ...shown.map((column) => cell(row, column)), barCell ? barCell(row) : null));
    grid.replaceChildren(
      element("thead", {}, element("tr", {}, ...shown.map(headingCell), barCell ? element("th") : null)),
      element("tbody", {}, ...lines),
    );
    count.textContent = `${WHOLE.format(lines.length)} of ${WHOLE.format(rows.length)} rows; all are in ${table.file}`;
    more.hidden = lines.length === rows.length;
  }

  draw();
  const isShort = table.rows.length <= FIRST_ROWS;
  const controls = element("div", { className: "controls" }, filter, count, more);
  return element("div", {}, element("div", { className: "scroll" }, grid), isShort ? null : controls);
}

function barCells(table, column) {
  const values = table.values(column);
  const low = values.reduce((least, value) => Math.min(least, value), 0);
  const span = values.reduce((most, value) => Math.max(most, value), 0) - low || 1;
  return (row) => {
    const value = table.reader(column)(row);
    const bar = element("div", { className: value < 0 ? "negative" : "" });
    bar.style.marginLeft = `${(100 * (Math.min(value, 0) - low)) / span}%`;
    bar.style.width = `${(100 * Math.abs(value)) / span}%`;
    return element("td", { className: "bar" }, bar);
  };
}
