// Counts the matches, and steps through them in the source.

import { create, enable, fill, note } from "./dom.js";
import type { Markup } from "./markup.js";
import { countOf, search } from "./search.js";
import { showCurrent, showSource } from "./source-view.js";
import type { State } from "./state.js";
import type { Result } from "./translation.js";

let total = 0;
let current = -1;

export function showMatches(state: State, markup: Markup | string | undefined, result: Result | undefined): Node[] | undefined {
  const parsed = typeof markup === "object" ? markup : undefined;
  const found = parsed && result && search(parsed.tree, parsed.elementNames, result);
  const matches = Array.isArray(found) ? found : undefined;
  fill(
    "problem",
    ...(typeof markup === "string" ? [note("error", "This is not well-formed XML", markup)] : []),
    ...(typeof found === "string" ? [note("warning", "Not run", found)] : []),
  );
  fill("count", matches ? countOf(matches.length).replace(/^no/, "No") : "");
  fill("caveat", ...(parsed ? [caveatFor(state)] : []));
  [total, current] = [matches?.length ?? 0, -1];
  fill("position", matches ? total.toLocaleString("en") : "");
  enable("previous", total > 0);
  enable("next", total > 0);
  showSource(parsed?.source, matches ?? []);
  return matches;
}

function caveatFor({ scope, dialect }: State): string {
  return [
    "Shown as your browser parses it, with scripts off.",
    scope === "query" && "The search starts at the document.",
    dialect === "kql" && "KDL queries run on the XML that “selpath --in FILE.kdl --emit xml” prints.",
  ].filter(Boolean).join(" ");
}

export function stepToMatch(step: 1 | -1): void {
  current = (Math.max(current + step, -1) + total) % total;
  const text = create("span", "unseen", `: ${showCurrent(current)}`);
  fill("position", `${(current + 1).toLocaleString("en")} of ${total.toLocaleString("en")}`, text);
}
