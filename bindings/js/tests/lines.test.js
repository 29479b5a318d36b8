// Each line of code that the playground offers, run in its own language.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

import { playwright, serve } from "./support/browsers.js";
import { PACKAGE, run, TOOLS } from "./support/places.js";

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
  }, String(new URLSearchParams({ v: 2, ...state })));
}

/** A line for each title from the document, and then one from the `div`. */
async function cases(tool, label, more = {}) {
  const lines = [];
  for (const title of TITLES) {
    const selector = `div [title="${escaped(title, (c) => `\\${c.toString(16)} `)}"]`;
    lines.push((await linesFor({ tool, selector, ...more }))[label]);
  }
  lines.push((await linesFor({ tool, ...more, scope: "query", selector: `[title="it's"]` }))[label]);
  for (const line of lines) assert.match(line, /^.+$/);
  return lines;
}

const XML = { kind: "xml", markup: "" };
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
  assert.deepEqual(python(prelude, await cases("selenium", "Selenium, in Python"), "it.get_dom_attribute('id')"), EXPECTED);
});

test("Playwright", async () => {
  const label = "Playwright", found = [];
  for (const line of await cases("playwright", label)) {
    const locator = new Function("page", "element", `return ${line}`)(page, page.locator("div"));
    found.push(await locator.evaluateAll((all) => all.map((it) => it.id).join()));
  }
  assert.deepEqual(found, EXPECTED);
  assert.equal((await linesFor({ tool: "playwright", selector: '[a="\\\\"][b=">>"]' }))[label], undefined);
});

test("lxml and Scrapy", async () => {
  assert.deepEqual(python(LXML, await cases("lxml", "lxml"), "it.get('id')"), EXPECTED);
  assert.deepEqual(python(SCRAPY, await cases("scrapy", "Scrapy"), "it.attrib['id']"), EXPECTED);
  const filter = { dialect: "filter", selector: "[id/=^p\\d\\d$]" };
  const lines = { ...await linesFor({ tool: "lxml", ...filter }), ...await linesFor({ tool: "scrapy", ...filter }) };
  assert.deepEqual(python(LXML, [lines.lxml], "it.get('id')"), ["p10"]);
  assert.deepEqual(python(SCRAPY, [lines.Scrapy], "it.attrib['id']"), ["p10"]);
});

test("a script in the browser", async () => {
  const found = [];
  for (const line of await cases("browser", "In a script")) {
    found.push(await page.evaluate(`{
      const element = document.querySelector("div"), all = ${line};
      Array.from({ length: all.snapshotLength }, (_, n) => all.snapshotItem(n).id).join();
    }`));
  }
  assert.deepEqual(found, EXPECTED);
});

test("Nokogiri", async () => {
  for (const [tool, parser] of [["nokogiri", "HTML"], ["nokogiri-html5", "HTML5"]]) {
    const statements = (await cases(tool, "Nokogiri")).map((line) => `puts ${line}.map { |it| it['id'] }.join`);
    const prelude = `doc = Nokogiri::${parser}(STDIN.read); element = doc.at('div')`;
    assert.deepEqual(output(["ruby", "-Ku", "-rnokogiri", "-e"], prelude, statements), EXPECTED);
  }
});

test("PHP", async () => {
  const show = "foreach ($found as $it) echo $it->getAttribute('id'); echo PHP_EOL;";
  const variants = [
    ["php", "PHP", "php", "$doc = new DOMDocument(); $doc->loadHTML($text);"],
    ["php-html5", "PHP 8.4", join(TOOLS, "conda/bin/php"), "$doc = Dom\\HTMLDocument::createFromString($text, LIBXML_NOERROR);"],
  ];
  for (const [tool, label, program, load] of variants) {
    const statements = (await cases(tool, label)).map((line) => `$found = ${line} ${show}`);
    const prelude = `$text = stream_get_contents(STDIN); ${load} $element = $doc->getElementsByTagName('div')[0];`;
    assert.deepEqual(output([program, "-r"], prelude, statements), EXPECTED);
  }
});

test("Java", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "selpath-java-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const statements = (await cases("java", "Java", XML)).map((line) => `show(${line});`);
  writeFileSync(join(folder, "Lines.java"), `
    import javax.xml.xpath.*;
    import org.w3c.dom.*;
    class Lines {
      static void show(NodeList all) {
        for (int n = 0; n < all.getLength(); n++) System.out.println(((Element) all.item(n)).getAttribute("id"));
      }
      public static void main(String[] args) throws Exception {
        Document doc = javax.xml.parsers.DocumentBuilderFactory.newNSInstance().newDocumentBuilder().parse(System.in);
        Node element = doc.getElementsByTagName("div").item(0);
        ${statements.join("\n")}
      }
    }`);
  assert.deepEqual(run("java", ["-Dfile.encoding=UTF-8", join(folder, "Lines.java")], { input: MARKUP }).trim().split("\n"), EXPECTED);
});

test("xmldom", async () => {
  const require = createRequire(join(TOOLS, "index.js"));
  const doc = new (require("@xmldom/xmldom").DOMParser)().parseFromString(MARKUP, "text/xml");
  const select = (line) => new Function("xpath", "doc", "element", `return ${line}`)(require("xpath"), doc, doc.getElementsByTagName("div")[0]);
  assert.deepEqual((await cases("xmldom", "xmldom", XML)).map((line) => select(line).map((it) => it.getAttribute("id")).join()), EXPECTED);
});

test("XSLT", async () => {
  const transformed = (templates) => {
    const sheet = `<xsl:transform version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${templates}</xsl:transform>`;
    return `lxml.etree.XSLT(lxml.etree.XML(${JSON.stringify(sheet)}))(tree).xpath('//*[@id]')`;
  };
  const selecting = (line) => transformed(`<xsl:template match="div"><r>${line}</r></xsl:template>`);
  assert.deepEqual(python(LXML, (await cases("xslt", "XSLT, to select", { scope: "document" })).map(selecting), "it.get('id')"), EXPECTED);
  const matching = (line) => transformed(line.replace(/<\/xsl:template>$/, '<xsl:copy-of select="."/>$&'));
  const patterns = (await cases("xslt", "XSLT, to match")).slice(0, -1).map(matching);
  assert.deepEqual(python(LXML, patterns, "it.get('id')"), EXPECTED.slice(0, -1));
});
