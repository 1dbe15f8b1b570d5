// The list of jobs.

import { call, jobPath, poll } from "./api.js";
import { box, button, element, fill, labelled, link, note, select, table, whenChanged } from "./dom.js";
import { amount, badge, elapsed, isPreDeal, moment, percent, titleOf } from "./format.js";

const STATES = ["queued", "running", "succeeded", "failed", "cancelled"];

export const progressBar = ({ progress }) =>
  box("progress", element("progress", { value: progress.fraction, ariaLabel: "Progress" }), `${percent(progress.fraction)} ${progress.stage}`);

export const cancelButton = (page, job, then = () => {}) =>
  !job.endTime &&
  button("Cancel", () => {
    if (confirm(`Cancel ${titleOf(job)}?`)) page.attempt(() => call(`${jobPath(job.jobId)}:cancel`, { method: "POST" }).then(then));
  });

function cva({ progress, state }) {
  if (state !== "JOB_STATE_SUCCEEDED" && !(state === "JOB_STATE_RUNNING" && progress.cva)) return "";
  return element("span", {}, amount(progress.cva), element("small", {}, `±${amount(progress.cvaStdErr, progress.cva)}`));
}

export function jobTable(page, jobs, refresh) {
  const name = (job) => [
    link(`#/jobs/${job.jobId}`, titleOf(job)),
    isPreDeal(job) && element("small", {}, "pre-deal"),
    job.message && note(job.message),
  ];
  const columns = [
    ["Job", name, "long"],
    ["Tenant", (job) => job.tenant],
    ["State", (job) => (job.state === "JOB_STATE_RUNNING" ? progressBar(job) : badge(job.state))],
    ["CVA", cva, "number"],
    ["Priority", (job) => job.priority, "number minor"],
    ["Submitted", (job) => moment(job.createTime)],
    ["Took", (job) => job.endTime && elapsed(job), "number minor"],
    ["", (job) => cancelButton(page, job, refresh), "number"],
  ];
  return table(columns, jobs, "stacked jobs");
}

export function jobsPage(page) {
  const state = select("state", [["JOB_STATE_UNSPECIFIED", "all"], ...STATES.map((word) => [`JOB_STATE_${word.toUpperCase()}`, word])]);
  const list = box("");
  let tokens = [""];
  const turnTo = (next) => page.attempt(() => ((tokens = next), refresh()));
  const draw = whenChanged(({ jobs, nextPageToken }) =>
    fill(
      list,
      jobs.length ? jobTable(page, jobs, refresh) : box("empty", "No jobs here. ", link("#/submit", "Submit one"), "."),
      box(
        "actions",
        tokens.length > 1 && button("Newer", () => turnTo(tokens.slice(0, -1))),
        nextPageToken && button("Older", () => turnTo([...tokens, nextPageToken])),
      ),
    ),
  );
  const query = () => new URLSearchParams({ state: state.value, pageToken: tokens.at(-1) }).toString();

  async function refresh() {
    const asked = query();
    const found = await call(`jobs?${asked}`, { signal: page.signal });
    if (asked === query()) draw(found);
    page.reached();
    return found.jobs.every((job) => job.endTime) ? 3000 : 1000;
  }

  state.onchange = () => turnTo([""]);
  fill(page.root, box("title", element("h1", {}, "Jobs"), box("inline", labelled("Show", state))), list);
  return poll(page.signal, refresh, page.complain);
}
