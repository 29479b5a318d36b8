"""Random selectors on random pages: querySelectorAll against our XPath in four real engines.

Usage: differential.py [SEED [PAGES]]
"""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

from lxml import etree
from playwright.sync_api import Page

import generate
from harness import Tally, chromium, finish, translate

SAXON_JAR = "/usr/share/java/Saxon-HE.jar"
SAXON_FACTORY = "net.sf.saxon.xpath.XPathFactoryImpl"
NO_JDK_LIMITS = ["-Djdk.xml.xpathExprOpLimit=0", "-Djdk.xml.xpathExprGrpLimit=0", "-Djdk.xml.xpathTotalOpLimit=0"]

# Each scope, as the browser's own matcher gives it. With `xml`, the page is first copied to an XML document.
EXPECTED = """([lists, scope, path, xml]) => {
    const page = xml ? new DOMParser().parseFromString(xml, 'application/xml') : document;
    const context = page.evaluate(path, page, null, 9).singleNodeValue;
    const all = [...page.querySelectorAll('*')];
    const below = (prefix, list) => [...context.querySelectorAll(list.map(it => prefix + it).join())];
    return lists.map(list => {
        const found = {
            query: () => below('', list),
            within: () => below(context === page ? '' : ':scope ', list),
            self: () => context !== page && context.matches(list.join()) ? [context] : [],
            document: () => [...page.querySelectorAll(list.join())],
            bare: () => below(':scope > ', list),
        }[scope]();
        return all.filter(it => found.includes(it)).map(it => it.getAttribute('n')).join(' ');
    });
}"""
EVALUATE = """([expressions, path]) => expressions.map(expression => {
    const context = document.evaluate(path, document, null, 9).singleNodeValue;
    const nodes = document.evaluate(expression, context, null, 7);
    return Array.from({length: nodes.snapshotLength}, (_, i) => nodes.snapshotItem(i).getAttribute('n')).join(' ');
})"""
SHAPE = (
    "[...document.querySelectorAll('*')].map(it => [it.getAttribute('n'), it.parentElement?.getAttribute('n') ?? null])"
)


@dataclass
class Case:
    selector: str
    xpath: str
    expected: str
    where: str

    def __str__(self) -> str:
        return f"{self.selector} {self.where}\n  {self.xpath[:400]}"


def rounds(random: Random, size: int) -> Iterator[tuple[str, str]]:
    """Pairs of a scope and the path to a context node."""
    yield from [("query", "/"), ("document", "/*/*[2]")]
    for scope in ("query", "within", "self", "bare"):
        yield scope, f"/descendant::*[*][position() <= {random.randint(1, size // 4)}][last()]"


def cases(page: Page, lists: list[list[str]], scope: str, path: str, options: list[str], xml: str = "") -> list[Case]:
    if scope in ("within", "bare"):
        lists = [members for members in lists if ":scope" not in "".join(members)]
    selectors = [", ".join(members) for members in lists]
    expected = page.evaluate(EXPECTED, [lists, scope, path, xml])
    xpaths = translate(selectors, "--dialect", "css", "--scope", scope, *options)
    where = f"in {scope} at {path}"
    return [Case(s, xpath, e, where) for s, xpath, e in zip(selectors, xpaths, expected, strict=True) if xpath]


def in_libxml2(tree: Any, path: str, xpath: str) -> str:
    if path == "/":
        # lxml starts a relative path at the root element.
        found = etree.XSLT(stylesheet(xpath))(tree)
        return str(found).strip()
    return " ".join(element.get("n") for element in tree.xpath(path)[0].xpath(xpath))


def stylesheet(xpath: str) -> Any:
    sheet = etree.XML(
        '<stylesheet xmlns="http://www.w3.org/1999/XSL/Transform" version="1.0"><output method="text"/>'
        '<template match="/"><for-each><value-of select="concat(@n, \' \')"/></for-each></template></stylesheet>'
    )
    sheet[1][0].set("select", xpath)
    return sheet


class JavaEngine:
    """Collects cases, to run them all in one process."""

    def __init__(self, name: str, flags: list[str], arguments: list[str]) -> None:
        self.tally = Tally(name)
        self.command = ["java", *flags, str(Path(__file__).with_name("Evaluate.java")), *arguments]
        self.lines: list[str] = []
        self.cases: list[Case] = []

    def add(self, xml: str, path: str, more: list[Case]) -> None:
        self.lines += ["D" + xml.replace("\n", "&#10;"), "C" + path, *("X" + case.xpath for case in more)]
        self.cases += more

    def results(self) -> list[str]:
        return subprocess.check_output(self.command, input="\n".join(self.lines), text=True).splitlines()

    def run(self) -> Tally:
        for case, found in zip(self.cases, self.results(), strict=True):
            self.tally.compare(found, case.expected, str(case))
        return self.tally


def main(seed: int = 1, pages: int = 30) -> None:
    browser, libxml2 = Tally("Chromium"), Tally("libxml2")
    saxon = JavaEngine("Saxon", ["-cp", SAXON_JAR], [SAXON_FACTORY])
    jdk = JavaEngine("JDK", NO_JDK_LIMITS, [])
    names = ["--element-names", ",".join(generate.NAMES)]
    with chromium() as page:
        for number in range(seed * 1000, seed * 1000 + pages):
            random = Random(number)
            html = generate.PageWriter(random).page()
            page.goto("about:blank")
            page.set_content(html)
            shape = page.evaluate(SHAPE)
            tree = etree.HTML(html.encode(), etree.HTMLParser(encoding="utf-8")).getroottree()
            # libxml2 builds another tree from some markup, and no XPath can mend that.
            same_tree = shape == [[it.get("n"), it.xpath("string(../@n)") or None] for it in tree.iter("*")]
            has_stray_input = bool(page.evaluate("document.querySelector('svg > input')"))
            xml = page.evaluate("new XMLSerializer().serializeToString(document.documentElement)")
            xml = xml.replace("<html ", '<html xmlns:xlink="http://www.w3.org/1999/xlink" ', 1)
            for scope, path in rounds(random, len(shape)):
                lists = generate.selectors(random, 100)
                found = cases(page, lists, scope, path, ["--document", "browser", *names])
                for case, result in zip(
                    found, page.evaluate(EVALUATE, [[it.xpath for it in found], path]), strict=True
                ):
                    browser.compare(result, case.expected, f"page {number}: {case}")
                if same_tree and not has_stray_input:
                    for case in cases(page, lists, scope, path, ["--document", "html", *names]):
                        libxml2.compare(in_libxml2(tree, path, case.xpath), case.expected, f"page {number}: {case}")
                # In XML a browser reads no `<meta>`, and keeps the form states of a live page only.
                plain = [it for it in lists[-50:] if not any(f":{s}" in "".join(it) for s in generate.STATES[2:14])]
                plain = [it for it in plain if ":lang" not in "".join(it) or "<meta" not in html]
                saxon.add(xml, path, cases(page, plain, scope, path, ["--any-namespace", "--xpath", "2.0"], xml))
                jdk.add(xml, path, cases(page, plain, scope, path, ["--any-namespace"], xml))
    finish(browser, libxml2, saxon.run(), jdk.run())


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
