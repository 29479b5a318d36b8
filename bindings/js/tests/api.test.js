import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";

import { runScript, selpath } from "./support/places.js";

const { ast, checkDefinitions, cssToXPath, SelectorError, specificity, toCss, translate, translateWithWarnings } = selpath;
const CSS = { dialect: "css" };

function refusal(selector, options) {
  try {
    translate(selector, options);
  } catch (error) {
    assert.ok(error instanceof SelectorError && error instanceof Error, error);
    assert.equal(translate("a"), "descendant::a");
    return error;
  }
  assert.fail(`${selector} was translated`);
}

test("cssToXPath speaks Oga's dialect, and drops no options", () => {
  assert.deepEqual(["ul > li[title]", "a"].map(cssToXPath), ["descendant::ul/li[@title]", "descendant::a"]);
  assert.throws(() => cssToXPath("a", CSS), /takes no options/);
});

test("a refusal has its place in UTF-16 units", () => {
  const selector = ".é😀:frist-child", error = refusal(selector, CSS);
  assert.equal(selector.slice(error.start, error.end), ":frist-child");
  assert.deepEqual([error.kind, error.hint], ["syntax", "did you mean `:first-child`?"]);
  assert.match(error.stack, /^SelectorError: unknown pseudo-class/);
  const fields = { name: "SelectorError", kind: "syntax", hint: undefined, mentions: [], fixes: [], start: 4, end: 4 };
  assert.deepEqual({ ...refusal("😀 >") }, fields);
});

test("so has a warning", () => {
  const selector = ".😀 :is(a, :nope)", [warning, ...others] = translateWithWarnings(selector, CSS).warnings;
  assert.deepEqual([selector.slice(warning.start, warning.end), others], [":nope", []]);
});

test("hints name options, not flags", () => {
  assert.match(refusal(".a:first-of-type", CSS).hint, /`elementNames`.*`xpath: "2.0"`/);
  assert.match(refusal(":checked", CSS).hint, /`document: "html"`.*`anyNamespace`/);
  assert.match(refusal(":--x", CSS).hint, /`definitions`/);
  assert.match(refusal("[a/=b]", { dialect: "filter" }).hint, /`selpath --in`/);
});

test("the options that a hint names are data too", () => {
  assert.deepEqual(refusal("li:eq(1)", CSS).mentions, [{ name: "dialect", value: "jquery" }]);
  assert.deepEqual(refusal(":--x", CSS).mentions, [{ name: "definitions", value: undefined }]);
  assert.ok(refusal(":checked", CSS).mentions.some(({ name }) => name === "anyNamespace"));
});

test("errors and warnings offer whole selectors", () => {
  assert.equal(refusal(".😀 > li:frist-child", CSS).fixes[0], ".😀 > li:first-child");
  assert.equal(refusal("[a=~b]", CSS).fixes.length, 2);
  assert.deepEqual(translateWithWarnings('a[href="/soup]', CSS).warnings[0].fixes, ['a[href="/soup"]']);
});

test("a note tells of the tool's own tree", () => {
  const selector = ".😀 > tbody > tr", { notes, warnings } = translateWithWarnings(selector, { tool: "lxml" });
  assert.deepEqual([notes.map((it) => selector.slice(it.start, it.end)), warnings], [["tbody"], []]);
});

test("an XPath is checked, and converted to CSS or refused at the part that CSS cannot say", () => {
  assert.equal(refusal("//a[contians(., 'b')]", { dialect: "xpath" }).fixes[0], "//a[contains(., 'b')]");
  assert.doesNotMatch(translate("//a[ends-with(@href, '.pdf')]", { tool: "selenium", dialect: "xpath" }), /ends-with/);
  assert.deepEqual(toCss("//li[a[@href]]").css, "li:has(> a[href])");
  const { css, assumptions } = toCss("//p[@class='a b']", { style: "short" });
  assert.deepEqual([css, assumptions.map((it) => it.kind)], ["p.a.b", ["whole-class"]]);
  assert.throws(() => toCss("//é[@a = '😀'][. = 'b']"), { name: "SelectorError", kind: "not-expressible", start: 15 });
});

test("a tool supplies defaults, and an option that is given wins", () => {
  assert.equal(translate("ul > li", { tool: "playwright" }), "xpath=.//ul/li");
  assert.equal(translate("ul > li", { scope: "document", tool: "lxml", style: undefined }), "//ul/li");
  assert.equal(translate("a", { tool: "java", anyNamespace: false }), ".//a");
  assert.equal(refusal("a::text", { tool: "selenium" }).kind, "not-expressible");
  assert.equal(translateWithWarnings("input:checked", { tool: "selenium" }).warnings.length, 1);
});

test("a translation tells what it assumed, and which prefixes are left to bind", () => {
  const { xpath, warnings, assumptions } = translateWithWarnings("[type=submit]", { tool: "selenium", style: "short" });
  assert.deepEqual([xpath, warnings], ['.//*[@type = "submit"]', []]);
  assert.deepEqual(assumptions.map(({ kind, failsOn }) => [kind, failsOn]), [["value-case", '`type="SUBMIT"`']]);
  assert.deepEqual(translateWithWarnings("x|a > y|b", CSS).prefixes, ["x", "y"]);
});

test("text crosses the boundary unchanged", () => {
  for (const text of ["\ufeffa", "😀".repeat(40_000), "a😀".repeat(3000), "\ufffd"]) {
    assert.equal(translate(`[a="${text}"]`), `descendant::*[@a="${text}"]`);
  }
});

test("a lone surrogate is refused", () => {
  for (const half of ["\ud83d", "\ude00"]) {
    const { kind, start, end } = refusal(`[a="😀${half}"]`);
    assert.deepEqual([kind, start, end], ["syntax", 6, 7]);
    assert.throws(() => translate("a", { namespaces: { "": half } }), TypeError);
  }
});

test("a wrong argument throws a TypeError", () => {
  for (const selector of [undefined, null, 1, ["a"], Symbol("a")]) assert.throws(() => translate(selector), TypeError);
  const wrong = [
    null, "css", [], new Map(), { dialekt: "css" }, { dialekt: undefined }, { constructor: 1 }, { dialect: "CSS" },
    { dialect: ["css"] }, { scope: null }, { xpath: 2 }, { verbatim: "false" }, { namespaces: ["urn:x"] },
    { namespaces: { x: 1 } }, { namespaces: { "urn:x": "x" } }, { elementNames: "a,b" }, { elementNames: [""] },
    { elementNames: ["a b"] }, { elementNames: [1] }, { definitions: { "": "a" } }, { definitions: "a" },
    { tool: "selenum" }, { largeContext: 1 }, { cssselect: "lxml" }, { cssselect: { html: true } }, { cssselect: { lxml: 1 } },
  ];
  for (const options of wrong) assert.throws(() => translate("a", options), TypeError, JSON.stringify(options));
  assert.throws(() => ast("a", CSS), /unknown option "dialect"; the options are positions/);
  assert.throws(() => translate("a", { style: "quick" }), /style must be one of "fast", "plain", "short", not "quick"/);
});

test("options may be undefined, inherited, collections, or of another realm", () => {
  const expected = translate("x|a > :first-of-type", { ...CSS, namespaces: { x: "urn:x" }, elementNames: ["b"] });
  const code = "({ dialect: 'css', scope: undefined, namespaces: new Map([['x', 'urn:x']]), elementNames: new Set(['b']) })";
  assert.equal(translate("x|a > :first-of-type", Object.create(runInNewContext(code))), expected);
});

test("no option outlives its call", () => {
  assert.deepEqual(specificity(":--id", { definitions: { "--id": "#a" } }), [[1, 0, 0]]);
  assert.equal(refusal(":--id").kind, "syntax");
});

test("definitions can be checked before they are used", () => {
  checkDefinitions({ definitions: { "--a": ":--b", "--b": "b" } });
  assert.throws(() => checkDefinitions({ definitions: { "--a": ":--a" } }), { name: "SelectorError", message: /--a/ });
});

test("cssselect and its variants", () => {
  const read = (cssselect) => translate("A#1:contains(B)", { ...CSS, document: "html", cssselect });
  assert.throws(() => read(false), SelectorError);
  assert.equal(read(true), read({ lxml: false }));
  assert.deepEqual([read(true), read({ xhtml: true })].map((xpath) => xpath.includes("::A")), [false, true]);
  assert.deepEqual([read(true), read({ lxml: true })].map((xpath) => xpath.includes('"b"')), [false, true]);
});

test("the deepest nesting fits the stack, and more is refused", () => {
  const shapes = [
    ["oga", ":not(a b", ")", ""], ["css", ":is(a ~ b", ")", ""], ["css", "a:not(b > ", ")", "c"],
    ["nest", ":has(a", ")", ""], ["filter", "NOT ([a=b] OR ", ")", "[a=c]"],
  ];
  for (const [dialect, open, close, inner] of shapes) {
    const nested = (depth) => open.repeat(depth) + inner + close.repeat(depth);
    assert.ok(translate(nested(32), { dialect }));
    for (const depth of [33, 20_000]) assert.equal(refusal(nested(depth), { dialect }).kind, "limit");
  }
});

test("a selector may have 1 MiB, and no more", () => {
  assert.equal(translate("a".repeat(1 << 20)).length, "descendant::".length + (1 << 20));
  for (const [selector, start] of [["a".repeat(50 << 20), 1 << 20], [`a${"😀".repeat(1 << 20)}`, (1 << 19) - 1]]) {
    const error = refusal(selector);
    assert.deepEqual([error.kind, error.start, error.end], ["limit", start, selector.length]);
  }
});

test("memory comes back after a huge XPath", () => {
  const code = `
    const { translate } = require("selpath");
    const options = { namespaces: { x: "u".repeat(1 << 20) } }, steps = (count) => "x|a ".repeat(count);
    const sizes = [translate(steps(15), options).length >> 20];
    try { translate(steps(17), options); } catch (error) { sizes.push(error.kind); }
    translate("a");
    gc();
    setTimeout(() => { gc(); console.log(...sizes, process.memoryUsage().external < 16 << 20); });`;
  // With V8's background threads, a dropped buffer may be counted for one collection more.
  assert.equal(runScript("commonjs", code, "--expose-gc", "--single-threaded"), "15 limit true");
});

test("the next call works after one that ran out of stack", () => {
  const selector = `${":not(a ".repeat(30)}b${")".repeat(30)}`, expected = translate(selector);
  let overflows = 0;
  // Tries at each depth on the way back from the end of the stack, so calls are cut off all over the module.
  const fromTheEnd = () => {
    try {
      return fromTheEnd();
    } catch (error) {
      assert.ok(error instanceof RangeError, error);
      overflows += error.stack.includes("wasm");
      return translate(selector);
    }
  };
  assert.equal(fromTheEnd(), expected);
  assert.ok(overflows > 0);
});

test("the next call works after a trap", () => {
  const code = `
    const { translate } = require("selpath");
    try { translate("a,".repeat(400_000) + "a"); } catch (error) { console.log(error.name); }
    console.log(translate("a"));`;
  assert.equal(runScript("commonjs", code, "--wasm-max-mem-pages=200"), "RuntimeError\ndescendant::a");
});
