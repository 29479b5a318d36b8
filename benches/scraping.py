"""Draws real pages, and selectors for them in the shapes that scrapers write."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

from lxml import etree

from harness import REAL_PAGES

ROOT_ELEMENT = "/html"
LEAST_ELEMENTS = 500
LEAST_SHARE_WITH_CLASS = 0.4
LEAST_ITEMS = 5
IDENTIFIER = re.compile(r"[A-Za-z_][\w-]*", re.ASCII)

# Each word is filled in from one element: the last from the subject, the others from its relatives.
SHAPES = [
    *["tag", "tag", ".class", ".class", ".class", "tag.class", "tag.class", "#id", "tag[prefix]", "tag[value]"],
    *["tag tag", ".class tag", ".class tag", ".class .class", "tag.class tag", "tag .class", "tag.class tag.class"],
    *["#id tag", "#id .class", "#id tag.class", "tag tag tag", "tag .class tag", "tag.class tag tag.class"],
    *["tag > tag", "tag > tag.class", ".class > tag", ".class > .class", "tag.class > tag"],
    *["tag > tag:nth", ".class > tag:nth", "tag + tag"],
]


@dataclass(frozen=True)
class Task:
    # An XPath for the context nodes: ROOT_ELEMENT, or the items of a list, as in `for row in rows: row.css(…)`.
    contexts: str
    selector: str


@dataclass
class Page:
    name: str
    html: str
    tasks: list[Task]


def parse(html: str) -> Any:
    return etree.HTML(html.encode(), etree.HTMLParser(encoding="utf-8", huge_tree=True))


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def draw(seed: int, pages: int = 16, from_root: int = 16, from_items: int = 12) -> list[Page]:
    """Pages that are heavy with classes, each with up to that many distinct tasks. Every selector matches."""
    random = Random(seed)
    paths = sorted(REAL_PAGES.glob("*.html"))
    drawn: list[Page] = []
    for path in random.sample(paths, len(paths)):
        html = read(path)
        root = parse(html)
        size = root.xpath("count(//*)")
        if size >= LEAST_ELEMENTS and root.xpath("count(//*[@class])") >= LEAST_SHARE_WITH_CLASS * size:
            tasks = draw_tasks(random, {ROOT_ELEMENT: [root]}, from_root) + draw_tasks(random, lists(root), from_items)
            drawn.append(Page(path.stem[:8], html, tasks))
        if len(drawn) == pages:
            break
    return drawn


def lists(root: Any) -> dict[str, list[Any]]:
    """Runs of like elements that have something inside, under an XPath that selects them."""
    groups = defaultdict(list)
    for element in root.xpath("//body//*[*/*][not(contains(@class, '\"'))]"):
        if IDENTIFIER.fullmatch(element.tag):
            test = "not(@class)" if element.get("class") is None else f'@class="{element.get("class")}"'
            groups[f"//body//{element.tag}[{test}]"].append(element)
    return {path: items for path, items in groups.items() if len(items) >= LEAST_ITEMS}


def draw_tasks(random: Random, contexts: dict[str, list[Any]], count: int) -> list[Task]:
    tasks: dict[Task, None] = {}
    for _ in range(10 * count if contexts else 0):
        # The shape is drawn first, so that those which fit every element do not crowd out the others.
        shape = random.choice(SHAPES).split()
        for _ in range(30):
            path = random.choice(list(contexts))
            context = random.choice(contexts[path])
            if selector := fill(random, shape, random.choice(list(context.iterdescendants("*"))), context):
                tasks[Task(path, selector)] = None
                break
        if len(tasks) == count:
            break
    return list(tasks)


def fill(random: Random, shape: list[str], element: Any, context: Any) -> str | None:
    """A selector of this shape that matches `element` and lies wholly below `context`, if the draw gives one."""
    *left, word = shape
    written = compound(random, word, element)
    if not written or not left:
        return written
    above = list(ancestors_below(element, context))
    link = left.pop() if left[-1] in (">", "+") else ""
    relatives = {"": above, ">": above[:1], "+": element.xpath("preceding-sibling::*[1]")}[link]
    start = fill(random, left, random.choice(relatives), context) if relatives else None
    return start and " ".join(filter(None, [start, link, written]))


def ancestors_below(element: Any, context: Any) -> Iterator[Any]:
    while (element := element.getparent()) is not context:
        yield element


def compound(random: Random, word: str, element: Any) -> str | None:
    def names(mark: str, text: str) -> list[str]:
        return [mark + name for name in text.split() if IDENTIFIER.fullmatch(name)]

    attributes = [
        (name, value)
        for name, value in element.items()
        if name not in ("class", "id", "style") and IDENTIFIER.fullmatch(name) and re.fullmatch(r"[\w /:.#?=-]+", value)
    ]
    choices: dict[str, Callable[[], list[str]]] = {
        "tag": lambda: names("", element.tag),
        ".class": lambda: names(".", element.get("class", "")),
        "#id": lambda: names("#", element.get("id", "").replace(" ", "!")),
        "[prefix]": lambda: [f'[{name}^="{value[:8]}"]' for name, value in attributes],
        "[value]": lambda: [f'[{name}="{value}"]' for name, value in attributes if len(value) <= 30],
        ":nth": lambda: [f":nth-child({int(element.xpath('count(preceding-sibling::*)')) + 1})"],
    }
    parts = [choices[part]() for part in re.findall(r"[.#:[]?\w+]?", word)]
    return "".join(map(random.choice, parts)) if all(parts) else None
