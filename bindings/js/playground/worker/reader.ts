// The second module: the library's reader and evaluator, as `src/page` offers them.

import { type ErrorKind, type Options, SelectorError, type Warning } from "selpath/web";

import { exchangeWith, instanceOf, type Reply } from "../../dist/web/engine.js";
import { noteIn, notesIn } from "../../dist/web/errors.js";
import { writeOptions } from "../../dist/web/options.js";
import type { Found, Look, Source } from "../report.js";

/** What pasting may put in front: a byte order mark, white space, or the heading of a browser's XML viewer. */
const STRAY_START = /^\s*(This XML file does not appear to have any style[^<]*)?(?=<)/;

export interface Markup {
  source: Source;
  /** In XML, each as `{URI}name`. */
  elementNames: string[];
  /** Those of XML. One that is not declared has its own name for a URI. */
  prefixes: [string, string][];
  hasDefaultNamespace: boolean;
}

/** It holds the markup that it has read last. */
export class Reader {
  private constructor(private readonly exchange: (request: string[]) => Reply) {}

  static async load(): Promise<Reader> {
    const response = await fetch(new URL("../reader.wasm", import.meta.url));
    if (!response.ok) throw new Error(`status ${String(response.status)}`);
    const instance = instanceOf(await WebAssembly.compile(await response.arrayBuffer()));
    return new Reader((request) => exchangeWith(instance, request));
  }

  /** Nothing for a text without a tag. */
  lookOf(text: string): Look | undefined {
    return /<[^\s<>]/.test(text) ? (this.ask("kind", text.replace(STRAY_START, "")).text() as Look) : undefined;
  }

  /** Builds the tree that `document` names. Without markup, the fault was fatal. */
  read(text: string, document: Options["document"]): { markup?: Markup; faults: string[] } {
    const reply = this.ask("read", text.replace(STRAY_START, ""), { document });
    const faults = reply.list(() => reply.text());
    if (reply.isAtEnd) return { faults };
    const source = { text: reply.text(), tokens: numbers(reply.text()) };
    const bound = reply.list((): [string, string] => [reply.text(), reply.text()]), prefixes = document === "xml" ? bound : [];
    const elementNames = reply.list(() => reply.text().replace(/^\{\}/, ""));
    const inDefault = "boolean(//*[namespace-uri() and name() = local-name()])";
    const hasDefaultNamespace = document === "xml" && this.select(inDefault, { dialect: "xpath" }) === "true";
    return { markup: { source, elementNames, prefixes, hasDefaultNamespace }, faults };
  }

  select(selector: string, options: Options): Found {
    const reply = this.ask("select", selector, options);
    return reply.text() === "nodes" ? numbers(reply.text()) : reply.text();
  }

  /** Why a selector finds nothing or is refused, with the fixes that find something. */
  explain(selector: string, options: Options): Warning | undefined {
    return notesIn(this.ask("explain", selector, options))[0];
  }

  /** How many nodes an XPath finds in a browser or in libxml2's HTML tree, if that differs from ours. */
  countInTool(xpath: string, options: Options): { count: number; reasons: string[] } | undefined {
    const reply = this.ask("countInTool", xpath, options);
    const [count, ...reasons] = reply.list(() => reply.text());
    return count === undefined ? undefined : { count: Number(count), reasons };
  }

  private ask(operation: string, text: string, options?: Options): Reply {
    const request = [operation, text];
    writeOptions(request, options);
    const reply = this.exchange(request), outcome = reply.text();
    if (outcome !== "ok") throw new SelectorError(outcome as ErrorKind, noteIn(reply));
    return reply;
  }
}

function numbers(units: string): Uint32Array {
  return new Uint32Array(units.length / 2).map((_, at) => units.charCodeAt(2 * at) | (units.charCodeAt(2 * at + 1) << 16));
}
