// The pasted markup, which is read again only when it changes. The reader is loaded for the first markup.

import { type DocumentKind } from "selpath/web";

import type { Job, Look, Note } from "../report.js";
import type { State } from "../state.js";
import { treeFor, treeOf } from "./options.js";
import { type Markup, Reader } from "./reader.js";

export interface Page {
  reader: Reader;
  text: string;
  look: Look | undefined;
  tree: DocumentKind;
  markup?: Markup;
  faults: string[];
}

let reader: Reader | undefined;
let last: Page | undefined;

/** The page of this state, if it has been read. */
export function pageAtHand(state: State): Page | undefined {
  return last?.text === state.markup && last.tree === treeFor(state) ? last : undefined;
}

export async function loadReader(): Promise<Reader> {
  return (reader ??= await Reader.load());
}

/** Reads the markup as the tool would. Also gives the kind, which an edit may have changed. */
export function read(reader: Reader, { state, edit }: Job): { page: Page; kind: State["kind"] } {
  const look = last?.text === state.markup ? last.look : reader.lookOf(state.markup);
  const kind = edit && look && look !== edit.look ? kindFor(look, state) : state.kind;
  const tree = treeFor({ ...state, kind });
  last = pageAtHand({ ...state, kind }) ?? { reader, text: state.markup, look, tree, ...reader.read(state.markup, tree) };
  return { page: last, kind };
}

function kindFor(look: Look, { tool }: State): State["kind"] {
  if (look !== "either") return look;
  return treeOf(tool) === "xml" ? "xml" : "html";
}

export function problemsOf({ markup, faults, look, tree }: Page): Note[] {
  const isXml = tree === "xml";
  const [kind, other] = isXml ? (["XML", "HTML"] as const) : (["HTML", "XML"] as const);
  const proposals = [{ label: `Read it as ${other}`, values: { kind: isXml ? "html" : "xml" } } as const];
  const title = isXml ? "This is not well-formed XML" : "This cannot be read";
  const notes: Note[] = faults.map((message) => ({ level: markup ? "warning" : "error", title, message }));
  if (isXml && notes[0]) notes[0].proposals = proposals;
  if (look === "either") notes.push({ level: "info", title: `Read as ${kind}`, message: `this markup could be ${other} too.`, proposals });
  return notes;
}

export function caveatFor({ tree }: Page, { scope, dialect }: State): string {
  const scripts = tree === "browser" ? "on" : "off";
  return [
    tree === "xml" ? "Read as XML." : `Read as HTML, as a browser reads it with scripts ${scripts}.`,
    scope === "query" && "The search starts at the document.",
    dialect === "kql" && "KDL queries run on the XML that “selpath --in FILE.kdl --emit xml” prints.",
  ].filter(Boolean).join(" ");
}
