"""Runs the tables of docs/engines.md: where browsers and parsers differ, and the engines' limits."""

from __future__ import annotations

import re
from contextlib import ExitStack, closing

import workers
from adapters import Adapter, InBrowser, InLxml, InWorker
from firefox import firefox
from harness import ROOT, Browser, Tally, chromium, finish, translate
from xslt import InJava, InLibxslt

LAST_MATCHES = "([key, selector]) => [...loaded.get(key).querySelectorAll('*')].at(-1).matches(selector)"
TAKES_FRAGMENTS = """() => [document.createDocumentFragment(), document.createElement('p').attachShadow({mode: 'open'})]
    .map(context => { try { return !!document.evaluate('*', context); } catch { return false; } })"""


def table(heading: str) -> list[dict[str, str]]:
    section = (ROOT / "docs/engines.md").read_text().split(f"\n## {heading}\n")[1].split("\n## ")[0]
    lines = [line for line in section.splitlines() if line.startswith("| ")]
    header, *rows = ([cell.strip(" `").replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", it)] for it in lines)
    assert rows, heading
    return [dict(zip(header, row, strict=True)) for row in rows]


def said(holds: object) -> str:
    return "yes" if holds else "no"


def finds(adapter: Adapter, document: str, row: dict[str, str], among: str = "//*") -> str:
    [xpath] = translate([row["Selector"]], "--dialect", "css", "--document", document, "--scope", "document")
    adapter.load(f"<!doctype html><html n=0><body>{row['Markup']}")
    [found] = adapter.select("*", [f"/*[count({xpath} | {among}) < count({xpath}) + count({among})]"])
    return found if found.startswith("error") else said(found)


def check_browsers(tally: Tally, browsers: dict[str, Browser]) -> None:
    for name, browser in browsers.items():
        adapter = InBrowser(browser, "page", "page")
        for row in table("Where Firefox differs from Chromium"):
            case = f"{row['Selector']} on {row['Markup']} in {name}"
            tally.compare(finds(adapter, "browser", row, "(//*)[last()]"), row["Chromium"], f"our XPath for {case}")
            tally.compare(said(browser.evaluate(LAST_MATCHES, ["page", row["Selector"]])), row[name], case)
        tally.compare(browser.evaluate(TAKES_FRAGMENTS), [False, False], f"fragments in {name}")


def check_jdk_stylesheets(tally: Tally, jdk: workers.Worker) -> None:
    sheet = (
        '<stylesheet xmlns="http://www.w3.org/1999/XSL/Transform" version="1.0"><output method="text"/>'
        '<template match="/*"><value-of select="count(descendant-or-self::*[@a]/*)"/></template></stylesheet>'
    )
    processors: list[tuple[InJava | InLibxslt, str]] = [(InJava(jdk), "1"), (InLibxslt("xml"), "0")]
    for processor, count in processors:
        processor.load("<r><b/></r>")
        tally.compare(processor.transform(sheet), count, "the fault of the JDK's XSLT")


def main() -> None:
    tally = Tally("facts about engines")
    with ExitStack() as stack:
        browsers: dict[str, Browser] = {
            "Chromium": stack.enter_context(chromium()),
            "Firefox": stack.enter_context(firefox()),
        }
        ruby, php, jdk = (
            stack.enter_context(closing(workers.Worker(it))) for it in (workers.RUBY, workers.PHP, workers.JDK)
        )
        check_browsers(tally, browsers)
        check_jdk_stylesheets(tally, jdk)
        parsers: list[tuple[str, str, list[Adapter]]] = [
            ("Browser", "browser", [InBrowser(browser, "page", "page") for browser in browsers.values()]),
            ("HTML5", "html5", [InWorker(ruby, "html5"), InLxml("html5"), InLxml("html5 with namespaces")]),
            ("libxml2 2.14", "html", [InLxml("html4")]),
            ("libxml2 2.9", "html", [InWorker(ruby, "html4"), InWorker(php, "html4")]),
        ]
        for row in table("Where parsers differ from a browser"):
            for column, document, adapters in parsers:
                found = {finds(adapter, document, row) for adapter in adapters}
                tally.compare(found, {row[column]}, f"{row['Selector']} on {row['Markup']} in {column}")
    finish(tally)


if __name__ == "__main__":
    main()
