// The package in Chromium, through Playwright.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { after, test } from "node:test";

import { playwright, serve } from "./support/browsers.js";
import { requireInProject, ROOT, runScript, selpath } from "./support/places.js";

const browser = await playwright();
const page = await browser.newPage();
after(() => browser.close());
const read = (path) => readFileSync(join(ROOT, path), "utf8");

test("locators find what querySelectorAll finds", async () => {
  await page.setContent(`<!doctype html><ul><li class="a b"><a href="/x.pdf">x</a><li class=ab lang=fr-CA><li><b></b><a>y</a></ul>
    <form><fieldset disabled><input type=CHECKBOX checked></fieldset><input required></form>
    <svg viewBox="0 0 1 1"><linearGradient/><a href="#"><text>z</text></a></svg>`);
  const selectors = [
    "li:has(> a)", ".a", "li:nth-child(odd)", "li:not(.a) ~ li", "b + a, li:empty", "[href$='.PDF' i]", ":lang(fr)",
    "input:disabled:checked", "[type=checkbox]", ":required", "svg a", "linearGradient", "[viewBox]", "li:last-of-type",
  ];
  const places = (elements) => elements.map((it) => [...document.all].indexOf(it));
  for (const selector of selectors) {
    const expected = await page.evaluate(`(${places})([...document.querySelectorAll(${JSON.stringify(selector)})])`);
    assert.ok(expected.length, selector);
    for (const options of [{}, { style: "plain" }, { smallContext: true }]) {
      const xpath = selpath.translate(selector, { dialect: "css", document: "browser", ...options });
      assert.deepEqual(await page.locator(`xpath=${xpath}`).evaluateAll(places), expected, selector);
    }
  }
});

test("the CSS for an XPath finds what the XPath finds", async () => {
  await page.setContent("<!doctype html><div id=main><ul><li><a href=/>a</a><li class='a b'></ul></div><aside><p></aside><h2></h2><p>");
  const places = (elements) => elements.map((it) => [...document.all].indexOf(it));
  for (const xpath of ["//div[@id='main']/ul/li[2]", "//a[@href]/parent::li", "//p[not(ancestor::aside)]", "//li[@class='a b']"]) {
    const expected = await page.locator(`xpath=${xpath}`).evaluateAll(places);
    assert.equal(expected.length, 1, xpath);
    assert.deepEqual(await page.locator(selpath.toCss(xpath, { tool: "playwright" }).css).evaluateAll(places), expected, xpath);
  }
});

test("escape is CSS.escape", async () => {
  const texts = ["", "-", "-1", "--", "42", "md:w-1/2", "a b\n\0\x7f", "é😀", "\\'\"", "x:".repeat(1 << 20)];
  assert.deepEqual(texts.map(selpath.escape), await page.evaluate((texts) => texts.map((it) => CSS.escape(it)), texts));
  for (const text of [undefined, "\ud83d"]) assert.throws(() => selpath.escape(text), TypeError);
});

test("selpath/web works without a bundler", async () => {
  const { url } = await serve(dirname(requireInProject.resolve("selpath/package.json")));
  await page.goto(`${url}dist/web/errors.js`);
  const xpath = await page.evaluate(async () => {
    const { init, cssToXPath } = await import("./web.js");
    await init();
    return cssToXPath("ul > li");
  });
  assert.equal(xpath, "descendant::ul/li");
});

test("the manual's examples run, and give what their comments say", async () => {
  const text = ["README.md", "docs/javascript.md", "bindings/js/README.md"].map(read).join("\n");
  const blocks = [...text.matchAll(/```(?:js|javascript)\n(.*?)```/gs)].map(([, code]) => code);
  assert.ok(blocks.length >= 5);
  for (const block of blocks) {
    const code = block.replace(/^( *)(\S.*); +\/\/ => (.*)$/gm, "$1assert.deepEqual($2, $3);");
    if (!code.includes("page.")) {
      runScript("module", `import assert from "node:assert/strict";\n${code}`);
      continue;
    }
    await page.setContent(read("tests/cases/page.html"));
    const body = code.replace(/^import (.*) from "selpath";/m, "const $1 = selpath;");
    await (async () => {}).constructor("selpath", "page", "assert", body)(selpath, page, assert);
  }
});
