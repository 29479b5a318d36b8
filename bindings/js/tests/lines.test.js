// Each line of code that the playground offers, run in its own language.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";

import { playwright, serve } from "./support/browsers.js";
import { PACKAGE, run } from "./support/places.js";

const TITLES = [
  "it's", 'say "hi"', `both ' and "`, "a\\b\\\\n\\", "$doc {$doc} ${doc}", "#{1} #$0 #@a", "a\nb\r\tc", "<&amp;> ]]> {.}",
  "é😀\u2028", `\n$doc #{1} \\ " '`, "a >> b",
];
const escaped = (text, escape) => [...text].map((c) => escape(c.codePointAt(0))).join("");
const items = TITLES.map((title, n) => `<p id="p${n}" title="${escaped(title, (c) => `&#${c};`)}"></p>`).join("");
const MARKUP = `<html><body><div>${items}</div><p id="outside" title="it's"></p></body></html>`;

const browser = await playwright();
const [playground, page] = [await browser.newPage(), await browser.newPage()];
after(() => browser.close());
const { url } = await serve(join(PACKAGE, "playground/dist"));
await playground.goto(url);
await playground.waitForSelector(".line");
await page.setContent(MARKUP);

/** The lines that the page shows in this state, by their labels. */
function linesFor(state) {
  return playground.evaluate(async (fragment) => {
    location.hash = fragment;
    await new Promise((done) => addEventListener("hashchange", done, { once: true }));
    const lines = [...document.querySelectorAll(".line")];
    return Object.fromEntries(lines.map((it) => [it.querySelector("h3").textContent, it.querySelector("pre").textContent]));
  }, String(new URLSearchParams(state)));
}

/** A line for each title from the document, and then one from the `div`. */
async function cases(target, label) {
  const lines = [];
  for (const title of TITLES) {
    const selector = `div [title="${escaped(title, (c) => `\\${c.toString(16)} `)}"]`;
    lines.push((await linesFor({ target, selector }))[label]);
  }
  lines.push((await linesFor({ target, scope: "query", selector: `[title="it's"]` }))[label]);
  for (const line of lines) assert.match(line, /^.+$/);
  return lines;
}

const EXPECTED = [...TITLES.map((_, n) => `p${n}`), "p0"];

function output(program, prelude, statements) {
  return run(program[0], [...program.slice(1), [prelude, ...statements].join("\n")], { input: MARKUP }).trim().split("\n");
}

const python = (prelude, lines, id) => output(["python", "-c"], prelude, lines.map((it) => `print(*(${id} for it in ${it}))`));
const LXML = "import sys, lxml.html, lxml.etree\ntree = lxml.html.parse(sys.stdin)\nelement = tree.find('.//div')";
const SCRAPY = "import sys, parsel\nresponse = parsel.Selector(sys.stdin.read())\nelement = response.css('div')[0]";

test("Selenium", async () => {
  const prelude = `
import atexit, os, shutil, sys, urllib.parse
from selenium import webdriver
from selenium.webdriver.common.by import By
from harness import CHROMIUM_FLAGS, chromium_path
options = webdriver.ChromeOptions()
options.binary_location = chromium_path()
options.arguments.extend(["--headless", *CHROMIUM_FLAGS, *["--no-sandbox"] * (os.geteuid() == 0)])
driver = webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))
atexit.register(driver.quit)
driver.get("data:text/html," + urllib.parse.quote(sys.stdin.read()))
element = driver.find_element(By.TAG_NAME, "div")`;
  assert.deepEqual(python(prelude, await cases("browser", "Selenium, in Python"), "it.get_dom_attribute('id')"), EXPECTED);
});

test("Playwright", async () => {
  const label = "Playwright", found = [];
  for (const line of await cases("browser", label)) {
    const locator = new Function("page", "element", `return ${line}`)(page, page.locator("div"));
    found.push(await locator.evaluateAll((all) => all.map((it) => it.id).join()));
  }
  assert.deepEqual(found, EXPECTED);
  assert.equal((await linesFor({ selector: '[a="\\\\"][b=">>"]' }))[label], undefined);
});

test("lxml and Scrapy", async () => {
  assert.deepEqual(python(LXML, await cases("lxml", "lxml"), "it.get('id')"), EXPECTED);
  assert.deepEqual(python(SCRAPY, await cases("lxml", "Scrapy"), "it.attrib['id']"), EXPECTED);
  const lines = await linesFor({ target: "lxml", dialect: "filter", selector: "[id/=^p\\d\\d$]" });
  assert.deepEqual(python(LXML, [lines.lxml], "it.get('id')"), ["p10"]);
  assert.deepEqual(python(SCRAPY, [lines.Scrapy], "it.attrib['id']"), ["p10"]);
});

test("Nokogiri", async () => {
  const statements = (await cases("nokogiri", "Nokogiri")).map((line) => `puts ${line}.map { |it| it['id'] }.join`);
  const prelude = "doc = Nokogiri::HTML(STDIN.read); element = doc.at('div')";
  assert.deepEqual(output(["ruby", "-Ku", "-rnokogiri", "-e"], prelude, statements), EXPECTED);
});

test("PHP", async () => {
  const show = "foreach ($found as $it) echo $it->getAttribute('id'); echo PHP_EOL;";
  const statements = (await cases("php", "PHP")).map((line) => `$found = ${line} ${show}`);
  const prelude = `$doc = new DOMDocument(); $doc->loadHTML(stream_get_contents(STDIN));
    $element = $doc->getElementsByTagName('div')[0];`;
  assert.deepEqual(output(["php", "-r"], prelude, statements), EXPECTED);
});

test("XSLT", async () => {
  const transformed = (templates) => {
    const sheet = `<xsl:transform version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${templates}</xsl:transform>`;
    return `lxml.etree.XSLT(lxml.etree.XML(${JSON.stringify(sheet)}))(tree).xpath('//*[@id]')`;
  };
  const selecting = (line) => transformed(`<xsl:template match="div"><r>${line}</r></xsl:template>`);
  assert.deepEqual(python(LXML, (await cases("xslt", "XSLT, to select")).map(selecting), "it.get('id')"), EXPECTED);
  const matching = (line) => transformed(line.replace(/<\/xsl:template>$/, '<xsl:copy-of select="."/>$&'));
  const patterns = (await cases("xslt", "XSLT, to match")).slice(0, -1).map(matching);
  assert.deepEqual(python(LXML, patterns, "it.get('id')"), EXPECTED.slice(0, -1));
});
