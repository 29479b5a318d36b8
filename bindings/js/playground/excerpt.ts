// Draws a part of the source, with its colours and its marks.

import { create } from "./dom.js";
import type { Places, Range, Source } from "./report.js";

/** Browsers cannot lay out marks nested without end. A deeper one holds the start tag alone. */
const DEEPEST_MARK = 50;
const COLOURS = ["tag", "value", "inert"];

/** Each mark has its index among `matches` as `data-match`. */
export function excerpt({ text, tokens }: Source, matches: Places, part: Range): DocumentFragment {
  const spans: (Range & { tagEnd?: number; element: HTMLElement })[] = [];
  let begunBefore = 0;
  for (const { index, start, end, third: tagEnd } of overlapping(matches, part)) {
    if (start < part.start && begunBefore++ >= DEEPEST_MARK) continue;
    const element = create("mark", !tagEnd ? "leaf" : start < part.start ? "rest" : "");
    element.dataset.match = String(index);
    spans.push({ start, end, tagEnd: tagEnd || end, element });
  }
  for (const { start, end, third } of overlapping(tokens, part)) spans.push({ start, end, element: create("span", COLOURS[third] ?? "") });
  // The sort is stable, so a mark stays outside the tag that starts with it.
  spans.sort((a, b) => a.start - b.start);

  const root = document.createDocumentFragment();
  const open: { end: number; element: ParentNode }[] = [];
  let done = part.start;
  const writeUpTo = (end: number): void => {
    for (;;) {
      const inner = open.at(-1), until = Math.min(end, inner?.end ?? end);
      if (until > done) (inner?.element ?? root).append(text.slice(done, (done = until)));
      if (!inner || inner.end > end) return;
      open.pop();
    }
  };
  for (const { start, end, tagEnd, element } of spans) {
    writeUpTo(start);
    (open.at(-1)?.element ?? root).append(element);
    open.push({ end: open.length < DEEPEST_MARK ? end : (tagEnd ?? end), element });
  }
  writeUpTo(part.end);
  return root;
}

/** Of triples that begin with a start and an end, in the order of their starts. */
function* overlapping(triples: Uint32Array, part: Range): Generator<Range & { index: number; third: number }> {
  for (let at = 0; (triples[at] ?? Infinity) < part.end; at += 3) {
    const end = triples[at + 1] as number;
    if (end > part.start) yield { index: at / 3, start: triples[at] as number, end, third: triples[at + 2] as number };
  }
}
