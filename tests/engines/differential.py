"""Random selectors on random pages: Chromium's querySelectorAll against our XPath in every engine."""

from __future__ import annotations

import argparse
import re
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import cache, lru_cache
from random import Random
from typing import Any

import blind_spots
import trees
import workers
from adapters import Adapter, InBrowser, InLxml, InWorker
from firefox import firefox
from generate import PageWriter
from harness import Browser, chromium, selpath
from judge import Judge, Round
from queries import QueryWriter, written
from workers import Case
from xslt import InJava, InLibxslt, Processor

QUERIES_IN_A_ROUND = 40
ROUNDS_OF_PATTERNS = 3
MOST_REFUSED = 0.1
# A little over the shares that the manual's differences come to.
MOST_ADMITTED = {"css": 0.004, "oga": 0.045}
# A pattern has no context node, so `:scope` and a leading combinator are refused too.
MOST_PATTERNS_REFUSED = 0.2
# From some markup a parser builds a tree that Chromium's cannot, and the judge has no answer.
LEAST_PAGES = 0.6


@dataclass
class Engine:
    name: str
    adapter: Adapter
    # What it parses: `page`, `fragment` or `xml`.
    source: str
    document: str
    dialect: str = "css"
    version: str = "1.0"
    counts: Counter[str] = field(default_factory=Counter)
    faults: list[tuple[str, str]] = field(default_factory=list)


def engines(stack: ExitStack, browser: Browser, pattern: str) -> Iterator[Engine]:
    """Those whose names match the pattern. No process starts before an engine needs it."""
    gecko = cache(lambda: stack.enter_context(firefox()))
    worker = cache(lambda *command: stack.enter_context(closing(workers.Worker(list(command)))))

    def nokogiri(parser: str) -> Any:
        return lambda: InWorker(worker(*workers.RUBY), parser)

    table: list[tuple[Any, ...]] = [
        ("Chromium", lambda: InBrowser(browser, "page", "page"), "page", "browser"),
        ("Firefox", lambda: InBrowser(gecko(), "page", "page"), "page", "browser"),
        ("Nokogiri HTML5", nokogiri("html5"), "page", "html5"),
        ("html5lib", lambda: InLxml("html5 with namespaces"), "page", "html5"),
        ("html5lib without namespaces", lambda: InLxml("html5"), "page", "html5"),
        ("lxml", lambda: InLxml("html4"), "page", "html"),
        ("Nokogiri HTML4", nokogiri("html4"), "page", "html"),
        ("PHP", lambda: InWorker(worker(*workers.PHP), "html4"), "page", "html"),
        ("Nokogiri HTML5 fragment", nokogiri("html5 fragment"), "fragment", "html5"),
        ("Nokogiri HTML4 fragment", nokogiri("html4 fragment"), "fragment", "html"),
        ("Nokogiri HTML4 fragment, oga", nokogiri("html4 fragment"), "fragment", "html", "oga"),
        ("Chromium on XML", lambda: InBrowser(browser, "xml", "xml"), "xml", "xml"),
        ("Firefox on XML", lambda: InBrowser(gecko(), "xml", "xml"), "xml", "xml"),
        ("lxml on XML", lambda: InLxml("xml"), "xml", "xml"),
        ("Saxon", lambda: InWorker(worker(*workers.SAXON), "xml"), "xml", "xml", "css", "2.0"),
        ("JDK", lambda: InWorker(worker(*workers.JDK), "xml"), "xml", "xml"),
        ("libxslt patterns on HTML", lambda: InLibxslt("html4"), "page", "html"),
        ("libxslt patterns", lambda: InLibxslt("xml"), "xml", "xml"),
        ("Saxon patterns", lambda: InJava(worker(*workers.SAXON)), "xml", "xml"),
        ("JDK patterns", lambda: InJava(worker(*workers.JDK)), "xml", "xml"),
    ]
    return (Engine(name, adapter(), *rest) for name, adapter, *rest in table if re.search(pattern, name))


def rounds(random: Random, page: PageWriter) -> list[Round]:
    """Every scope from an element, and some from the top. Large elements are likelier, as more matches in them."""

    def element() -> int:
        return random.choices(range(1, len(page.sizes) + 1), page.sizes)[0]

    from_top = ["query", random.choice(["within", "subtree", "bare", "document"])]
    from_elements = ["query", "within", "subtree", "self", "bare", "document"]
    contexts = [*((scope, None) for scope in from_top), *((scope, element()) for scope in from_elements)]
    writer = QueryWriter(random, page)
    return [
        Round(scope, context, tuple(writer.queries(QUERIES_IN_A_ROUND)), appends=random.random() < 0.2)
        for scope, context in contexts
    ]


@lru_cache(200)
def translated(turn: Round, *options: str) -> list[Any]:
    return selpath(options, [written(query) for query in turn.queries])


def judge_same_tree(engine: Engine, judge: Judge, markup: str) -> bool:
    """Gives the judge the tree that the engine's parser builds, if any markup makes Chromium build it."""
    tree = engine.adapter.load(markup)
    if engine.source == "xml":
        return bool(judge.load(markup))
    tree = trees.normalized(tree)
    doctype = "<!doctype html>" * (engine.source == "page")
    return tree == trees.normalized(judge.load(doctype + trees.markup(tree)))


def check(engine: Engine, judge: Judge, turn: Round, options: list[str], where: str) -> None:
    traits = {engine.document, engine.dialect, turn.scope, f"{engine.dialect} from the top" * (turn.context is None)}

    def differs(selector: str, detail: str, has_failed: bool = False) -> None:
        if not has_failed and blind_spots.covers(selector, traits, judge.has):
            engine.counts["admitted"] += 1
        else:
            engine.faults.append((selector, f"{where}\n  {detail}"))

    cases = []
    for query, record, expected in zip(turn.queries, translated(turn, *options), judge.expected(turn), strict=True):
        if xpath := record.get("xpath") or record.get("pattern"):
            has_parts = any(member.pseudo_element for member in query)
            step = ("/ancestor-or-self::*[1]" * has_parts + "/@n") * turn.appends
            cases.append(Case(written(query), xpath + step, expected, where))
        elif record["error"]["kind"] == "syntax":
            differs(written(query), record["error"]["message"])
        else:
            engine.counts["refused"] += 1
    for case, found in zip(cases, engine.adapter.select(turn.path, [case.xpath for case in cases]), strict=True):
        if found == case.expected:
            engine.counts.update(["right", *["with matches"] * bool(found)])
        else:
            differs(case.selector, f"{case.xpath:.300}\n  {difference(judge, case, found)}", found.startswith("error"))


def difference(judge: Judge, case: Case, found: str) -> str:
    if found.startswith("error"):
        return found[:200]
    for kind, ours, theirs in [("misses", case.expected, found), ("adds", found, case.expected)]:
        if extra := [label for label in ours.split(" ") if label and label not in theirs.split(" ")]:
            return f"{kind} {len(extra)}, as {judge.describe(extra[0])!r:.300}"
    return f"gives {found:.200} for {case.expected:.200}"


def check_page(number: int, engine: Engine, judge: Judge, markup: str, turns: list[Round]) -> None:
    if not judge_same_tree(engine, judge, markup):
        return
    engine.counts["pages"] += 1
    options = ["--dialect", engine.dialect, "--document", engine.document, "--xpath", engine.version]
    options += ["--any-namespace"] * (engine.source == "xml")
    options += ["--element-names", judge.element_names()] * (engine.version == "1.0")
    if isinstance(engine.adapter, Processor):
        for turn in turns[:ROUNDS_OF_PATTERNS]:
            everywhere = Round("document", None, turn.queries)
            check(engine, judge, everywhere, [*options, "--emit", "pattern"], f"on page {number}")
        return
    for turn in turns:
        if turn.context is None and isinstance(engine.adapter, InLxml):
            continue
        # A fragment lacks some of the page's elements, and is no part of its document.
        is_missing = turn.context is not None and not judge.has(f'[n="{turn.context}"]')
        if is_missing or (engine.source, turn.scope) == ("fragment", "document"):
            continue
        if engine.dialect == "oga":
            turn = Round(turn.scope, turn.context, turn.queries, is_oga=True)
        for style in [[], ["--style", "plain"]] if engine.dialect == "css" else [[]]:
            where = f"on page {number}, {' '.join(['--scope', turn.scope, *style])}, from {turn.path}"
            check(engine, judge, turn, [*options, "--scope", turn.scope, *style], where)


def report(engine: Engine, pages: int, shown: int, most_refused: float = MOST_REFUSED) -> bool:
    """Prints the shortest faults and the counts. True if all is well, and enough was compared."""
    for selector, detail in sorted(dict(engine.faults).items(), key=lambda fault: len(fault[0]))[:shown]:
        print(f"{engine.name}: {selector}  {detail}")
    counts = engine.counts
    print(
        f"{engine.name}: {counts['right']} right ({counts['with matches']} with matches), {len(engine.faults)} wrong, "
        f"{counts['refused']} refused, {counts['admitted']} as the manual admits, on {counts['pages']} pages"
    )
    most_refused = MOST_PATTERNS_REFUSED if isinstance(engine.adapter, Processor) else most_refused
    is_enough = counts["refused"] <= most_refused * counts["right"] and counts["pages"] >= LEAST_PAGES * pages
    admits_few = counts["admitted"] <= MOST_ADMITTED[engine.dialect] * counts["right"]
    return not engine.faults and is_enough and admits_few and counts["with matches"] > 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--pages", type=int, default=20)
    parser.add_argument("--engines", default="", help="a regular expression for their names")
    parser.add_argument("--show", type=int, default=8, help="how many faults to print for each engine")
    arguments = parser.parse_args()
    blind_spots.check_manual()
    with ExitStack() as stack:
        browser = stack.enter_context(chromium())
        chosen = list(engines(stack, browser, arguments.engines))
        judges = {source: Judge(browser, f"judge of {source}", source) for source in ("page", "fragment", "xml")}
        for number in range(arguments.seed * 1000, arguments.seed * 1000 + arguments.pages):
            random = Random(number)
            writer = PageWriter(random)
            page = writer.page()
            judges["page"].load(page)
            markup = {"page": page, "fragment": writer.fragment, "xml": judges["page"].as_xml()}
            turns = rounds(random, writer)
            for engine in chosen:
                check_page(number, engine, judges[engine.source], markup[engine.source], turns)
    passed = [report(engine, arguments.pages, arguments.show) for engine in chosen]
    sys.exit(not all(passed))


if __name__ == "__main__":
    main()
