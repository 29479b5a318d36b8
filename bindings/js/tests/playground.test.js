import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import axe from "axe-core";

import { selpath } from "./support/places.js";
import { gate, inEachBrowser, requests, url, WIDE } from "./support/playground.js";

const PHONE = { width: 320, height: 640 };
const FEED = '<rss xmlns:dc="urn:dc" xmlns:media="urn:m"><item><title>a</title><media:title/><dc:creator>b</dc:creator></item></rss>';
const LONG = `<!doctype html><ul>${Array.from({ length: 9000 }, (_, n) => `<li class="row"><a href="/${n}">é😀 ${n}</a></li>`).join("")}</ul>`;

inEachBrowser((tab, { chord, click, enter, field, follow, open, paste, press, settled, text, texts, visit }) => {
  test("it opens on an example, and each other is a click away", async () => {
    await visit(url);
    const options = { tool: "selenium", style: "short" };
    assert.equal(await text("#xpath"), selpath.translate("#menu > li:not(:has(s))", options));
    assert.deepEqual(await texts("mark > :first-child"), ['<li class="dish">', '<li class="dish special">']);
    assert.match(await text("#specificity"), /1, 0, 2/);
    assert.equal(await text("#options code"), '{ tool: "selenium", style: "short" }');
    const counts = [];
    for (const button of await tab.page.$$("#examples button")) {
      await button.click();
      await settled();
      assert.equal(await text("#cautions, #swap"), ",");
      counts.push(parseInt(await text("#count")) || 0);
    }
    assert.deepEqual(counts, [2, 1, 3, 2, 1, 1, 0, 2, 1, 1, 1]);
  });

  test("errors and warnings are underlined, with their hints", async () => {
    await open({ selector: ".😀:frist-child" });
    assert.deepEqual(await texts("#underlines .error"), [":frist-child"]);
    assert.match(await text("#notes"), /^Error at character 3: .*did you mean :first-child/);
    assert.deepEqual(await texts("#xpath, mark, .line"), [""]);
    await enter({ selector: "a:is(a, :nope)" });
    assert.deepEqual(await texts("#underlines span"), [":nope"]);
    assert.deepEqual([(await text("#notes")).slice(0, 7), await text("#count")], ["Warning", "5 matches"]);
    await enter({ selector: ".a:first-of-type" });
    await press("Use this markup’s element names");
    assert.deepEqual([await text("#count"), await field("elementNames")], ["No matches", true]);
    await enter({ selector: "a::text" });
    assert.match(await text("#notes"), /^Error.*finds only elements/);
    await enter({ selector: "a", namespaces: "nonsense" });
    assert.match(await text("#notes"), /is not PREFIX=URI/);
  });

  test("the tools and the dialects are the library's", async () => {
    await open();
    for (const name of ["tool", "dialect"]) {
      const offered = await tab.page.$$eval(`#${name} option`, (all) => all.map((it) => it.value));
      assert.deepEqual(offered.sort(), selpath.settings()[name].choices.map((it) => it.name).sort());
    }
    for (const { name: tool } of selpath.settings().tool.choices) {
      const isXml = selpath.settings({ tool }).document.value === "xml";
      await enter({ tool, selector: "item > title", markup: isXml ? "<item><title/></item>" : "<p><item><title>" });
      assert.equal(await text("#xpath"), selpath.translate("item > title", { tool, style: "short" }));
    }
  });

  test("a click applies a fix, which Ctrl+Z undoes, or the option that a hint names", async () => {
    await open({ selector: "#menu > li:frist-child" });
    await click(".fixes button");
    assert.deepEqual([await field("selector"), await text("#count")], ["#menu > li:first-child", "1 match"]);
    await chord("z");
    await settled();
    assert.deepEqual([await field("selector"), await texts("#underlines .error")], ["#menu > li:frist-child", [":frist-child"]]);
    await enter({ selector: "li:eq(1) a" });
    await press("Read it as jQuery");
    assert.deepEqual([await field("dialect"), await texts("mark")], ["jquery", ['<a href="/tart">Plum tart</a>']]);
    await enter({ selector: ":--x" });
    await press("Define it");
    assert.ok(await tab.page.$("[name=definitions]:focus"));
  });

  test("where the short XPath would miss a match, the exact one is shown", async () => {
    const xpath = (selector, options) => selpath.translate(selector, { tool: "selenium", ...options });
    await open({ selector: "[type=submit]", markup: "<input type=submit>" });
    assert.match(await text("#assumptions"), /type="SUBMIT"/);
    assert.deepEqual(await texts("#cautions, #xpath"), ["", xpath("[type=submit]", { style: "short" })]);
    await enter({ markup: "<input type=submit><input type=Submit>" });
    assert.match(await text("#cautions"), /short one finds 1 match/);
    assert.deepEqual(await texts("#count, #xpath, #assumptions"), ["2 matches", xpath("[type=submit]"), ""]);
    // Only a browser's name test misses SVG's `a`.
    await open({ selector: "a[type=x]", markup: "<p><svg><a type=x></a></svg>" });
    assert.match(await text("#cautions"), /finds no matches/);
    await enter({ tool: "lxml" });
    assert.equal(await text("#cautions"), "");
  });

  test("the matches are those in the tool's tree, or a note says what the tool would find", async () => {
    const markup = "<table><tr><td></table><table><tbody><tr><td></table><noscript><img></noscript><template><b></b></template>";
    await open({ markup });
    const cases = [
      ["lxml", "table > tr", /^No matches.*lxml would find 1 match: .*<tbody>/], ["lxml", "tbody", /^2 matches.*find 1 match/],
      ["lxml", "td", /^2 matches,,$/], ["lxml", "img", /^1 match,,$/], ["selenium", "img", /^No matches.*<noscript>/],
      ["selenium", "noscript", /^1 match,,$/], ["selenium", "b", /^No matches.*<template>/],
      ["nokogiri-html5", "table > tr", /^No matches.*,$/], ["nokogiri-html5", "b", /^1 match,,$/],
    ];
    for (const [tool, selector, expected] of cases) {
      await enter({ tool, selector });
      assert.match(await text("#count, #problem, #cautions"), expected, `${selector} in ${tool}`);
    }
    await enter({ tool: "selenium", selector: "//a", markup: "<a></a><svg><a></a></svg>" });
    assert.match(await text("#count, #cautions"), /^2 matches,Selenium would find 1 match/);
    await enter({ tool: "lxml", selector: "noscript > img", markup: "<head><noscript><img></noscript></head>" });
    assert.match(await text("#cautions"), /1 match: .*<noscript>/);
  });

  test("a selector that finds nothing is explained, and its fix is a click away", async () => {
    await open({ markup: '<ul><li class="item"><button class="btn btn-primary md:w-1/2">Go</button></ul>' });
    const fixes = {
      "btn btn-primary": ".btn.btn-primary", "buton": "button", "li.itme": "li.item", "//buton": "//button",
      "btn md:w-1/2": String.raw`.btn.md\:w-1\/2`,
    };
    for (const [selector, fix] of Object.entries(fixes)) {
      await enter({ selector });
      await click(".fixes button");
      assert.deepEqual([await field("selector"), await text("#count")], [fix, "1 match"]);
    }
    await enter({ selector: "ul .nothing" });
    assert.match(await text("#problem"), /ul finds 1.*\.nothing none/);
    await enter({ selector: "table:frist-child" });
    assert.deepEqual(await texts(".fixes"), []);
    await open({ selector: "table:frist-child" });
    assert.deepEqual(await texts(".fixes button"), ["table:first-child"]);
  });

  test("an XPath is recognised, checked and run, and its CSS is shown", async () => {
    await open();
    await paste("selector", "//ul[@id='menu']/li[2]");
    const css = "ul#menu > li:nth-of-type(2)";
    assert.deepEqual(await texts("#count, #specificity, #css"), ["1 match", "Read as XPath", css]);
    assert.equal((await texts(".line pre"))[1], `driver.find_elements(By.CSS_SELECTOR, '${css}')`);
    await enter({ selector: "//a[contians(@href, 'tart')]" });
    await click(".fixes button");
    assert.deepEqual(await texts("#count, #css"), ["1 match", 'a[href*="tart"]']);
    await enter({ selector: "//a[. = 'Menu']" });
    assert.match(await text("#notes"), /^No CSS/);
    assert.deepEqual([await texts("mark"), await texts(".line h3")], [['<a href="/menu">Menu</a>'], ["Selenium, in Python"]]);
    await enter({ selector: "count(//li)", tool: "lxml" });
    assert.equal(await text("#count"), "Its value: 3");
    await enter({ selector: "//li[@class='dish']", tool: "selenium" });
    assert.deepEqual(await texts("#count, #css"), ["1 match", 'li[class="dish"]']);
    await enter({ selector: "nav a" });
    assert.deepEqual([await text("#count"), await tab.page.$("#as-css:not([hidden])")], ["2 matches", null]);
  });

  test("no input blocks the page", async () => {
    await open({ selector: "tr + tr" });
    // A worker that never ends must not keep the next job waiting either.
    const slow = "//td[count(preceding::td[. != following::td[last() - 1]][position() mod 7 = 3]) mod 5 = 9]";
    const rows = `<table>${"<tr><td>a</td><td>b</td></tr>\n".repeat(9800)}</table>`;
    await paste("markup", rows.repeat(2));
    assert.deepEqual([await text("#count"), await field("markup")], ["19,598 matches", ""]);
    // The second is the first job of a new worker.
    for (const value of [slow, `${slow}/..`]) {
      await tab.page.$eval("#selector", (it, value) => Object.assign(it, { value }).dispatchEvent(new InputEvent("input")), value);
      await tab.page.waitForFunction((end) => document.getElementById("xpath").textContent.endsWith(end), { timeout: 50_000 }, value.slice(-2));
      assert.equal(await text("#count"), "Searching…");
    }
    await enter({ selector: "table" });
    assert.equal(await text("#count"), "2 matches");
    await paste("selector", Array.from({ length: 4000 }, (_, n) => `.c${n}`).join(", "));
    assert.match(await text("#xpath"), /^.{5000}… and [\d,]+ more characters$/);
  });

  test("the reader is loaded for the first markup", async () => {
    const readers = () => requests.filter((path) => /reader.*wasm/.test(path)).length;
    const before = readers();
    await visit(`${url}#v=2&markup=`);
    assert.deepEqual([await text("#count"), readers()], ["", before]);
    await enter({ markup: "<ul id=menu><li>" });
    assert.deepEqual([await text("#count"), readers()], ["1 match", before + 1]);
  });

  test("a piece of a page that is also XML is read as the tool reads, and that is said", async () => {
    await open({ selector: "svg path" });
    const pieces = [["<mat-icon><svg><path></path></svg></mat-icon>", /^$/], ['<svg><path d="M0 0"/></svg>', /^Read as HTML/]];
    for (const [markup, note] of pieces) {
      await paste("markup", markup);
      assert.match(await text("#problem"), note);
      const inPage = await tab.page.evaluate((markup, xpath) => {
        const page = new DOMParser().parseFromString(markup, "text/html");
        return page.evaluate(`count(${xpath})`, page).numberValue;
      }, markup, await text("#xpath"));
      assert.deepEqual([await field("kind"), await text("#count"), inPage], ["html", "1 match", 1]);
    }
    await press("Read it as XML");
    assert.equal(await field("kind"), "xml");
    await enter({ tool: "java" });
    await paste("markup", "<svg><path/></svg>");
    assert.match(await text("#problem"), /^Read as XML/);
  });

  test("an item out of a feed can be tried, with its prefix bound or not", async () => {
    await open({ selector: "item > dc|creator", tool: "lxml" });
    await paste("markup", "<item><title>a</title><dc:creator>b</dc:creator></item>");
    assert.deepEqual(await texts("mark"), ["<dc:creator>b</dc:creator>"]);
    await press("Bind a prefix");
    await tab.page.keyboard.type("dc=urn:dc");
    await settled();
    assert.deepEqual(await texts("#notes, #cautions, mark"), ["", "", "<dc:creator>b</dc:creator>"]);
    assert.match(await text("#xpath"), /urn:dc/);
  });

  test("HTML and XML are told apart", async () => {
    await open({ selector: "dc|creator" });
    await enter({ markup: `This XML file does not appear to have any style information associated with it.\n${FEED}` });
    assert.deepEqual(await texts("mark"), ["<dc:creator>b</dc:creator>"]);
    const kinds = {
      html: [
        "<form><input></form>", "<!-- <x> --><!DOCTYPE HTML><x/>", "<body><x/></body>", "<p>a<br/>b</p>", "<my-card><img></my-card>",
        "<table><tr><td>1</td></tr></table>", "<tr><td>1</td></tr>", '<p><svg><path d=""/></svg></p>', "<p><template><b>1</b></template></p>",
      ],
      xml: [
        FEED, "<a><b/><b/></a>", "<link>/a</link>", '<?xml version="1.0"?><p/>', "<my-list><item></my-list>",
        "<table><row>1</row></table>", "<p><![CDATA[a]]></p>", "<feed>", "<web-app><servlet/></web-app>",
      ],
    };
    for (const [kind, all] of Object.entries(kinds)) {
      for (const markup of all) {
        await enter({ markup: kind === "xml" ? "<html>" : "<?xml?>" });
        await enter({ markup });
        assert.equal(await field("kind"), kind, markup);
      }
    }
    await enter({ selector: "td", markup: "<tr><td>1<td>2" });
    assert.deepEqual(await texts("mark"), ["<td>1</td>", "<td>2</td>"]);
  });

  test("a kind that the user chose holds while they edit, and until they paste", async () => {
    await open({ markup: "<p>a</p>" });
    await click("[value=xml]");
    await enter({ markup: "<p>ab</p>" });
    assert.equal(await field("kind"), "xml");
    await enter({ markup: "<form></form>" }, "insertFromPaste");
    assert.equal(await field("kind"), "html");
  });

  test("the box for any namespace shows what is in force, and turns it off", async () => {
    await visit(`${url}#v=2&selector=item+>+title&style=plain`);
    await enter({ markup: FEED });
    assert.deepEqual([await field("anyNamespace"), await text("#count")], [false, "1 match"]);
    await enter({ markup: FEED.replace("</item>", '<div xmlns="urn:x"/>$&') });
    assert.deepEqual([await field("anyNamespace"), await text("#count")], [true, "2 matches"]);
    await tab.page.click("summary");
    await click("[name=anyNamespace]");
    await tab.page.waitForFunction(() => location.hash.includes("anyNamespace=false"));
    await visit(await tab.page.evaluate(() => location.href));
    assert.deepEqual([await field("anyNamespace"), await text("#count")], [false, "1 match"]);
  });

  test("a link without a version shows what it always did", async () => {
    const base = { dialect: "css", document: "browser", scope: "document", style: "plain" };
    const cases = [
      [{}, {}, ["Selenium, in Python", "Playwright"]],
      [{ target: "lxml", scope: "query", style: "fast" }, { document: "html", scope: "query", style: "fast" }, ["lxml", "Scrapy"]],
      [{ target: "lxml", html5: true }, { document: "html5" }, ["lxml", "Scrapy"]],
      [{ target: "php", html5: true }, { document: "html" }, ["PHP"]],
      [{ target: "xslt", kind: "xml", markup: FEED }, { document: "xml" }, ["XSLT, to select", "XSLT, to match"]],
    ];
    const selector = "item > title, a[type=x]";
    for (const [fields, options, labels] of cases) {
      await follow(`#${new URLSearchParams({ selector, ...fields })}`);
      // The second time is by the link that the page has written.
      for (const isAgain of [false, true]) {
        if (isAgain) await tab.page.waitForFunction(() => location.hash.startsWith("#v=2") && location.hash).then((it) => it.jsonValue()).then(follow);
        assert.deepEqual([await text("#xpath"), await texts(".line h3")], [selpath.translate(selector, { ...base, ...options }), labels]);
      }
    }
    await visit(`${url}#selector=nav+a%3A%3Atext`);
    assert.deepEqual(await texts("mark"), ["Home", "Menu"]);
  });

  test("of long markup, only what is in view is drawn", async () => {
    await open({ selector: "ul, li" });
    await enter({ markup: LONG }, "insertFromPaste");
    assert.equal(await text("#count"), "9,001 matches");
    const isInView = () => tab.page.$eval("mark.current > :first-child", (it) => {
      const [mark, view] = [it, it.closest("pre")].map((box) => box.getBoundingClientRect());
      return mark.top >= view.top && mark.top < view.bottom;
    });
    await press("Previous");
    assert.deepEqual([await text("mark.current"), await isInView()], ['<li class="row"><a href="/8999">é😀 8999</a></li>', true]);
    await press("Next");
    assert.deepEqual([await text("mark.current > :first-child"), await isInView()], ["<ul>", true]);
    await tab.page.$eval("#source", (it) => { it.scrollTop = it.scrollHeight / 2; });
    await tab.page.waitForFunction(() => /href="\/4\d{3}"/.test(document.getElementById("source").textContent));
    assert.ok((await text("#source")).length < 20_000);
  });

  test("markup that is too long for a link outlives a reload, and both ends of the link are told", async () => {
    await open({ selector: "li" });
    await enter({ markup: LONG }, "insertFromPaste");
    await tab.page.click("#share");
    await tab.page.waitForFunction(() => document.getElementById("share").textContent === "Copied without markup");
    await tab.page.reload();
    await settled();
    assert.deepEqual(await texts("#share, #count, #swap"), ["Copy link without markup", "9,000 matches", ""]);
    await visit(await tab.page.evaluate(() => location.href));
    assert.match(await text("#swap"), /link came without its markup/);
    await enter({ markup: "<li>" });
    assert.deepEqual(await texts("#count, #swap"), ["1 match", ""]);
  });

  test("an example keeps the user's markup, and Back their selector", async () => {
    await visit(url);
    await enter({ selector: "p", markup: "<p><button>Save</button>" });
    await press("By text");
    assert.deepEqual([await field("markup"), await text("#count")], ["<p><button>Save</button>", "1 match"]);
    await tab.page.evaluate(() => history.back());
    await tab.page.waitForFunction(() => document.getElementById("selector").value === "p");
    await press("Atom feed");
    await press("Show the example’s markup");
    assert.deepEqual([await field("kind"), await text("#count")], ["xml", "1 match"]);
    await press("Nest");
    await press("Bring yours back");
    assert.deepEqual([await field("kind"), await field("markup")], ["html", "<p><button>Save</button>"]);
  });

  test("an example keeps the tool that the user chose, and no other", async () => {
    await visit(url);
    await press("Scrape links");
    await press("By text");
    assert.equal(await field("tool"), "selenium");
    await enter({ tool: "playwright" });
    await press("Table cells");
    assert.deepEqual([await field("tool"), await text("#count")], ["playwright", "2 matches"]);
    await press("Use Nokogiri");
    assert.equal(await field("tool"), "nokogiri");
  });

  test("what is typed while the module loads is kept", async () => {
    let release;
    gate.closed = new Promise((resolve) => { release = resolve; });
    await tab.page.goto("about:blank");
    await tab.page.goto(url, { waitUntil: "domcontentloaded" });
    await tab.page.$eval("#selector", (it) => { it.focus(); it.select(); });
    await tab.page.keyboard.type("nav");
    assert.equal(await text("#xpath"), "");
    release();
    await tab.page.keyboard.type(" a");
    await settled();
    assert.deepEqual([await field("selector"), await text("#count")], ["nav a", "2 matches"]);
  });

  test("the marks are on the nodes that match", async () => {
    const markup = `<table><td>1<td title='<b>"'>&lt;b></table><!--<b>--><b>x<b>y</b></b><svg><a href=/ /></svg>`
      + "<form><input name=attributes><input name=childNodes></form><img name=evaluate><template><b></b></template>"
      + "<script>a<b></script><br>";
    await open({ markup, tool: "lxml" });
    const expected = {
      "b": ["<b>x<b>y</b></b>", "<b>y</b>", "<b></b>"],
      "script::text, br": ["a<b>", "<br>"],
      "tbody": ['<tbody><tr><td>1</td><td title="&lt;b&gt;&quot;">&lt;b&gt;</td></tr></tbody>'],
      "td::text": ["1", "&lt;b&gt;"],
      "svg a::attr(href)": ['href="/"'],
      "form": ['<form><input name="attributes"><input name="childNodes"></form>'],
      "template": ["<template><b></b></template>"],
    };
    for (const [selector, marks] of Object.entries(expected)) {
      await enter({ selector });
      assert.deepEqual([await texts("mark"), parseInt(await text("#count"))], [marks, marks.length], selector);
    }
  });

  test("XML is recognised, with its namespaces and its faults", async () => {
    await open({ selector: "A > p|b" });
    await enter({ markup: '<?xml version="1.0"?><A xmlns="urn:a" xmlns:p="urn:p"><p:b/><b/></A>' });
    assert.deepEqual(await texts("mark"), ["<p:b/>"]);
    for (const encoding of ["UTF-16", "ISO-8859-1"]) {
      await enter({ selector: "é", markup: `\ufeff\r\n<?xml version="1.0" encoding="${encoding}"?>\r\n<é>😀</é>` });
      assert.deepEqual(await texts("mark"), ["<é>😀</é>"]);
    }
    await enter({ selector: "q|b" });
    assert.match(await text("#notes, #problem"), /prefix/);
    await enter({ selector: "x", markup: `${"<x>".repeat(200)}${"</x>".repeat(200)}` });
    assert.deepEqual([(await texts("mark")).length, await text("#count")], [200, "200 matches"]);
    await enter({ markup: "<feed><b></feed>" });
    assert.match(await text("#problem"), /not well-formed.*line/is);
  });

  test("pasted markup runs nothing and loads nothing", async () => {
    const [probe, script] = [`${url}probe`, "top.ran = true"];
    const html = `<base href="${probe}"/><meta http-equiv="refresh" content="0;url=${probe}"/>
      ${["stylesheet", "preload", "prefetch", "modulepreload", "icon"].map((rel) => `<link rel="${rel}" as="image" href="${probe}"/>`)}
      <style>@import "${probe}"; * { background: url(${probe}) }</style><script>${script}</script><script src="${probe}"></script>
      <img src="${probe}" onerror="${script}"/><img srcset="${probe} 2x"/><iframe src="${probe}"></iframe><embed src="${probe}"/>
      <video poster="${probe}" src="${probe}" autoplay=""><track src="${probe}" default=""/></video><object data="${probe}"></object>
      <audio src="${probe}" preload="auto"></audio><input type="image" src="${probe}"/><noscript><img src="${probe}"/></noscript>
      <svg xmlns="http://www.w3.org/2000/svg" onload="${script}"><image href="${probe}"/><use href="${probe}#a"/>
      <filter><feImage href="${probe}"/></filter></svg>`;
    const xml = `<?xml-stylesheet type="text/xsl" href="${probe}"?><?xml-stylesheet type="text/css" href="${probe}"?>
      <!DOCTYPE html SYSTEM "${probe}" [<!ENTITY e SYSTEM "${probe}">]><html xmlns="http://www.w3.org/1999/xhtml">&e;${html}</html>`;
    for (const [kind, markup] of [["html", html], ["xml", xml]]) {
      await visit(`${url}?unguarded#${new URLSearchParams({ kind, markup, selector: "*" })}`);
      await setTimeout(500);
      assert.ok((await text("#source")).includes(`<script>${script}</script>`), kind);
      assert.deepEqual(await texts("#source :not(span, mark)"), []);
      assert.equal(await tab.page.evaluate(() => window.ran), undefined);
      const loaded = await tab.page.evaluate(() => performance.getEntriesByType("resource").map((it) => it.name));
      assert.deepEqual(loaded.filter((it) => !it.startsWith(`${url}assets/`)), []);
    }
    assert.deepEqual(requests.filter((path) => path.includes("probe")), []);
  });

  test("a link brings the whole state back", async () => {
    await open({ tool: "nonsense" });
    await enter({ selector: "[a='#&=+% é']:--b", markup: "<b a='#&=+% é'>\n</b>", definitions: "--b=b" });
    await enter({ tool: "php" });
    await click("[value=fast]");
    await tab.page.waitForFunction(() => location.hash.includes("fast"));
    const shown = await text("main");
    assert.equal(await text("#count"), "1 match");
    await visit(await tab.page.evaluate(() => location.href));
    assert.equal(await text("main"), shown);
  });

  test("the keyboard reaches everything", async () => {
    await visit(`${url}#v=2&selector=`);
    const tabTo = async (css) => {
      for (let presses = 0; !(await tab.page.$(`${css}:focus`)); presses++) {
        assert.ok(presses < 20, css);
        await tab.page.keyboard.press("Tab");
      }
    };
    await tabTo("#selector");
    await tab.page.keyboard.type("nav a");
    await settled();
    await tabTo("#copy");
    await tab.page.$eval("#copy", (it) => {
      window.said = [];
      const announcement = document.getElementById("announcement");
      new MutationObserver(() => window.said.push([it.textContent, it.ariaLabel, announcement.textContent])).observe(it, { childList: true });
    });
    await tab.page.keyboard.press("Enter");
    await tab.page.waitForFunction(() => window.said.length === 2);
    assert.deepEqual(await tab.page.evaluate(() => window.said), [["Copied", null, "Copied"], ["Copy", "Copy the XPath", ""]]);
    const xpath = await text("#xpath");
    await tabTo("#tool");
    await tab.page.keyboard.press("ArrowDown");
    await settled();
    assert.deepEqual(await texts(".line h3"), ["Playwright"]);
    await tabTo("#next");
    await tab.page.keyboard.press("Enter");
    await tab.page.keyboard.press("Enter");
    assert.deepEqual(await texts("mark.current"), ['<a href="/menu">Menu</a>']);
    await tab.page.$eval("#markup", (it) => { it.focus(); it.select(); });
    await chord("v");
    await tab.page.waitForFunction((xpath) => document.getElementById("markup").value === xpath, {}, xpath);
  });

  test("on a phone, Next stays put, the counter is whole and the count is beside the selector", async () => {
    await tab.page.setViewport(PHONE);
    await open({ selector: "b", markup: "<b></b>".repeat(12_000) });
    const box = (css) => tab.page.$eval(css, (it) => it.getBoundingClientRect().toJSON());
    assert.ok((await box("#count")).top - (await box("#selector")).bottom < 30);
    await tab.page.click("#next");
    const first = await box("#next");
    for (const label of ["Next", "Previous", "Previous"]) await press(label);
    assert.match(await text("#position"), /^12,000 of 12,000/);
    assert.deepEqual(await box("#next"), first);
    assert.ok(await tab.page.$eval("#position", (it) => it.scrollWidth <= it.clientWidth && it.clientHeight < 24));
  });

  test("it fits a phone, and axe finds no fault", async () => {
    for (const [viewport, selector] of [[WIDE, "li:is(li, :frist-child)"], [WIDE, "//li[@class='dish']"], [PHONE, `.${"long".repeat(20)} >`]]) {
      await tab.page.setViewport(viewport);
      await open({ selector, definitions: "--a=a" });
      assert.equal(await tab.page.evaluate(() => matchMedia("(prefers-color-scheme: dark)").matches), tab.isDark);
      assert.ok(await tab.page.$eval("html", (it) => it.scrollWidth <= it.clientWidth));
      await tab.page.evaluate(axe.source);
      const faults = await tab.page.evaluate(async () => (await window.axe.run()).violations.flatMap((it) => it.nodes.map((node) => `${it.id} ${node.html}`)));
      assert.deepEqual(faults, []);
    }
    assert.deepEqual(tab.errors, []);
  });
});
