"""The CSS for an XPath selects what the XPath does, in each tool that it is printed for.

    python tests/engines/to_css.py [--seed N] [--count N] [FILE]

The XPaths are random, or the lines of FILE. For a file, the reasons for refusals are tallied too.
"""

from __future__ import annotations

import argparse
import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

import parsel
from lxml import etree
from lxml.cssselect import CSSSelector
from playwright.sync_api import Page

import workers
from grow import Element, grow
from harness import Tally, chromium, finish, selpath

NAMES = ["div", "p", "li", "span", "*", "*"] * 3 + ["x.y"]
ATTRIBUTES = ["@id", "@class", "@class", "@href", "@data-k", "@type"] * 2 + ["@a.b"]
VALUES = ["'a'", "'b'", "'a b'", "''", "'A'"] * 2 + [
    "'1x'",
    "'é:\"'",
    '"it\'s"',
    "'a\\41'",
    "'w-[1/2].x'",
    "'a\tb'",
    "'-'",
    "'-1'",
]
AXES = ["", "", "", "", "", "descendant::", "self::", "parent::", "ancestor::", "following-sibling::"]
RARE_AXES = ["preceding-sibling::", "ancestor-or-self::", "descendant-or-self::", "following::", "preceding::"]
# The tree is built node by node, as HTML's parser would move some of it.
BUILD = """(page, markup) => {
    const copy = node => {
        if (node.nodeType !== 1) return page.importNode(node);
        const element = page.createElement(node.tagName);
        for (const {name, value} of node.attributes) element.setAttribute(name, value);
        element.append(...[...node.childNodes].map(copy));
        return element;
    };
    page.documentElement.replaceWith(copy(new DOMParser().parseFromString(markup, 'text/xml').documentElement));
    return page;
}"""
JUDGE = f"""([cases, isXml]) => cases.map(([markup, label, xpath, selectors]) => {{
    const page = isXml ? new DOMParser().parseFromString(markup, 'text/xml')
        : ({BUILD})(document.implementation.createHTMLDocument(), markup);
    const context = label === null ? page : page.querySelector(`[n="${{label}}"]`);
    const labels = nodes => [...nodes].map(it => it.getAttribute?.('n') ?? it.nodeName).join(' ');
    const found = page.evaluate(xpath, context, null, 7);
    const run = css => {{ try {{ return labels(context.querySelectorAll(css)); }} catch {{ return 'invalid'; }} }};
    const expected = labels(Array.from({{length: found.snapshotLength}}, (_, i) => found.snapshotItem(i)));
    return [expected, ...selectors.map(css => css === null ? null : run(css))];
}})"""


class Writer:
    """Random XPath, most of which has CSS."""

    def __init__(self, random: Random) -> None:
        self.random = random

    def one_of(self, *choices: Callable[[], str]) -> str:
        return self.random.choice(choices)()

    def whole(self) -> str:
        start = self.random.choice(["//", "//", "//", "//", "/html/body/", "/*/*/", "./", ".//", ".//", ""])
        ending = self.random.choice(["/text()", "//text()", "/@href", "//@id", *[""] * 16])
        first, second = start + self.path(2), self.random.choice([start, start, "//"]) + self.path(2)
        return self.random.choice([f"{first} | {second}", f"({first} | {second})[@id]/*", *[first] * 10]) + ending

    def path(self, depth: int) -> str:
        steps = (self.random.choice(["/", "/", "/", "//"]) + self.step(depth) for _ in range(self.random.randint(0, 2)))
        return self.step(depth) + "".join(steps)

    def step(self, depth: int) -> str:
        pick = self.random.choice
        if self.random.random() < 0.12:
            return pick(
                ["..", "..", ".", "following-sibling::*[1]", "preceding-sibling::*[1]", "following-sibling::*[2]"]
            )
        predicates = (f"[{self.test(depth - 1)}]" for _ in range(pick([0, 0, 1, 1, 2]) if depth else 0))
        return pick(AXES * 2 + RARE_AXES) + pick(NAMES) + "".join(predicates)

    def test(self, depth: int) -> str:
        pick = self.random.choice
        attribute, value, number = pick(ATTRIBUTES), pick(VALUES), pick([0, 1, 1, 2, 2, 3])
        sign, index = pick(["=", "!=", "<", "<=", ">", ">="]), pick([number, number, "last()", f"last() - {number}"])
        letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
        simple = [
            attribute,
            f"{attribute} = {value}",
            f"{value} != {attribute}",
            f"string({attribute}) {pick(['=', '!='])} {value}",
            f"{pick(['contains', 'starts-with'])}({attribute}, {value})",
            f"contains(translate({attribute}, '{letters}', '{letters.lower()}'), {value})",
            f"contains(concat(' ', normalize-space({attribute}), ' '), {value[0]} {value[1:-1]} {value[0]})",
            pick(
                [
                    f"contains(., {value})",
                    f"local-name() = '{pick(NAMES)}'",
                    f"string-length({attribute}) > 0",
                    "true()",
                    "false()",
                ]
            ),
            f"{index}",
            pick([f"position() {sign} {index}", f"{index} {sign} position()"]),
            f"position() mod {pick([1, 2, 3])} {pick(['=', '!='])} {number}",
            f"count({self.step(0)}) {sign} {number}",
        ]
        return self.one_of(
            *[lambda: pick(simple)] * 6,
            lambda: f"not({self.test(depth)})",
            lambda: f"({self.test(depth)} {pick(['and', 'or'])} {self.test(depth)})",
            lambda: self.path(depth),
            lambda: f"{self.step(depth)}/{attribute} {pick(['=', '!='])} {value}",
            lambda: f"{self.step(depth)} | {attribute}",
        )


@dataclass
class Case:
    xpath: str
    root: Element
    # None is the document.
    context: Element | None

    @property
    def markup(self) -> str:
        return etree.tostring(self.root, encoding="unicode")

    @property
    def label(self) -> str | None:
        return None if self.context is None else self.context.get("n")


def grown(xpath: str, random: Random) -> Case:
    root, context = grow(xpath, random)
    return Case(xpath, root, None if xpath.lstrip("( ").startswith("/") else context)


def convert(xpaths: Sequence[str], *options: str) -> list[Any]:
    return selpath(["--dialect", "xpath", "--emit", "css", *options], xpaths)


def judge(page: Page, cases: Sequence[tuple[Case, list[str | None]]], is_xml: bool = False) -> list[list[str | None]]:
    """For each case, what Chromium finds by its XPath, and then by each of its selectors."""
    found: list[list[str | None]] = page.evaluate(
        JUDGE, [[(case.markup, case.label, case.xpath, selectors) for case, selectors in cases], is_xml]
    )
    return found


def with_css(cases: Sequence[Case], *options: str) -> list[tuple[Case, str]]:
    pairs = zip(cases, convert([case.xpath for case in cases], *options), strict=True)
    return [(case, record["css"]) for case, record in pairs if "css" in record and not breaks_assumption(case, record)]


def breaks_assumption(case: Case, record: Any) -> bool:
    """Whether the CSS is reported to ignore a value's case, and the document has the value in another."""
    if all(it["kind"] != "value-case" for it in record.get("assumptions", [])):
        return False
    literals = [it[1:-1] for it in re.findall(r"""'[^']*'|"[^"]*\"""", case.xpath)]
    values = {value for element in case.root.iter("*") for value in element.values()}
    return any(it.strip().lower() in value.lower() and it.strip() not in value for it in literals for value in values)


def in_chromium(page: Page, cases: Sequence[Case], document: str) -> Tally:
    tally = Tally(f"Chromium, {document}")
    converted = with_css(cases, "--document", document)
    judged = judge(page, [(case, [css]) for case, css in converted], document == "xml")
    for (case, css), (expected, found) in zip(converted, judged, strict=True):
        tally.compare(found, expected, f"{case.xpath}\n  {css}")
    return tally


def in_playwright(page: Page, cases: Sequence[Case]) -> Tally:
    tally = Tally("Playwright")
    converted = with_css(cases, "--for", "playwright")
    page.set_content("<!doctype html>")
    for (case, css), (expected,) in zip(converted, judge(page, [(case, []) for case, _ in converted]), strict=True):
        page.evaluate(f"markup => void ({BUILD})(document, markup)", case.markup)
        start = page if case.label is None else page.locator(f'[n="{case.label}"]')
        found = start.locator(css).evaluate_all("all => all.map(it => +it.getAttribute('n'))")
        tally.compare(" ".join(map(str, sorted(found))), expected, f"{case.xpath}\n  {css}")
    return tally


def in_python(cases: Sequence[Case]) -> list[Tally]:
    by_parsel, by_lxml = Tally("parsel"), Tally("lxml")
    for case, css in with_css(cases, "--for", "scrapy"):
        start = parsel.Selector(root=case.root if case.context is None else case.context, type="html")
        by_parsel.compare(start.css(css).getall(), start.xpath(case.xpath).getall(), f"{case.xpath}\n  {css}")
    for case, css in with_css(cases, "--for", "lxml"):
        element = case.root if case.context is None else case.context
        by_lxml.compare(
            CSSSelector(css, translator="html")(element), element.xpath(case.xpath), f"{case.xpath}\n  {css}"
        )
    return [by_parsel, by_lxml]


def in_nokogiri(cases: Sequence[Case]) -> Tally:
    tally = Tally("Nokogiri")
    with closing(workers.Worker(workers.RUBY)) as worker:
        for case, css in with_css(cases, "--for", "nokogiri"):
            worker.ask("load", "xml", case.markup)
            path = "." if case.label is None else f"//*[@n={case.label}]"
            [found], [expected] = worker.ask("css", path, css), worker.select(path, [case.xpath])
            tally.compare(found, expected, f"{case.xpath}\n  {css}")
    return tally


def selects_elements(xpath: str) -> bool:
    """Whether it is a path, and none of its members ends at a text, a comment or an attribute."""
    while (shorter := re.sub(r"""'[^']*'|"[^"]*"|\[[^\[\]'"]*\]""", "", xpath)) != xpath:
        xpath = shorter
    return not re.search(r"(text\(\)|comment\(\)|node\(\)|@[\w:*.-]+)[\s)]*(\||$)|^\s*[\w-]+\(.", xpath)


def tally_refusals(xpaths: Sequence[str]) -> None:
    records = convert([xpath for xpath in xpaths if selects_elements(xpath)])
    reasons = Counter(record["error"]["message"] for record in records if "css" not in record)
    converted = len(records) - reasons.total()
    print(f"Of {len(records)} that select elements, {converted} are converted ({converted / len(records):.1%})")
    for reason, count in reasons.most_common():
        print(f"{count:5} {reason}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=1500, help="how many random XPaths")
    parser.add_argument("--every", type=int, default=8, help="Playwright is slow, and gets one in so many")
    options = parser.parse_args()
    random = Random(options.seed)
    if options.file:
        xpaths = options.file.read_text().splitlines()
        tally_refusals(xpaths)
        xpaths *= 3
    else:
        xpaths = [Writer(random).whole() for _ in range(options.count)]
    cases = [grown(xpath, random) for xpath in xpaths]
    with chromium() as page:
        tallies = [in_chromium(page, cases, "browser"), in_chromium(page, cases[::4], "xml")]
        tallies.append(in_playwright(page, cases[:: options.every]))
    tallies += [*in_python(cases), in_nokogiri(cases)]
    for tally in tallies:
        print(f"{tally.name}: {tally.with_matches} have matches")
    finish(*tallies)


if __name__ == "__main__":
    main()
