// Shows the source in blocks, of which only those in view are drawn. The others are empty, and keep their height.

import { byId, create } from "./dom.js";
import { excerpt } from "./excerpt.js";
import type { Places, Range, Source } from "./report.js";

/** In characters. A block ends at the first line break after half of this. */
const LONGEST_BLOCK = 5000;
/** For the height of a block that was never drawn. */
const GUESSED_COLUMNS = 80;

interface Block extends Range {
  element: HTMLElement;
}

const view = byId("source");
const drawn = new Set<Block>();
let source: Source | undefined;
let blocks: Block[] = [];
let matches: Places = new Uint32Array();
let current = -1;

view.addEventListener("scroll", drawWhatIsInView);
new ResizeObserver(drawWhatIsInView).observe(view);

export function showSource(next: Source | undefined): void {
  if (next === source) return;
  [source, blocks, matches] = [next, next ? blocksOf(next.text) : [], new Uint32Array()];
  drawn.clear();
  view.replaceChildren(...blocks.map((it) => it.element));
}

export function showMarks(places: Places): void {
  erase([...drawn]);
  [matches, current] = [places, -1];
  if (matches.length) reveal(0);
  drawWhatIsInView();
}

/** Singles out a match, and gives the start of its text. */
export function showCurrent(index: number): string {
  view.querySelector(".current")?.classList.remove("current");
  current = index;
  reveal(index)?.classList.add("current");
  drawWhatIsInView();
  const [start = 0, end = 0] = matches.subarray(3 * index);
  return source?.text.slice(start, Math.min(end, start + 200)) ?? "";
}

function blocksOf(text: string): Block[] {
  const all = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = endOfBlock(text, start);
    const rows = text.slice(start, end).split("\n").reduce((sum, line) => sum + Math.ceil((line.length || 1) / GUESSED_COLUMNS), 0);
    const element = create("span", "block");
    element.style.height = `${String(rows)}lh`;
    all.push({ start, end, element });
  }
  return all;
}

/** After a line, or in minified markup before a tag, and never within a character. */
function endOfBlock(text: string, start: number): number {
  if (text.length - start <= LONGEST_BLOCK) return text.length;
  const half = start + LONGEST_BLOCK / 2, rest = text.slice(half, start + LONGEST_BLOCK);
  const places = [/(?<=\n)/, /</, /[^\udc00-\udfff]/].map((it) => rest.search(it));
  return half + (places.find((at) => at >= 0) ?? 0);
}

function draw(block: Block): void {
  if (!source || drawn.has(block)) return;
  drawn.add(block);
  block.element.replaceChildren(excerpt(source, matches, block));
  block.element.style.height = "";
  if (current >= 0) markOf(current)?.classList.add("current");
}

function erase(some: Block[]): void {
  // All are measured first, which takes one layout.
  const heights = some.map((it) => it.element.getBoundingClientRect().height);
  some.forEach((block, at) => {
    block.element.style.height = `${String(heights[at])}px`;
    block.element.replaceChildren();
    drawn.delete(block);
  });
}

function isInView({ element }: Block): boolean {
  const top = element.offsetTop - view.scrollTop, margin = view.clientHeight / 2;
  return top < view.clientHeight + margin && top + element.offsetHeight > -margin;
}

function drawWhatIsInView(): void {
  // A block may turn out shorter than was guessed, and bring the next into view.
  for (let block; (block = blocks.find((it) => !drawn.has(it) && isInView(it))); ) draw(block);
  erase([...drawn].filter((it) => !isInView(it)));
}

function markOf(index: number): HTMLElement | null {
  return view.querySelector(`[data-match="${String(index)}"]:not(.rest)`);
}

/** Scrolls the source, and never the page. */
function reveal(index: number): HTMLElement | null {
  const at = blocks.findIndex((it) => it.end > (matches[3 * index] as number));
  const block = blocks[at];
  if (!block) return null;
  draw(block);
  // The block above would push the mark away if it were drawn after the scroll.
  const above = blocks[at - 1];
  if (above && (markOf(index)?.offsetTop ?? 0) - block.element.offsetTop < view.clientHeight * 1.5) draw(above);
  const mark = markOf(index);
  const offset = (mark?.offsetTop ?? 0) - view.scrollTop;
  if (offset < 0 || offset > view.clientHeight * 0.9) view.scrollTop += offset - view.clientHeight / 3;
  return mark;
}
