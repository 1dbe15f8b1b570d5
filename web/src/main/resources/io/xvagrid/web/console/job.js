// One job: its progress while it runs, and then its report and files.

import { call, jobPath, send, watch } from "./api.js";
import { box, button, element, figures, fill, note, notice, shape, whenChanged } from "./dom.js";
import { amount, badge, elapsed, moment, titleOf } from "./format.js";
import { cancelButton, progressBar } from "./jobs.js";

const MOST_POINTS = 1000;

/** The CVA so far against the share of the work, within two standard errors. */
function cvaChart(points) {
  const edge = (sign) => points.map((point) => [point.fraction, point.cva + sign * 2 * point.cvaStdErr]);
  const values = [...edge(-1), ...edge(1)].map(([, value]) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const path = (line) => line.map(([x, y]) => `${100 * x},${high > low ? (100 * (high - y)) / (high - low) : 50}`).join(" ");
  const plot = shape(
    "svg",
    { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": "CVA so far" },
    shape("polygon", { class: "band", points: path([...edge(1), ...edge(-1).reverse()]) }),
    shape("polyline", { class: "line", points: path([...edge(0), edge(0).at(-1)]) }),
  );
  const scale = (className, ...ends) => box(className, ends.map((end) => element("span", {}, end)));
  return [
    box("chart", scale("up", amount(high), amount(low, high)), plot, scale("along", "0%", "work done", "100%")),
    note("The CVA of the counterparties and paths merged so far, with a band of two standard errors."),
  ];
}

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function showResult(page, id, place) {
  const file = async (name) => (await send(`${jobPath(id)}/files/${name}`, { signal: page.signal })).blob();
  const { files } = await call(`${jobPath(id)}/files`, { signal: page.signal });
  const downloads = files.map((name) => button(name, () => page.attempt(async () => save(await file(name), name))));
  fill(place, element("details", {}, element("summary", {}, "Downloads"), box("actions", downloads)));
  // The sandbox gives the report an origin of its own, away from the token.
  const src = URL.createObjectURL(await file("report.html"));
  page.signal.addEventListener("abort", () => URL.revokeObjectURL(src));
  place.append(element("iframe", { title: "Report", sandbox: "allow-scripts", src }));
}

function actions(page, job) {
  const remove = () => call(jobPath(job.jobId), { method: "DELETE" }).then(() => (location.hash = "#/jobs"));
  return [
    cancelButton(page, job),
    job.state === "JOB_STATE_SUCCEEDED" && button("Price a trade", () => (location.hash = `#/pre-deal/${job.jobId}`), "primary"),
    job.endTime && button("Delete", () => confirm(`Delete ${titleOf(job)} and its result?`) && page.attempt(remove)),
  ];
}

function running(job, points) {
  const { cva, cvaStdErr } = job.progress;
  return box(
    "card",
    progressBar(job),
    points.length > 0 && [figures(["CVA so far", amount(cva), `±${amount(cvaStdErr, cva)}`]), cvaChart(points)],
  );
}

export async function jobPage(page, id) {
  const [heading, live, result] = [box(""), box(""), box("")];
  fill(page.root, heading, live, result);
  let points = [];
  const drawHeading = whenChanged((job) =>
    fill(
      heading,
      box("title", element("h1", {}, titleOf(job), " ", badge(job.state)), box("actions", actions(page, job))),
      note(
        `${job.jobId} · ${job.tenant} · submitted ${moment(job.createTime)}`,
        job.endTime ? ` · took ${elapsed(job)} · kept until ${moment(job.expireTime)}` : ` · priority ${job.priority}`,
      ),
      job.message && notice(job.endTime ? "alarm" : "warning", job.message),
    ),
  );
  const onStatus = (job) => {
    page.reached();
    drawHeading({ ...job, progress: null });
    // Progress steps back after a scheduler has died.
    points = points.filter((point, i) => point.fraction < job.progress.fraction && (points.length < MOST_POINTS || i % 2 === 0));
    if (job.progress.cva) points.push(job.progress);
    fill(live, job.state === "JOB_STATE_RUNNING" && running(job, points));
  };
  const last = await watch(id, page.signal, onStatus, page.complain);
  if (last.state === "JOB_STATE_SUCCEEDED") await showResult(page, id, result);
}
