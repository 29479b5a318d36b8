// Runs a selector on the markup, and sees to it that what the user copies finds the same.

import { type Options, SelectorError, settings, translate } from "selpath/web";

import { isOwnMarkup } from "../examples.js";
import { countOf, TOOLS } from "../labels.js";
import type { Found, Note } from "../report.js";
import { applicable } from "../state.js";
import { attempt, BY_OPTION, noteOf, unlessRefused } from "./notes.js";
import { matchesAnyNamespace } from "./options.js";
import type { Page } from "./page.js";
import type { Markup, Reader } from "./reader.js";
import { accepted, isMalformed, isRelative, type Result, translated } from "./translation.js";

/** What a tool wants before a selector. */
const LEAD = /^(xpath=|xpath:|css:)/;

export interface Outcome {
  /** In the exact style, if the short one would find something else. */
  result: Result;
  found?: Found;
  problems: Note[];
  cautions: Note[];
}

export class Search {
  constructor(private readonly page: Page, private readonly markup: Markup) {}

  run(given: Result): Outcome {
    const isRun = given.state.dialect === "xpath" ? !isMalformed(given.xpath) : accepted(given.xpath);
    const found = isRun ? attempt(() => this.matches(given)) : undefined;
    if (found === undefined) return { result: this.withFixesThatFind(given), problems: [], cautions: [] };
    if (found instanceof SelectorError) {
      return { result: given, problems: [{ ...noteOf("warning", "Not run", found), part: undefined }], cautions: [] };
    }
    const exact = given.options.style === "short" ? translated({ ...given.state, style: "plain" }, this.markup) : given;
    const onShort = exact === given ? undefined : this.onShortStyle(given, exact, found);
    const result = onShort ? exact : given;
    const cautions = [onShort, this.onCss(result, found), this.onToolTree(result, found)].filter((it) => it !== undefined);
    const problems = typeof found === "string" || found.length ? [] : this.explanation(result);
    return { result: this.withFixesThatFind(result), found, problems, cautions };
  }

  /** The options in force, with each prefix that the markup does not declare bound as the reader has bound it. */
  private options({ state, options }: Result, changes: Options = {}): Options {
    const undeclared = this.markup.prefixes.filter(([prefix, uri]) => prefix === uri);
    const inForce = settings(options);
    return {
      ...options,
      tool: undefined,
      dialect: state.dialect,
      document: this.page.tree,
      // A scope does not apply to an XPath, which starts where the tool does.
      scope: (state.dialect === "xpath" ? settings({ tool: state.tool }) : inForce).scope.value as Options["scope"],
      style: "fast",
      anyNamespace: Boolean(applicable(state).anyNamespace) && matchesAnyNamespace(state, this.markup),
      namespaces: { ...(options.namespaces as Record<string, string>), ...Object.fromEntries(undeclared) },
      ...changes,
    };
  }

  private matches(result: Result): Found {
    const { state } = result, options = this.options(result);
    // The evaluator takes a name of CSS in any namespace. The XPath does so only if it was asked to.
    const isStrict = state.dialect !== "xpath" && applicable(state).anyNamespace && !options.anyNamespace;
    const xpath = isStrict && unlessRefused(() => translate(state.selector, { ...options, xpath: "1.0" }));
    return xpath ? this.selectXPath(xpath, result) : this.page.reader.select(state.selector, options);
  }

  private selectXPath(xpath: string, result: Result): Found {
    return this.page.reader.select(xpath, this.options(result, { dialect: "xpath", anyNamespace: false }));
  }

  /** The XPath that is shown, for this markup's prefixes. */
  private shownXPath(result: Result): string {
    return translate(result.state.selector, { ...result.options, namespaces: this.options(result).namespaces }).replace(LEAD, "");
  }

  private selectCss(result: Result): Found | undefined {
    const css = accepted(result.css)?.css.replace(LEAD, "");
    if (css === undefined) return undefined;
    return unlessRefused(() => this.page.reader.select(css, this.options(result, { dialect: "css" })));
  }

  private onShortStyle(short: Result, exact: Result, found: Found): Note | undefined {
    const isCss = short.state.dialect === "xpath", what = isCss ? "CSS" : "XPath";
    const other = isCss ? difference(this.selectCss(short), this.selectCss(exact)) : this.differenceOfShort(short, found);
    if (!other || !accepted(isCss ? exact.css : exact.xpath)) return undefined;
    return { level: "info", title: `This is the exact ${what}`, message: `your markup breaks an assumption, so the short one finds ${other}.` };
  }

  private differenceOfShort(short: Result, found: Found): string | undefined {
    if (!accepted(short.xpath)?.assumptions.length) return undefined;
    const inTool = this.page.tree !== "html" && this.inTool(short, found);
    return inTool ? countOf(inTool.count) : difference(unlessRefused(() => this.selectXPath(this.shownXPath(short), short)), found);
  }

  private onCss(result: Result, found: Found): Note | undefined {
    const css = accepted(result.css), other = css && !isRelative(css) && difference(this.selectCss(result), found);
    return other ? { level: "warning", title: `The CSS finds ${other}`, message: "your markup breaks an assumption of it." } : undefined;
  }

  private inTool(result: Result, found: Found): ReturnType<Reader["countInTool"]> {
    // There a name finds no element at all, of which the library warns.
    if (result.state.tool === "php-html5") return undefined;
    const options = this.options(result, { dialect: "xpath", anyNamespace: false });
    const other = unlessRefused(() => this.page.reader.countInTool(this.shownXPath(result), options));
    return other?.count === found.length / 3 ? undefined : other;
  }

  private onToolTree(result: Result, found: Found): Note | undefined {
    // The XPath that we write finds the elements of SVG.
    const other = (this.page.tree === "html" || result.state.dialect === "xpath") && this.inTool(result, found);
    if (!other) return undefined;
    const title = `${TOOLS[result.state.tool]} would find ${countOf(other.count)}`;
    return { level: "warning", title, message: `${other.reasons.join(", and ")}.` };
  }

  private explanation(result: Result): Note[] {
    const { state } = result, options = this.options(result), title = "Why";
    if (state.dialect !== "xpath" && !options.anyNamespace && this.finds(state.selector, options)) {
      return [{ level: "warning", title, message: "these elements are in a namespace.", proposals: [BY_OPTION.anyNamespace] }];
    }
    const why = this.page.reader.explain(state.selector, options);
    return why ? [noteOf("warning", title, why)] : [];
  }

  private finds(selector: string, options: Options): boolean {
    const found = unlessRefused(() => this.page.reader.select(selector, options));
    return typeof found === "string" || Boolean(found?.length);
  }

  /** For a refusal, the markup may suggest fixes. Those of a note are for the tool's tree, and stay as they are. */
  private withFixesThatFind(result: Result): Result {
    const { state, xpath } = result, options = this.options(result);
    // Whoever only wants a translation has left an example's markup in place.
    const kept = (fixes: readonly string[]): string[] => fixes.filter((it) => !isOwnMarkup(state.markup) || this.finds(it, options));
    if (xpath instanceof SelectorError) {
      const { kind, message, hint, mentions, start, end } = xpath;
      const suggested = this.page.reader.explain(state.selector, options)?.fixes;
      const fixes = suggested?.length ? suggested : kept(xpath.fixes);
      return { ...result, xpath: new SelectorError(kind, { message, hint, mentions, start, end, fixes }) };
    }
    return { ...result, xpath: { ...xpath, warnings: xpath.warnings.map((it) => ({ ...it, fixes: kept(it.fixes) })) } };
  }
}

/** How the nodes that were `found` differ from the `wanted` ones, in words. */
function difference(found: Found | undefined, wanted: Found | undefined): string | undefined {
  if (typeof found !== "object" || typeof wanted !== "object") return undefined;
  if (found.length !== wanted.length) return countOf(found.length / 3);
  return found.every((number, at) => number === wanted[at]) ? undefined : "other nodes";
}
