// Numbers, times and states as a reader expects them.

import { element } from "./dom.js";

const fixed = (digits, signDisplay = "negative") =>
  new Intl.NumberFormat("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay });

/** Whole amounts, unless the largest that they stand beside is small. */
const digitsFor = (scale) => (scale === 0 || Math.abs(scale) >= 100 ? 0 : Math.min(8, 2 - Math.floor(Math.log10(Math.abs(scale)))));

export const amount = (value, scale = value) => fixed(digitsFor(scale)).format(value);
export const change = (value, scale = value) => fixed(digitsFor(scale), "exceptZero").format(value);
export const whole = (value) => fixed(0).format(value);
export const percent = (value) => `${whole(100 * value)}%`;
export const basisPoints = (value) => `${fixed(2).format(1e4 * value)} bp`;
export const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
export const moment = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });

export function elapsed(job) {
  const seconds = Math.max(0, ((job.endTime ? Date.parse(job.endTime) : Date.now()) - Date.parse(job.createTime)) / 1000);
  if (seconds < 120) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** JOB_STATE_RUNNING is shown as "running". */
export function badge(state) {
  const word = state.replace(/^\w+_STATE_/, "").toLowerCase();
  return element("span", { className: `badge ${word}` }, word);
}

export const titleOf = (job) => job.name || job.jobId;

/** The request ids of the pre-deal page's what-ifs start with this. */
export const PRE_DEAL = "pre-deal-";
export const isPreDeal = (job) => job.requestId.startsWith(PRE_DEAL);
