// Draws a part of the source, with its colours and its marks.

import { create } from "./dom.js";
import type { Place, Range, Source } from "./source.js";

/** Browsers cannot lay out marks nested without end. A deeper one holds the start tag alone. */
const DEEPEST_MARK = 50;

/** Each mark has its index among `matches` as `data-match`. */
export function excerpt({ text, tokens }: Source, matches: readonly Place[], part: Range): DocumentFragment {
  const overlaps = ({ start, end }: Range): boolean => start < part.end && end > part.start;
  const spans: (Place & { element: HTMLElement })[] = [];
  matches.forEach((place, index) => {
    if (!overlaps(place)) return;
    const element = create("mark", place.tagEnd === undefined ? "leaf" : place.start < part.start ? "rest" : "");
    element.dataset.match = String(index);
    spans.push({ ...place, element });
  });
  for (const token of tokens.filter(overlaps)) spans.push({ ...token, element: create("span", token.colour) });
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
