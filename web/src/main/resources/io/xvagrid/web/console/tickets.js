// What a salesperson enters for each product, and the trade that it makes. The scheduler reads the values, as it reads
// a job file's: 10m, 2.5%, 5Y or a date.
//
// A field has a name, a label, and a first value or a list of choices. Its `blame` matches the paths of its violations.

const field = (name, label, value, blame = new RegExp(`\\.${name}$`)) => ({ name, label, value, blame });
const other = (side) => (side === "pay" ? "receive" : "pay");

/** An overnight index has no tenor to pay by. */
const frequencyOf = (index) => (/-\d+[DWMY]$/.test(index) ? {} : { frequency: "1Y" });

const position = field("position", "We", [["long", "buy"], ["short", "sell"]]);
const notional = field("notional", "Notional", "10m");
const end = field("end", "End or tenor", "10Y");
const index = ({ indices }) => field("index", "Index", indices);
const fixedLeg = (rate) => [
  field("fixedRate", rate, "2.5%"),
  field("frequency", "Fixed frequency", ["1Y", "6M", "3M", "1M"]),
  field("dayCount", "Fixed day count", ["30/360", "30E/360", "ACT/360", "ACT/365F", "ACT/ACT"]),
];

const swapOf = (ticket) => ({
  start: ticket.start,
  end: ticket.end,
  notional: ticket.notional,
  legs: [
    { side: ticket.side, fixedRate: ticket.fixedRate, frequency: ticket.frequency, dayCount: ticket.dayCount },
    { side: other(ticket.side), index: ticket.index, ...frequencyOf(ticket.index) },
  ],
});

export const PRODUCTS = {
  swap: {
    label: "Swap",
    fields: (outline) => [
      field("side", "We", [["pay", "pay fixed"], ["receive", "receive fixed"]]),
      notional,
      field("start", "Start", "1W"),
      end,
      index(outline),
      ...fixedLeg("Fixed rate"),
    ],
    terms: swapOf,
  },
  capFloor: {
    label: "Cap or floor",
    fields: (outline) => [
      position,
      field("kind", "Kind", ["cap", "floor"]),
      notional,
      field("strike", "Strike", "3%", /\.(cap|floor)$/),
      field("start", "Start", "1W"),
      end,
      index(outline),
    ],
    terms: ({ kind, strike, ...rest }) => ({ ...rest, [kind]: strike, ...frequencyOf(rest.index) }),
  },
  swaption: {
    label: "Swaption",
    fields: (outline) => [
      position,
      field("side", "Kind", [["pay", "payer"], ["receive", "receiver"]]),
      field("exerciseStyle", "Exercise", [["european", "European"], ["bermudan", "Bermudan"]]),
      field("settlement", "Settlement", ["physical", ["cashCollateralized", "cash"]]),
      notional,
      index(outline),
      field("start", "Swap starts", "5Y"),
      field("end", "End or tenor", "5Y"),
      ...fixedLeg("Strike"),
    ],
    terms: (ticket) => ({ position: ticket.position, exerciseStyle: ticket.exerciseStyle, settlement: ticket.settlement, swap: swapOf(ticket) }),
  },
  fxForward: {
    label: "FX forward",
    lacks: ({ currencies }) => currencies.length < 2 && "An FX forward needs a job in two currencies or more.",
    fields: ({ currencies }) => [
      field("receiveCurrency", "We receive", currencies, /receive\.currency$/),
      field("receiveAmount", "Amount received", "10m", /receive\.amount$/),
      field("payCurrency", "We pay", [...currencies.slice(1), currencies[0]], /pay\.currency$/),
      field("payAmount", "Amount paid", "", /pay\.amount$/),
      field("date", "Date or tenor", "1Y"),
    ],
    terms: (ticket) => ({
      date: ticket.date,
      receive: { currency: ticket.receiveCurrency, amount: ticket.receiveAmount },
      pay: { currency: ticket.payCurrency, amount: ticket.payAmount },
    }),
  },
};
