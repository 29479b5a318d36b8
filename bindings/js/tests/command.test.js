// The package answers as the command does.

import assert from "node:assert/strict";
import { test } from "node:test";

import { command, frameworkSelectors } from "./support/frameworks.js";
import { selpath } from "./support/places.js";

const FRAMEWORKS = frameworkSelectors();
const ODD = [
  "é😀 >", ".😀:nope", "x|a > y|b", "A:checked", "li:nth-child(-n)", "li:nth-child(n)", "a:nth-child(2n-2)", ":--h > a",
  ".a:first-of-type", "a:not(:scope > a)", "svg a::attr(viewBox)", `[a="'\\""]`, "li:nth-child(4294967297n + 3000000000)",
];
const SAMPLE = [...ODD, ...FRAMEWORKS.filter((_, index) => index % 25 === 0)];
const XPATHS = [
  "//div[@id='é😀']/ul/li[2]", "td[@data-k='x']", "//a[ends-with(@href, '.pdf')]/@href", "//p[@class='a b']", "(//li)[1]",
  "//é[contians(., '😀')]", "1 div 3 + 1e0", "//a[. = 0.1 + 0.2]", "//a[re:test(@b, '^\\d+$', 'i')]",
];
const OTHER_DIALECTS = {
  xpath: XPATHS,
  jquery: ["tr:eq(1) td", "li:not(:first)", ":header", "a:visible"],
  nest: ["prod + [env=prod]", ":within(.a).b", "[a='b']", "a b"],
  kql: ["top() > a[val() >= 1.5e3]", "a + b || (t)", "a[k ^= \"é\"] => val()", "a[val() = 0x10]", "a >"],
  filter: ["[a*=Ä ß] AND NOT [tag:os=linux]", "[a?=$.length > 1.5e-7]", "[a/=^é\\d+$]", "[a/=(?<é>a)\\k<é>]", "[a"],
};

function flagsFor(options) {
  return Object.entries(options).flatMap(([name, value]) => {
    const flag = name === "tool" ? "--for" : `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    const pairs = { namespaces: "--namespace", definitions: "--define" }[name];
    if (pairs) return Object.entries(value).map(([key, item]) => `${pairs}=${key}=${item}`);
    return value === true ? [flag] : [flag, String(value)];
  });
}

/** The command's record, but for hints, in which it names its flags. */
function record(selector, answer) {
  try {
    return answer(selector);
  } catch (error) {
    if (!(error instanceof selpath.SelectorError)) throw error;
    const bytes = (units) => Buffer.byteLength(selector.slice(0, units));
    return { kind: error.kind, message: error.message, fixes: error.fixes, start: bytes(error.start), end: bytes(error.end) };
  }
}

function compare(selectors, flags, key, answer) {
  const records = command(flags, selectors);
  assert.equal(records.length, selectors.length);
  for (const [index, selector] of selectors.entries()) {
    const { error, ...fields } = records[index];
    const { kind, message, fixes = [], start, end } = error ?? {};
    const expected = error ? { kind, message, fixes, start, end } : key(fields);
    assert.deepEqual(record(selector, answer), expected, `${selector} with ${flags.join(" ")}`);
  }
}

function compareXPath(selectors, options) {
  compare(selectors, flagsFor(options), (it) => it.xpath, (it) => selpath.translate(it, options));
}

test("on every selector of the frameworks", () => {
  assert.ok(FRAMEWORKS.length > 7000);
  for (const options of [{}, { dialect: "css", document: "browser" }, { dialect: "css", document: "html", style: "plain" }]) {
    compareXPath(FRAMEWORKS, options);
  }
});

test("with each option", () => {
  const choicesOf = (name) => selpath.settings()[name].choices.map((it) => it.name);
  const values = {
    ...Object.fromEntries(["tool", "document", "scope", "style", "xpath"].map((name) => [name, choicesOf(name)])),
    anyNamespace: [true],
    namespaces: [{ x: "urn:x", "": "urn:y" }],
    elementNames: [["a", "{urn:x}b"]],
    definitions: [{ "--h": "h1, :--i", "--i": "h2" }],
  };
  for (const [name, all] of Object.entries(values)) {
    for (const value of all) compareXPath(SAMPLE, { dialect: "css", [name]: value });
  }
  compareXPath(SAMPLE, { dialect: "oga", verbatim: true });
});

test("in the other dialects", () => {
  for (const [dialect, selectors] of Object.entries(OTHER_DIALECTS)) {
    for (const xpath of ["1.0", "exslt", "2.0"]) compareXPath(selectors, { dialect, xpath });
  }
});

test("from XPath to CSS", () => {
  for (const options of [{}, { tool: "scrapy" }, { tool: "playwright" }, { style: "short" }]) {
    compare(XPATHS, [...flagsFor(options), "--dialect", "xpath", "--emit", "css"], (it) => it.css, (it) => selpath.toCss(it, options).css);
  }
});

test("on patterns, specificity and trees", () => {
  const css = { dialect: "css" }, emit = (what) => ["--dialect", "css", "--emit", what];
  compare(SAMPLE, emit("pattern"), (it) => it.pattern ?? it.xpath, (it) => selpath.pattern(it, css));
  compare(SAMPLE, emit("specificity"), (it) => it.specificity, (it) => selpath.specificity(it, css));
  compare(SAMPLE, emit("ast"), (it) => it, (it) => selpath.ast(it));
  compare(SAMPLE, [...emit("ast"), "--positions"], (it) => it, (it) => selpath.ast(it, { positions: true }));
});
