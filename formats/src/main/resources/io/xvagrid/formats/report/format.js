// Numbers and words as a reader expects them.

const fixed = (digits) => new Intl.NumberFormat("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
const FIXED = Array.from({ length: 11 }, (unused, digits) => fixed(digits));
const WHOLE = FIXED[0];
const SIX_DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 6 });

/** What rounds to zero has no sign. */
const decimals = (digits) => (value) => FIXED[digits].format(Math.abs(value) < 0.5 * 10 ** -digits ? 0 : value);
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** One number of decimals for a whole column: none for money, and enough for four digits of a small largest value. */
function evenDigits(values) {
  const most = largest(values);
  return decimals(most < 1e-7 ? 0 : Math.min(10, Math.max(0, 3 - Math.floor(Math.log10(most)))));
}

const percentTo = (digits) => (value) => `${decimals(digits)(100 * value)}%`;
const percent = percentTo(1);
const rate = percentTo(3);
const basisPoints = (value) => `${decimals(1)(1e4 * value)}bp`;
/** A standard error, unless it rounds to nothing. */
const margin = (format, error) => (/[1-9]/.test(format(error ?? 0)) ? `±${format(error)}` : null);
const counted = (count, noun) => `${WHOLE.format(count)} ${noun}${count === 1 ? "" : "s"}`;

/** A parameter is shown by its name, since one column holds all kinds. */
function parameterValue(name, value) {
  if (/^(volatility|sigma|eta|shift|meanReversion|hazardRate|zeroRate|forward|varianceExplained)/.test(name)) return rate(value);
  return SIX_DIGITS.format(value);
}

/** How to show the numbers of a column. The function gets the value and its row. */
function numberFormat(table, column) {
  if (/^probability|Probability$|Benefit$|NetToGross|^recovery|^utilisation/.test(column)) return percent;
  if (/^(market|model|error|rate)$|Rate$|Price$/.test(column)) return /error|Price/.test(column) ? percentTo(4) : rate;
  if (column === "spread") return basisPoints;
  if (column === "runningSpread") return (value) => `${decimals(2)(1e4 * value)}bp`;
  if (column === "riskWeight") return percentTo(2);
  if (column === "trades" || column === "leg") return WHOLE.format;
  if (column === "value" && table.has("parameter")) return (value, row) => parameterValue(table.reader("parameter")(row), value);
  if (/^factor$|[rR]se$|Multiplier|Factor$/.test(column)) return decimals(4);
  return evenDigits(table.values(column));
}

const PLAIN_WORDS = new Map(
  Object.entries({
    moneyMarket: "risk-neutral (money-market account)",
    realWorld: "real-world",
    closedForm: "Exact formula",
    lsm: "Regression (LSM)",
    sgbm: "Bundled regression (SGBM)",
    nested: "Nested simulation",
    sobol: "Sobol sequence",
    hullWhite: "Hull-White",
    g2: "G2++",
    lmm: "LIBOR market model",
    makesBreach: "Makes a breach",
    worsensBreach: "Worsens a breach",
    endsBreach: "Ends a breach",
    baCva: "BA-CVA",
  }),
);

/** The columns that hold the engine's own words. Every other text is the user's, and is shown as it is. */
const WORD_COLUMNS = /^(method|factor|kind|unit|parameter|model|type|side|verdict|assetClass|measure)$/;

const plain = (word) => PLAIN_WORDS.get(word) ?? (/^[a-z]\w*$/.test(word) ? heading(word) : word);

/** A measure may have a name of the user's. */
const measureName = (name) => (/^(moneyMarket|realWorld)$/.test(name) ? plain(name) : name);

/** "eadSaCcr" becomes "EAD SA-CCR". */
function heading(column) {
  if (/^\d/.test(column)) return column;
  const words = column
    .replace(/^quantile0?(\d+)/, "$1%")
    .replace(/(?<=[a-z])(?=[A-Z0-9])/g, " ")
    .toLowerCase()
    .replace(/\b(sa|ba) (ccr|cva)\b/, (name) => name.replace(" ", "-").toUpperCase())
    .replace("colva", "ColVA")
    .replace(/\bxva\b/, "xVA")
    .replace(/\b(npv|s?cva|[dfkm]va|fca|fba|ee|ene|epe|pfe|ead|imm?|cem|mse|rse|fx|fra)\b/g, (word) => word.toUpperCase());
  return words[0].toUpperCase() + words.slice(1);
}
