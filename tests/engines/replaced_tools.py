"""The tools that docs/recipes.md says selpath replaces: each difference that it lists, and that there is no other."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass
from random import Random
from typing import Any

import cssselect
import lxml.cssselect
import parsel.csstranslator

import workers
from adapters import Adapter, InLxml, InWorker
from differences import DIFFERENCES, Difference
from generate import PageWriter
from harness import ROOT, Tally, chromium, finish, translate
from judge import Judge
from queries import QueryWriter, written

MANUAL = (ROOT / "docs/recipes.md").read_text()
PAGES = 20
QUERIES_ON_A_PAGE = 250
REFUSED = "error"


@dataclass
class Tool:
    name: str
    # Words from its row in the manual's first table.
    row: str
    adapter: Adapter
    select: Callable[[str, list[str]], list[str]]

    @property
    def options(self) -> list[str]:
        [options] = re.findall(rf"^\|[^|]*{re.escape(self.row)}[^|]*\| `(--[^`]*)` \|$", MANUAL, re.MULTILINE)
        return str(options).split()

    def both(self, path: str, selectors: list[str]) -> list[tuple[str, ...]]:
        """What the tool selects and what selpath does, in the tool's own tree."""
        xpaths = translate(selectors, *self.options)
        found = iter(self.adapter.select(path, [xpath for xpath in xpaths if xpath]))
        ours = [next(found) if xpath else REFUSED for xpath in xpaths]
        pairs = zip(self.select(path, selectors), ours, strict=True)
        return [tuple(REFUSED if it.startswith("error") else it.strip() for it in pair) for pair in pairs]


def in_python(name: str, row: str, parser: str, translator: Any) -> Tool:
    def select(path: str, selector: str) -> str:
        try:
            return adapter.select(path, [translator.css_to_xpath(selector)])[0]
        except (cssselect.SelectorError, ValueError):
            return REFUSED

    adapter = InLxml(parser)
    return Tool(name, row, adapter, lambda path, selectors: [select(path, it) for it in selectors])


def tools(stack: ExitStack) -> list[Tool]:
    ruby, php = (stack.enter_context(closing(workers.Worker(command))) for command in (workers.RUBY, workers.PHP))

    def in_worker(name: str, row: str, worker: workers.Worker, parser: str, request: str = "css") -> Tool:
        return Tool(name, row, InWorker(worker, parser), lambda path, selectors: worker.ask(request, path, *selectors))

    return [
        in_python("cssselect", "`HTMLTranslator`", "html4", cssselect.HTMLTranslator()),
        in_python("lxml", "lxml's `cssselect`", "html4", lxml.cssselect.LxmlHTMLTranslator()),
        in_python("parsel", "parsel", "html4", parsel.csstranslator.HTMLTranslator()),
        in_python("cssselect on XML", "`GenericTranslator`", "xml", cssselect.GenericTranslator()),
        in_worker("Symfony", "Symfony", php, "html4"),
        in_worker("Nokogiri", "`css` on an HTML4 document", ruby, "html4"),
        in_worker("Nokogiri HTML5", "`css` on an HTML5 document", ruby, "html5"),
        in_worker("Nokogiri's NodeSet", "`css` on a `NodeSet`", ruby, "html4", "css on a set"),
        in_worker("Nokogiri on XML", "`css` on XML", ruby, "xml"),
    ]


def check_listed(tally: Tally, tool: Tool, difference: Difference) -> None:
    tool.adapter.load(difference.markup)
    [found] = tool.both(difference.path, [difference.selector])
    tally.compare(found, (difference.theirs, difference.ours), f"{tool.name}: {difference.selector}")


def check_unlisted(tally: Tally, tool: Tool, page: PageWriter, markup: str, random: Random) -> None:
    tool.adapter.load(markup)
    path = f"descendant::*[@n = {random.choices(range(1, len(page.sizes) + 1), page.sizes)[0]}]"
    selectors = [written(query) for query in QueryWriter(random, page).queries(QUERIES_ON_A_PAGE)]
    listed = [it.kind for it in DIFFERENCES if tool.name in it.tools]
    for selector, (theirs, ours) in zip(selectors, tool.both(path, selectors), strict=True):
        is_listed = theirs != ours and any(re.search(kind, selector) for kind in listed)
        # A refusal is loud, and Nokogiri notices an unknown pseudo-class only when it has an element to test.
        if REFUSED not in (theirs, ours) and not is_listed:
            tally.compare(ours, theirs, f"{tool.name}: {selector}")


def main() -> None:
    listed, unlisted = Tally("listed differences"), Tally("agreement with replaced tools")
    section = MANUAL.split("\n## Differences")[1].split("\n## ")[0]
    in_manual = {it.replace("\\|", "|") for it in re.findall(r"^\| `(.*?)`", section, re.MULTILINE)}
    listed.compare(in_manual, {it.selector for it in DIFFERENCES}, "the manual's rows")
    with ExitStack() as stack:
        judge = Judge(stack.enter_context(chromium()), "page", "page")
        for tool in tools(stack):
            for difference in DIFFERENCES:
                if tool.name in difference.tools:
                    check_listed(listed, tool, difference)
            for seed in range(PAGES):
                random = Random(seed)
                page = PageWriter(random)
                markup = page.page()
                if tool.name.endswith("XML"):
                    judge.load(markup)
                    markup = re.sub(' xmlns="[^"]*"', "", judge.as_xml())
                check_unlisted(unlisted, tool, page, markup, random)
    finish(listed, unlisted)


if __name__ == "__main__":
    main()
