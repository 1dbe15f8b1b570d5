// For an operator: the workers, their slots, the queue and each tenant's use.

import { call, poll } from "./api.js";
import { box, element, figures, fill, note, table, whenChanged } from "./dom.js";
import { badge, counted, whole } from "./format.js";
import { jobTable } from "./jobs.js";

const QUEUE_SHOWN = 100;

const sum = (rows, field) => rows.reduce((total, row) => total + row[field], 0);
const section = (title, ...content) => element("section", { ariaLabel: title }, element("h2", {}, title), content);
const share = (used, all) => box("progress", element("progress", { value: used, max: Math.max(1, all), ariaLabel: "Slots in use" }), `${used} of ${all}`);

function view(page, refresh, [{ workers, engineVersion, schedulers }, { tenants }, running, queued]) {
  const ready = workers.filter((worker) => worker.state === "WORKER_STATE_READY");
  const slots = sum(ready, "slots");
  // A worker also holds the tasks that are next in line.
  const busy = ready.reduce((total, worker) => total + Math.min(worker.tasks, worker.slots), 0);
  const workerColumns = [
    ["Address", (worker) => [worker.address, worker.message && note(worker.message)], "long"],
    ["State", (worker) => badge(worker.state)],
    ["Slots", (worker) => share(Math.min(worker.tasks, worker.slots), worker.slots)],
    ["Engine", (worker) => worker.engineVersion],
  ];
  const tenantColumns = [
    ["Tenant", (use) => use.tenant, "long"],
    ["Slots", (use) => share(Math.min(use.slots, slots), slots)],
    ["Running", (use) => whole(use.runningJobs), "number"],
    ["Waiting", (use) => whole(use.waitingJobs), "number"],
    ["Memory", (use) => `${whole(use.memoryMb)} MB`, "number"],
  ];
  // A job that starts between the two look-ups is in both.
  const jobs = [...new Map([...running.jobs, ...queued.jobs].map((job) => [job.jobId, job])).values()];
  return [
    figures(
      ["Workers ready", whole(ready.length), `of ${workers.length}`],
      ["Slots in use", whole(busy), `of ${slots}`],
      ["Jobs running", whole(sum(tenants, "runningJobs"))],
      ["Jobs waiting", whole(sum(tenants, "waitingJobs"))],
    ),
    note(`${counted(schedulers, "scheduler")} with engine ${engineVersion}. Slots count this scheduler's tasks. Only an operator sees other tenants.`),
    section("Use by tenant", tenants.length ? table(tenantColumns, tenants, "stacked") : note("No tenant has an unfinished job.")),
    section(
      "Queue",
      jobs.length ? jobTable(page, jobs, refresh) : note("Nothing is running or waiting."),
      (running.nextPageToken || queued.nextPageToken) && note(`These are the newest ${QUEUE_SHOWN} of each state. The list of jobs has the rest.`),
    ),
    section("Workers", workers.length ? table(workerColumns, workers, "stacked") : note("No worker has joined.")),
  ];
}

export function gridPage(page) {
  const content = box("");
  const draw = whenChanged((found) => fill(content, view(page, refresh, found)));

  async function refresh() {
    const paths = ["workers", "tenants", ...["RUNNING", "QUEUED"].map((state) => `jobs?state=JOB_STATE_${state}&pageSize=${QUEUE_SHOWN}`)];
    draw(await Promise.all(paths.map((path) => call(path, { signal: page.signal }))));
    page.reached();
    return 2000;
  }

  fill(page.root, box("title", element("h1", {}, "Grid")), content);
  return poll(page.signal, refresh, page.complain);
}
