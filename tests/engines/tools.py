"""What `--for TOOL` prints, passed as it is to that tool, on the page and on an element. Chromium is the judge."""

from __future__ import annotations

import io
import json
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from functools import reduce
from typing import Any
from urllib.parse import quote
from xml.sax.saxutils import quoteattr

import lxml.html
import parsel
from lxml import etree
from playwright.sync_api import Error, Page
from robot.api import TestSuite
from robot.libraries.BuiltIn import BuiltIn
from selenium import webdriver
from selenium.webdriver.common.by import By

import workers
from adapters import InBrowser, InWorker
from harness import CHROMIUM_FLAGS, NODE_MODULES, Tally, chromium, chromium_path, finish, node, selpath, translate
from judge import Judge, Round
from queries import Member, written

BODY = """<body n="2"><nav n="3"><a n="4" href="/">Home</a><ul n="5"><li n="6"><a n="7">x</a></li></ul></nav>
<section n="8" class="card"><h2 n="9">Tea</h2><ul n="10"><li n="11" class="on"><a n="12" href="/t">y</a></li>
<li n="13"><button n="14" type="submit"><svg n="15"><path n="16"></path></svg></button></li></ul></section></body>"""
HTML = f'<!doctype html><html n="1"><head n="0"></head>{BODY}</html>'
XML = {"plain": f'<html n="1" xmlns="urn:page">{BODY}</html>', "short": f'<html n="1">{BODY}</html>'}
ELEMENT = 8
QUERIES = (
    *((Member(it),) for it in ["a", "html", ".card", "li:last-child", "li:has(> a[href])", "[type=submit]"]),
    *((Member(first, (rest,)),) for first, rest in [("nav", " a"), ("section", " li"), ("button", " svg")]),
    (Member("ul", (" > li",)), Member("h2"), Member("svg", (" > path",))),
    (Member("a"), Member("h2", (" + ul",))),
)
XMLDOM = """([xml, path, xpaths]) => {
    const xpath = require('xpath'), page = new (require('@xmldom/xmldom').DOMParser)().parseFromString(xml, 'text/xml');
    return xpaths.map(it => xpath.select(it, xpath.select1(path, page)).map(node => node.getAttribute('n')).join(' '));
}"""
SHEET = """<stylesheet xmlns="http://www.w3.org/1999/XSL/Transform" version="1.0"><output method="text"/>
<template match="/"><for-each select={}><for-each select={}><value-of select="concat(@n, ' ')"/></for-each></for-each>
</template></stylesheet>"""
SUITE = """*** Settings ***
Library    SeleniumLibrary    run_on_failure=None
*** Keywords ***
Find
    [Arguments]    ${locator}
    ${matches}=    Get WebElements    ${locator}
    ${labels}=    Evaluate    " ".join([it.get_dom_attribute("n") for it in $matches])
    Call Method    ${FOUND}    append    ${labels}
*** Test Cases ***
"""

# The labels of what each XPath selects in the markup, from the node at a path.
Run = Callable[[str, str, list[str]], list[str]]


def each(find: Callable[[str, str, str], Iterator[Any]]) -> Run:
    return lambda markup, path, xpaths: [" ".join(find(markup, path, xpath)) for xpath in xpaths]


def in_robot(driver: webdriver.Chrome) -> Run:
    """Each locator is pasted into a suite's text."""

    def run(markup: str, path: str, locators: list[str]) -> list[str]:
        class Listener:
            def start_test(self, *_: object) -> None:
                library: Any = BuiltIn().get_library_instance("SeleniumLibrary")
                library.register_driver(driver, "ours")
                BuiltIn().set_test_variable("${FOUND}", found)

            def end_test(self, _: object, result: Any) -> None:
                found.extend([] if result.passed else [result.message])

        found: list[str] = []
        driver.get(f"data:text/html;charset=utf-8,{quote(markup)}")
        start = "" if path == "." else f"xpath:{path} >> "
        suite = TestSuite.from_string(
            SUITE + "".join(f"T{n}\n    Find    {start}{it}\n" for n, it in enumerate(locators))
        )
        suite.run(output=None, log=None, report=None, stdout=io.StringIO(), listener=Listener())
        return found

    return run


def check_robot(run: Run, tally: Tally) -> None:
    """What it reads as its own syntax draws a warning, whose advice works. All else can be pasted."""
    values = ["a b", "a\xa0b", "a >> b", "#a", "a=b", "$a {b}", "a  b", "a\\b", "${EMPTY}a", "a\tb"]
    markup = "".join(f'<p n="{n}" title="{it}">x&nbsp;{n}</p>' for n, it in enumerate(values))
    records = selpath(
        ["--for", "robot"], [f"p[title={json.dumps(it, ensure_ascii=False)}]".replace(r"\t", r"\9 ") for it in values]
    )
    pasted, labels = [it["xpath"] for it in records], [str(n) for n in range(len(values))]
    escapes = {"\\": r"\\", "${": r"\${", "\t": r"\t", "  ": r"\x20\x20"}
    escaped = [reduce(lambda text, pair: text.replace(*pair), escapes.items(), it) for it in pasted]
    works = [found == label for found, label in zip(run(markup, ".", pasted), labels, strict=True)]
    tally.compare(works, ["warnings" not in it for it in records], "pasted into a suite")
    by_text = str(*translate(["p:text-is('x 1')"], "--for", "robot"))
    tally.compare(run(markup, ".", [*escaped, by_text]), [*labels, "1"], "with escapes")


def check_advice(page: Page, tally: Tally) -> None:
    """Each warning and note is true."""

    def counts(markup: str, css: str, *options: str) -> list[int]:
        page.set_content(markup)
        if "input" in markup:
            page.click("input")
        [record] = selpath(["--for", "playwright", *options], [css])
        said = len(record.get("warnings", []) + record.get("notes", []))
        return [page.locator(css).count(), page.locator(record["xpath"]).count(), said]

    tally.compare(counts("<input type=checkbox>", "input:checked"), [1, 0, 1], "a live page")
    tally.compare(counts("<p><b>Add</b></p>", "p:text-is('Add')"), [0, 1, 1], "own text")
    tally.compare(counts("<p><script>'Add'</script></p>", "p:has-text('Add')"), [0, 1, 1], "a script's text")
    page.set_content("<svg class=c><use xlink:href=a></svg><div><i></i></div>")
    for css, options in [(".c:first-of-type", ["--xpath", "2.0"]), ("use[xlink|href]", [])]:
        [record] = selpath(["--for", "playwright", *options], [css])
        try:
            found = page.locator(record["xpath"]).count()
        except Error:
            found = 0
        tally.compare([found, len(record["warnings"])], [0, 1], css)
    # From an element, a leading slash is relative here.
    tally.compare(page.locator("div").locator("xpath=//*").count(), 1, "a leading slash")
    [record] = selpath(["--for", "lxml"], ["table > tbody > tr"])
    rows = lxml.html.fromstring("<table><tr><td>1</table>").xpath(record["xpath"])
    tally.compare([rows, len(record["notes"])], [[], 1], "an implied tbody")


def tools(stack: ExitStack, page: Page) -> Iterator[tuple[str, Run]]:
    def by(adapter: InBrowser | InWorker) -> Run:
        return lambda markup, path, xpaths: (adapter.load(markup), adapter.select(path, xpaths))[1]

    def worker(command: list[str], parser: str) -> Run:
        return by(InWorker(stack.enter_context(closing(workers.Worker(command))), parser))

    def selenium(markup: str, path: str, xpath: str) -> Iterator[Any]:
        driver.get(f"data:text/html,{quote(markup)}")
        start = driver if path == "." else driver.find_element(By.XPATH, path)
        return (it.get_dom_attribute("n") for it in start.find_elements(By.XPATH, xpath))

    def playwright(markup: str, path: str, xpath: str) -> Iterator[Any]:
        live.set_content(markup)
        start = live if path == "." else live.locator(f"xpath={path}")
        return (it.get_attribute("n") for it in start.locator(xpath).all())

    def xslt(markup: str, path: str, xpath: str) -> Iterator[Any]:
        sheet = etree.XSLT(etree.XML(SHEET.format(quoteattr(path), quoteattr(xpath))))
        return iter(str(sheet(etree.XML(markup).getroottree())).split())

    options = webdriver.ChromeOptions()
    options.binary_location = chromium_path()
    # Chromium does not start as root with its sandbox on.
    for flag in ["--headless", *CHROMIUM_FLAGS, *["--no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(flag)
    driver = stack.enter_context(webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))))
    assert page.context.browser
    live = page.context.browser.new_page(offline=True)
    yield "selenium", each(selenium)
    yield "robot", in_robot(driver)
    yield "playwright", each(playwright)
    yield "browser", by(InBrowser(page, "tool", "page"))
    yield (
        "lxml",
        each(lambda it, path, xpath: (e.get("n") for e in lxml.html.fromstring(it).xpath(path)[0].xpath(xpath))),
    )
    yield "scrapy", each(lambda it, path, xpath: (e.attrib["n"] for e in parsel.Selector(it).xpath(path).xpath(xpath)))
    yield "nokogiri", worker(workers.RUBY, "html4")
    yield "nokogiri-html5", worker(workers.RUBY, "html5")
    yield "php", worker(workers.PHP, "html4")
    yield "php-html5", worker([str(NODE_MODULES.parent / "conda/bin/php"), *workers.PHP[1:]], "html5")
    yield "java", worker(workers.java([], []), "xml")
    yield "xslt", each(xslt)
    yield "xmldom", lambda *request: node(XMLDOM, request)


def main() -> None:
    tally = Tally("tools")
    with ExitStack() as stack:
        page = stack.enter_context(chromium())
        judges = {source: Judge(page, source, source) for source in ("page", "xml")}
        for tool, run in tools(stack, page):
            is_xml = tool in ("java", "xslt", "xmldom")
            scope = "subtree" if tool in ("lxml", "scrapy", "php", "php-html5") else "within"
            for style in ("plain", "short"):
                judge, markup = (judges["xml"], XML[style]) if is_xml else (judges["page"], HTML)
                judge.load(markup)
                xpaths = [str(it) for it in translate([written(it) for it in QUERIES], "--for", tool, "--style", style)]
                for turn in (Round(scope, context, QUERIES) for context in (None, ELEMENT)):
                    tally.compare(run(markup, turn.path, xpaths), judge.expected(turn), f"{tool}, {style}, {turn.path}")
            if tool == "robot":
                check_robot(run, tally)
        check_advice(page, tally)
    finish(tally)


if __name__ == "__main__":
    main()
