// Counts the matches, and steps through them in the source.

import { clipped, create, enable, fill } from "./dom.js";
import { countOf } from "./labels.js";
import type { Found } from "./report.js";
import { showCurrent, showMarks } from "./source-view.js";

let total = 0;
let current = -1;

/** `status` stands in for the count where there is none. */
export function showMatches(found: Found | undefined, status = ""): void {
  const places = typeof found === "object" ? found : undefined;
  [total, current] = [(places?.length ?? 0) / 3, -1];
  if (typeof found === "string") fill("count", "Its value: ", create("code", "", clipped(found) || "empty"));
  else fill("count", places ? countOf(total).replace(/^no/, "No") : status);
  fill("position", places ? total.toLocaleString("en") : "");
  enable("previous", total > 0);
  enable("next", total > 0);
  showMarks(places ?? new Uint32Array());
}

export function stepToMatch(step: 1 | -1): void {
  current = (Math.max(current + step, -1) + total) % total;
  const text = create("span", "unseen", `: ${showCurrent(current)}`);
  fill("position", `${(current + 1).toLocaleString("en")} of ${total.toLocaleString("en")}`, text);
}
