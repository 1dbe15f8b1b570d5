// The HTTP API. The token goes in a header and never in a cookie, so no other site's request can carry it.

const TOKEN = "xva-token";
const TRIES = 4;

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;
export const setToken = (token) => (token ? sessionStorage.setItem(TOKEN, token) : sessionStorage.removeItem(TOKEN));
export const jobPath = (id) => `jobs/${encodeURIComponent(id)}`;

/** So that a submission can be sent again and run once. */
export const newId = () => Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, "0")).join("");

export class Refusal extends Error {
  constructor({ status, message, details = [] }) {
    super(message);
    this.status = status;
    this.violations = details.flatMap((detail) => detail.fieldViolations ?? []);
    if (status === "UNAUTHENTICATED") dispatchEvent(new CustomEvent("unauthenticated", { detail: message }));
  }
}

export function sleep(milliseconds, signal) {
  signal?.throwIfAborted();
  return new Promise((resolve) => setTimeout(resolve, milliseconds)).then(() => signal?.throwIfAborted());
}

async function sendOnce(path, { method, body, signal }) {
  const headers = hasToken() ? { Authorization: `Bearer ${sessionStorage.getItem(TOKEN)}` } : {};
  const isJson = body && !(body instanceof FormData);
  if (isJson) headers["Content-Type"] = "application/json";
  let reply;
  try {
    reply = await fetch(`v1/${path}`, { method: method ?? (body ? "POST" : "GET"), headers, body: isJson ? JSON.stringify(body) : body, signal });
  } catch {
    signal?.throwIfAborted();
    throw new Refusal({ status: "UNAVAILABLE", message: "the scheduler cannot be reached" });
  }
  if (reply.ok) return reply;
  // A proxy's own error is not in our form.
  const foreign = { status: reply.status >= 502 ? "UNAVAILABLE" : "UNKNOWN", message: `HTTP status ${reply.status}` };
  throw new Refusal((await reply.json().catch(() => null))?.error ?? foreign);
}

/** Tries again while the scheduler is busy or away. */
export async function send(path, request = {}) {
  for (let tries = 1; ; tries++) {
    try {
      return await sendOnce(path, request);
    } catch (error) {
      if (error.status !== "UNAVAILABLE" || tries === TRIES) throw error;
      await sleep(500 * tries, request.signal);
    }
  }
}

export const call = async (path, request) => (await send(path, request)).json();

async function* events(reply) {
  const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ; ) {
    // A broken connection is the end of the stream.
    const { value, done } = await reader.read().catch(() => ({ done: true }));
    if (done) return;
    const blocks = (rest + value).split("\n\n");
    rest = blocks.pop();
    for (const [, name, data] of blocks.map((block) => /^event: (\w+)\ndata: (.*)$/s.exec(block)).filter(Boolean)) {
      yield [name, JSON.parse(data)];
    }
  }
}

/** Reports each status, and returns the last. It rides out a scheduler's restart. */
export async function watch(id, signal, onStatus, onAway = () => {}) {
  for (; ; await sleep(1000, signal)) {
    try {
      for await (const [name, data] of events(await sendOnce(`${jobPath(id)}:watch`, { signal }))) {
        if (name === "error") throw new Refusal(data.error);
        onStatus(data);
        if (data.endTime) return data;
      }
    } catch (error) {
      if (error.status !== "UNAVAILABLE") throw error;
      onAway(error);
    }
  }
}

/** Repeats a look-up, which returns the pause before the next, for as long as the page is open and in view. */
export async function poll(signal, lookUp, onAway) {
  for (let pause = 0; ; await sleep(pause, signal)) {
    try {
      if (!document.hidden || pause === 0) pause = await lookUp();
    } catch (error) {
      if (error.status !== "UNAVAILABLE") throw error;
      onAway(error);
      pause = 2000;
    }
  }
}
