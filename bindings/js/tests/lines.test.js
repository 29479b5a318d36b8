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
    while (document.querySelector("main").ariaBusy === "true") await new Promise((done) => setTimeout(done));
    const lines = [...document.querySelectorAll(".line")];
    return Object.fromEntries(lines.map((it) => [it.querySelector("h3").textContent, it.querySelector("pre").textContent]));
  }, String(new URLSearchParams({ v: 2, markup: "", ...state })));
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

/** A line for the CSS of an XPath to each title, and then one from the `div`. Some tools' CSS lacks escapes. */
async function cssCases(tool, label, beyondTool = /$^/) {
  const literal = (text) => (text.includes("'") ? `"${text}"` : `'${text}'`);
  // A text field has no carriage return, and a literal of XPath has one kind of quote.
  const isLeftOut = (title) => /\r|'.*"|".*'/s.test(title) || beyondTool.test(title);
  const tests = TITLES.map((title, n) => (isLeftOut(title) ? `@id = 'p${n}'` : `@title = ${literal(title)}`));
  const lines = [];
  for (const test of tests) lines.push((await linesFor({ tool, dialect: "xpath", selector: `//div/p[${test}]` }))[label]);
  lines.push((await linesFor({ tool, dialect: "xpath", selector: "p[1]" }))[label]);
  return lines;
}

const COUNT = { dialect: "xpath", selector: "count(//*[@title])" };
const XML = { kind: "xml" };
const EXPECTED = [...TITLES.map((_, n) => `p${n}`), "p0"];
const TWICE = [...EXPECTED, ...EXPECTED];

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
  const lines = [...await cases("selenium", "Selenium, in Python"), ...await cssCases("selenium", "Selenium, by CSS")];
  assert.deepEqual(python(prelude, lines, "it.get_dom_attribute('id')"), TWICE);
});

test("Playwright", async () => {
  const label = "Playwright", found = [];
  for (const line of [...await cases("playwright", label), ...await cssCases("playwright", "Playwright, by CSS")]) {
    const locator = new Function("page", "element", `return ${line}`)(page, page.locator("div"));
    found.push(await locator.evaluateAll((all) => all.map((it) => it.id).join()));
  }
  assert.deepEqual(found, TWICE);
  assert.equal((await linesFor({ tool: "playwright", selector: '[a="\\\\"][b=">>"]' }))[label], undefined);
});

test("lxml and Scrapy", async () => {
  assert.deepEqual(python(LXML, await cases("lxml", "lxml"), "it.get('id')"), EXPECTED);
  assert.deepEqual(python(SCRAPY, await cases("scrapy", "Scrapy"), "it.attrib['id']"), EXPECTED);
  assert.deepEqual(python(LXML, await cssCases("lxml", "lxml, by CSS", /\\/), "it.get('id')"), EXPECTED);
  assert.deepEqual(python(SCRAPY, await cssCases("scrapy", "Scrapy, by CSS", /\\/), "it.attrib['id']"), EXPECTED);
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
  for (const line of await cssCases("browser", "In a script, by CSS")) {
    found.push(await page.evaluate(`{ const element = document.querySelector("div"); Array.from(${line}, (it) => it.id).join(); }`));
  }
  assert.deepEqual(found, TWICE);
  assert.equal(await page.evaluate((await linesFor({ tool: "browser", ...COUNT }))["In a script"]), "12");
});

test("Robot Framework reads its locators back, and Appium's XPath finds the same in lxml", async () => {
  const lines = [...await cases("robot", "Robot Framework"), ...await cssCases("robot", "Robot Framework, by CSS", /\\|>>/)];
  const suite = ["*** Test Cases ***", "Lines", ...lines.map((line) => `    ${line}`)].join("\n");
  const program = `${LXML}
import robot.api, robot.variables
for call in robot.api.TestSuite.from_string(${JSON.stringify(suite)}).tests[0].body:
    [locator] = robot.variables.Variables().replace_list(call.args)
    strategy, text = locator.split(":", 1)
    context = element if text.startswith(":scope") or call.lineno == ${TITLES.length + 3} else tree.getroot()
    print(*(it.get("id") for it in (context.cssselect if strategy == "css" else context.xpath)(text)))`;
  assert.deepEqual(output(["python", "-c"], program, []), TWICE);
  const prelude = `${LXML}
class AppiumBy: XPATH = "xpath"
class Context:
    def __init__(self, node): self.find_elements = lambda by, xpath: getattr(node, by)(xpath)
driver, element = Context(tree), Context(element)`;
  assert.deepEqual(python(prelude, await cases("appium", "Appium, in Python", XML), "it.get('id')"), EXPECTED);
});

test("on an Atom feed, a line finds the matches that are shown, with the parser that is named", async () => {
  const feed = '<feed xmlns="http://www.w3.org/2005/Atom"><title>a</title><entry><title>b</title></entry></feed>';
  const line = async (tool) => Object.values(await linesFor({ tool, selector: "entry > title", kind: "xml", markup: feed }))[0];
  const parser = () => playground.locator("#parser code").first().textContent();
  const inLxml = await line("lxml");
  const script = `import sys, lxml.etree\ntree = ${await parser()}(sys.stdin)\nprint(*(it.text for it in ${inLxml}))`;
  assert.equal(run("python", ["-c", script], { input: feed }), "b\n");
  const inNokogiri = await line("nokogiri");
  assert.equal(run("ruby", ["-rnokogiri", "-e", `doc = ${await parser()}(STDIN.read); puts ${inNokogiri}.text`], { input: feed }), "b\n");
  await line("java");
  assert.match(await parser(), /newNSInstance/);
});

test("Nokogiri", async () => {
  for (const [tool, parser] of [["nokogiri", "HTML"], ["nokogiri-html5", "HTML5"]]) {
    const statements = [...await cases(tool, "Nokogiri"), ...await cssCases(tool, "Nokogiri, by CSS", /["\\]/)].map((line) => `puts ${line}.map { |it| it['id'] }.join`);
    const prelude = `doc = Nokogiri::${parser}(STDIN.read); element = doc.at('div')`;
    assert.deepEqual(output(["ruby", "-Ku", "-rnokogiri", "-e"], prelude, statements), TWICE);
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
    statements.push(`echo ${(await linesFor({ tool, ...COUNT }))[label]}`);
    const prelude = `$text = stream_get_contents(STDIN); ${load} $element = $doc->getElementsByTagName('div')[0];`;
    assert.deepEqual(output([program, "-r"], prelude, statements), [...EXPECTED, "12"]);
  }
});

test("Java", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "selpath-java-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const statements = (await cases("java", "Java", XML)).map((line) => `show(${line});`);
  statements.push(`System.out.println(${(await linesFor({ tool: "java", ...XML, ...COUNT })).Java});`);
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
  assert.deepEqual(run("java", ["-Dfile.encoding=UTF-8", join(folder, "Lines.java")], { input: MARKUP }).trim().split("\n"), [...EXPECTED, "12"]);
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
