// Profiles over time, drawn by uPlot.

const COLOURS = ["#0b62a8", "#c4541c", "#1b8a6b", "#8a4fa8", "#a07c00", "#5a6675"];
const CHART_HEIGHT = 340;
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

const isoDate = (seconds) => new Date(1000 * seconds).toISOString().slice(0, 10);

/** A place for one chart at a time, which follows the width of the page. */
class Chart {
  /** Takes how to show a value on the axis and under the pointer. */
  constructor({ height = CHART_HEIGHT, tick = COMPACT.format, hover = hoverValue } = {}) {
    Object.assign(this, { height, tick, hover });
    this.node = element("div", { className: "chart" });
    new ResizeObserver(() => {
      if (this.plot && !matchMedia("print").matches) this.plot.setSize(this.size());
    }).observe(this.node);
  }

  size() {
    return { width: this.node.clientWidth || 800, height: this.height };
  }

  /** Each line has a label, a colour and values. One with `errors` gets a band of two standard errors. */
  draw(dates, lines) {
    const data = [dates.map((date) => Date.parse(date) / 1000)];
    const series = [{ label: "Date", value: (plot, seconds) => (seconds === null ? "point at the chart" : isoDate(seconds)) }];
    const bands = [];
    for (const { label, colour, values, errors, dash, below, dots, steps } of lines) {
      const sign = below ? -1 : 1;
      const value = (plot, y, line, i) => (y === null ? "" : this.hover(values[i], errors?.[i]));
      const points = { show: Boolean(dots) || dates.length < 3 };
      const shape = steps ? { paths: uPlot.paths.stepped({ align: -1 }) } : {};
      series.push({ label, stroke: colour, width: 2, dash, value, points, spanGaps: true, ...shape });
      data.push(values.map((y) => (y === null ? null : sign * y)));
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
        // The axis always holds zero, so that heights can be compared.
        scales: { y: { range: (plot, low, high) => [1.06 * Math.min(low, 0), 1.06 * Math.max(high, 0) || (low < 0 ? 0 : 1)] } },
        tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC"),
        cursor: { y: false, points: { size: (plot, line) => (series[line].class === "edge" ? 0 : 7) } },
        axes: [{ ...axis, size: 40 }, { ...axis, size: 62, values: (plot, ticks) => ticks.map((tick) => this.tick(tick)) }],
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
  const format = evenDigits([value]);
  return [format(Number(value.toPrecision(6))), margin(format, error)].join(" ").trim();
}

function toggleBand(plot, line, show) {
  const isEdge = (index) => plot.series[index]?.class === "edge";
  if (show !== undefined && !isEdge(line) && isEdge(line + 1)) {
    plot.setSeries(line + 1, { show });
    plot.setSeries(line + 2, { show });
  }
}

const pfeColumns = (table) => table.columns.filter((column) => /^pfe[\d._]+$/.test(column));
const pfeLabel = (column) => `PFE ${column.slice(3)}%`;

/** Takes the limit on each date, if there is one. */
function drawExposure(chart, profile, limits) {
  const mean = (column) => ({
    values: profile.values(column),
    errors: profile.has(`${column}StdErr`) ? profile.values(`${column}StdErr`) : undefined,
  });
  const lines = [
    { label: "EE", colour: COLOURS[0], ...mean("ee") },
    { label: "ENE", colour: COLOURS[2], below: true, ...mean("ene") },
    ...pfeColumns(profile).map((column, i) => ({
      label: pfeLabel(column),
      colour: COLOURS[[1, 3, 4][i % 3]],
      ...mean(column),
    })),
  ];
  const others = profile.numberColumns().filter((column) => !/^(ee$|ene$|pfe)/.test(column));
  others.forEach((column, i) => {
    const label = column === "uncollateralizedEe" ? "EE without collateral" : heading(column);
    lines.push({ label, colour: COLOURS[[5, 4, 3, 0][i % 4]], dash: [6, 4], values: profile.values(column) });
  });
  if (limits) lines.push({ label: "Limit", colour: "#b3261e", dash: [2, 3], steps: true, values: limits });
  chart.draw(profile.values("date"), lines);
}

function drawMeasures(chart, profiles, column) {
  const measures = profiles.distinct("measure").map((measure) => [measure, profiles.where("measure", measure)]);
  chart.draw(
    measures[0][1].values("date"),
    measures.map(([name, profile], i) => ({
      label: measureName(name),
      colour: COLOURS[i % COLOURS.length],
      values: profile.values(column),
      errors: profile.has(`${column}StdErr`) ? profile.values(`${column}StdErr`) : undefined,
    })),
  );
}

/** A line for each name in a table of curves, each through its own dates. */
function drawCurves(chart, table, key, names, column) {
  const curves = names.map((name) => table.where(key, name));
  const dates = [...new Set(curves.flatMap((curve) => curve.values("date")))].sort();
  chart.draw(
    dates,
    curves.map((curve, i) => {
      const values = curve.values(column);
      const byDate = new Map(curve.values("date").map((date, point) => [date, values[point]]));
      return { label: names[i], colour: COLOURS[i % COLOURS.length], dots: true, values: dates.map((date) => byDate.get(date) ?? null) };
    }),
  );
}
