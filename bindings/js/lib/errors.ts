import type { Reply } from "./engine.js";

/** Why a selector was refused: it is invalid, has no exact XPath, or is too long or too deep. */
export type ErrorKind = "syntax" | "not-expressible" | "limit";

/** An option that a hint names, with the value to give it if the hint has one. */
export interface Mention {
  readonly name: string;
  readonly value: string | undefined;
}

type Remark = Pick<Warning, "message" | "hint" | "start" | "end"> & Partial<Warning>;

/** A part of a selector that was translated, but may not select what its author expects. */
export interface Warning {
  readonly message: string;
  /** What to write or set instead. */
  readonly hint: string | undefined;
  /** The options that the hint names. */
  readonly mentions: readonly Mention[];
  /** Whole selectors that may have been meant, the likeliest first. */
  readonly fixes: readonly string[];
  /** `selector.slice(start, end)` is the part. */
  readonly start: number;
  readonly end: number;
}

/** A refused selector: the reason, the place and, where there is one, the way out. */
export class SelectorError extends Error {
  override readonly name = "SelectorError";
  readonly kind: ErrorKind;
  /** What to write or set instead. */
  readonly hint: string | undefined;
  /** The options that the hint names. */
  readonly mentions: readonly Mention[];
  /** Whole selectors that may have been meant, the likeliest first. */
  readonly fixes: readonly string[];
  /** `selector.slice(start, end)` is the part at fault. It is empty where something is missing. */
  readonly start: number;
  readonly end: number;

  constructor(kind: ErrorKind, { message, hint, mentions = [], fixes = [], start, end }: Remark) {
    super(message);
    this.kind = kind;
    this.hint = hint;
    this.mentions = mentions;
    this.fixes = fixes;
    this.start = start;
    this.end = end;
  }
}

/** Reads what `notes.rs` wrote. */
export function noteIn(reply: Reply): Warning {
  const [start, end, message, hint] = [Number(reply.text()), Number(reply.text()), reply.text(), reply.text()];
  const mentions = reply.list(() => ({ name: reply.text(), value: reply.text() || undefined }));
  return { message, hint: hint || undefined, mentions, fixes: reply.list(() => reply.text()), start, end };
}

export function notesIn(reply: Reply): Warning[] {
  return Array.from({ length: Number(reply.text()) }, () => noteIn(reply));
}
