// Gives the worker one job at a time. Of those that wait only the last is run, so no input can block the page.

import type { Job, Message, Request } from "./report.js";

/** A job that keeps a newer one waiting for this long is stopped. The next worker has to read the markup again. */
const PATIENCE_MS = 3000;
const LONGEST_JOB_MS = 60_000;

/** `receive` gets each source, and the reports and the failure of the newest job. */
export function jobsFor(receive: (message: Message) => void): (job: Job) => void {
  let worker: Worker | undefined, waiting: Job | undefined, deadline: number | undefined;
  let isRunning = false, isLoaded = false, sentMarkup: string | undefined;

  function start(job: Job): void {
    const { markup } = job.state, hasSameMarkup = Boolean(worker) && markup === sentMarkup;
    worker ??= spawn();
    [isRunning, waiting, sentMarkup] = [true, undefined, markup];
    stopAfter(LONGEST_JOB_MS);
    worker.postMessage({ ...job, state: { ...job.state, markup: hasSameMarkup ? "" : markup }, hasSameMarkup } satisfies Request);
  }

  function spawn(): Worker {
    const spawned = new Worker(new URL("worker/main.ts", import.meta.url), { type: "module" });
    spawned.onmessage = ({ data }: MessageEvent<Message>) => { take(data); };
    spawned.onerror = () => { take({ failure: "the translator did not load." }); };
    return spawned;
  }

  function stopAfter(milliseconds: number): void {
    clearTimeout(deadline);
    deadline = setTimeout(() => { take({ failure: "this took over a minute." }); }, milliseconds);
  }

  function take(message: Message): void {
    if ("failure" in message) {
      worker?.terminate();
      [worker, isLoaded] = [undefined, false];
    }
    if ("source" in message || !waiting) receive(message);
    if ("source" in message) {
      isLoaded = true;
      if (waiting) stopAfter(PATIENCE_MS);
    } else if ("failure" in message || message.report.isFinal) {
      isRunning = false;
      clearTimeout(deadline);
      if (waiting) start(waiting);
    }
  }

  return (job) => {
    if (!isRunning) {
      start(job);
      return;
    }
    // A new worker is left to load its modules and read the markup, or it might never get that far.
    if (!waiting && isLoaded) stopAfter(PATIENCE_MS);
    waiting = job;
  };
}
