// What the page asks of its worker, and what it gets back.

import type { State } from "./state.js";

/** What markup seems to be. XML that could as well be a piece of a page is `either`. */
export type Look = State["kind"] | "either";

export interface Job {
  state: State;
  /** After an edit of the markup: how it looked before. A new look sets the kind. */
  edit: { look: Look | undefined } | undefined;
}

/** A job as it is sent. Markup may be long, so it is left empty while the worker has it. */
export interface Request extends Job {
  hasSameMarkup: boolean;
}

/** Values to set, or the name of a field that the user has to fill. */
export type Proposal = { label: string } & ({ values: Partial<State> } | { field: keyof State });

export interface Range {
  start: number;
  end: number;
}

export interface Note {
  level: "error" | "warning" | "info";
  title: string;
  /** Its parts in backticks are code, as are the hint's. */
  message: string;
  hint?: string | undefined;
  /** The part of the selector that it is about. */
  part?: Range | undefined;
  fixes?: readonly string[];
  proposals?: Proposal[];
}

export interface Line {
  label: string;
  code: string;
}

/** What the user can copy. */
export interface Output {
  xpath: string | undefined;
  /** Of an XPath that the user gave. */
  css: string | undefined;
  /** Examples of markup on which they would be wrong. */
  failsOn: string[];
  lines: Line[];
  /** How the tool has to parse the markup. */
  parser: string | undefined;
  options: string;
}

/** For each match: its start and its end in the source, and the end of an element's start tag or else 0. */
export type Places = Uint32Array;

/** The nodes that a selector finds, or an XPath's string, number or boolean. */
export type Found = Places | string;

export interface Report {
  /** Until the markup has been searched, a report has only what follows from the selector. */
  isFinal: boolean;
  kind: State["kind"];
  look: Look | undefined;
  /** The values in force, which the tool, the markup or the selector may have supplied. */
  dialect: State["dialect"];
  anyNamespace: boolean;
  toolHelp: string;
  specificity: string | undefined;
  output: Output | undefined;
  found: Found | undefined;
  /** On the selector, on the markup and the search, and on where the tool would find something else. */
  notes: Note[];
  problems: Note[];
  cautions: Note[];
  /** How the markup was read. */
  caveat: string;
}

/** The markup as it was parsed, and written again. */
export interface Source {
  text: string;
  /** A start, an end and a colour for each, in the order of their starts. */
  tokens: Uint32Array;
}

/** A source comes from a new worker and whenever it changes, before the search in it. */
export type Message = { source: Source | undefined } | { report: Report } | { failure: string };
