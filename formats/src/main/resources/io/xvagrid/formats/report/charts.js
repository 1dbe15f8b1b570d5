// Profiles over time, drawn by uPlot.

const COLOURS = ["#0b62a8", "#c4541c", "#1b8a6b", "#8a4fa8", "#a07c00", "#5a6675"];
const CHART_HEIGHT = 340;
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

const isoDate = (seconds) => new Date(1000 * seconds).toISOString().slice(0, 10);

/** A place for one chart at a time, which follows the width of the page. */
class Chart {
  constructor() {
    this.node = element("div", { className: "chart" });
    new ResizeObserver(() => {
      if (this.plot && !matchMedia("print").matches) this.plot.setSize(this.size());
    }).observe(this.node);
  }

  size() {
    return { width: this.node.clientWidth || 800, height: CHART_HEIGHT };
  }

  /** Each line has a label, a colour and values. One with `errors` gets a band of two standard errors. */
  draw(dates, lines) {
    const data = [dates.map((date) => Date.parse(date) / 1000)];
    const series = [{ label: "Date", value: (plot, seconds) => (seconds === null ? "point at the chart" : isoDate(seconds)) }];
    const bands = [];
    for (const { label, colour, values, errors, dash, below } of lines) {
      const sign = below ? -1 : 1;
      const value = (plot, y, line, i) => (y === null ? "" : hoverValue(values[i], errors?.[i]));
      series.push({ label, stroke: colour, width: 2, dash, value, points: { show: dates.length < 3 } });
      data.push(values.map((y) => sign * y));
      if (errors) {
        bands.push({ series: [series.length, series.length + 1], fill: `${colour}38` });
        for (const side of [2, -2]) {
          series.push({ class: "edge", stroke: "transparent", points: { show: false } });
          data.push(values.map((y, i) => sign * y + side * errors[i]));
        }
      }
    }
    const axis = { stroke: "#5a6675", grid: { stroke: "#e8ecf0", width: 1 }, ticks: { show: false } };
    this.plot?.destroy();
    this.plot = new uPlot(
      {
        ...this.size(),
        series,
        bands,
        tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC"),
        cursor: { y: false, points: { size: (plot, line) => (series[line].class === "edge" ? 0 : 7) } },
        axes: [{ ...axis, size: 40 }, { ...axis, size: 56, values: (plot, ticks) => ticks.map((tick) => COMPACT.format(tick)) }],
        hooks: { setSeries: [(plot, line, { show }) => toggleBand(plot, line, show)] },
      },
      data,
      this.node,
    );
    this.node.querySelectorAll(".u-series.edge").forEach((row) => row.remove());
  }
}

/** The charts' data has seven digits, so no more than six are shown. */
function hoverValue(value, error) {
  return amount(Number(value.toPrecision(6))) + (amount(error ?? 0) === "0" ? "" : ` ±${amount(error)}`);
}

function toggleBand(plot, line, show) {
  const isEdge = (index) => plot.series[index]?.class === "edge";
  if (show !== undefined && !isEdge(line) && isEdge(line + 1)) {
    plot.setSeries(line + 1, { show });
    plot.setSeries(line + 2, { show });
  }
}

const pfeColumns = (table) => table.columns.filter((column) => column.startsWith("pfe"));
const pfeLabel = (column) => `PFE ${column.slice(3)}%`;

function drawExposure(chart, profile) {
  const mean = (column) => ({ values: profile.values(column), errors: profile.values(`${column}StdErr`) });
  const lines = [
    { label: "EE", colour: COLOURS[0], ...mean("ee") },
    { label: "ENE", colour: COLOURS[2], below: true, ...mean("ene") },
    ...pfeColumns(profile).map((column, i) => ({
      label: pfeLabel(column),
      colour: COLOURS[[1, 3, 4][i % 3]],
      values: profile.values(column),
    })),
  ];
  const uncollateralized = profile.values("uncollateralizedEe");
  if (uncollateralized[0] !== null) {
    lines.push({ label: "EE without collateral", colour: COLOURS[5], dash: [6, 4], values: uncollateralized });
  }
  chart.draw(profile.values("date"), lines);
}

function drawMeasures(chart, profiles, column) {
  const measures = profiles.distinct("measure").map((measure) => [measure, profiles.where("measure", measure)]);
  chart.draw(
    measures[0][1].values("date"),
    measures.map(([label, profile], i) => ({
      label,
      colour: COLOURS[i % COLOURS.length],
      values: profile.values(column),
      errors: profile.has(`${column}StdErr`) ? profile.values(`${column}StdErr`) : undefined,
    })),
  );
}
