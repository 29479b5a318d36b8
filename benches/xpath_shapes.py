"""XPath in the shapes that scrapers write, filled in from the elements of a real page."""

from __future__ import annotations

import re
from random import Random
from typing import Any

# The words are filled in from one element, from its parent (`p…`) or from an ancestor (`a…`).
SHAPES = [
    *['//{tag}[@class="{classes}"]', '//{tag}[@class="{classes}"]/text()', '//{tag}[@class="{classes}"]//text()'],
    *['//{ptag}[@class="{pclasses}"]/{tag}', '//{ptag}[@class="{pclasses}"]/{tag}/text()', "//{ptag}/{tag}/text()"],
    *[
        '//{atag}[@class="{aclasses}"]//{tag}/@{name}',
        '//{tag}[contains(@class, "{word}")]',
        "//{tag}",
        "//{tag}/@{name}",
    ],
    *['//*[contains(@class, "{aword}")]//{tag}/text()', '//*[@id="{id}"]', '//*[@id="{aid}"]//{tag}'],
    *['//*[@id="{pid}"]/{tag}[{index}]', '//{tag}[@{name}="{value}"]', '//{tag}[starts-with(@{name}, "{start}")]'],
    *[
        '//{tag}[contains(text(), "{text}")]',
        '//{tag}[contains(., "{text}")]/..',
        '//{tag}[normalize-space()="{whole}"]',
    ],
    *['//{tag}[@class="{classes}"]/following-sibling::*[1]', '//{tag}[@class="{classes}"]/ancestor::{atag}[1]'],
    *['//{tag}[contains(concat(" ", normalize-space(@class), " "), " {word} ")]', "//{ptag}/{tag}[last()]"],
    *["(//{tag})[{index}]", "{path}", 'normalize-space(//{tag}[@class="{classes}"])', "count(//{ptag}[{tag}])"],
]
NAME = re.compile(r"[a-z][\w-]*", re.ASCII)


def words(random: Random, element: Any) -> dict[str, str]:
    """Those that the element has."""
    name, value = random.choice([it for it in element.items() if NAME.fullmatch(it[0])] or [("", "")])
    classes, whole = element.get("class", ""), " ".join(element.xpath("string()").split())
    found = {
        "tag": element.tag if NAME.fullmatch(element.tag) else "",
        "classes": classes,
        "word": random.choice(classes.split() or [""]),
        "id": element.get("id", ""),
        "name": name,
        "value": value if len(value) <= 40 else "",
        "start": value[:8],
        "text": (element.text or "").strip()[:12],
        "whole": whole if len(whole) <= 40 else "",
        "index": str(1 + len(list(element.itersiblings(element.tag, preceding=True)))),
        "path": path if ":" not in (path := element.getroottree().getpath(element)) else "",
    }
    return {key: text for key, text in found.items() if text and text.isprintable() and '"' not in text}


def draw(random: Random, root: Any, count: int) -> list[str]:
    """Distinct expressions. The shape is drawn first, so that those which fit every element do not crowd out others."""
    elements = root.xpath("//body//*")
    drawn: dict[str, None] = {}
    for shape in random.choices(SHAPES, k=10 * count):
        for element in random.choices(elements, k=30):
            relatives = {"": element, "p": element.getparent(), "a": random.choice(list(element.iterancestors()))}
            filling = {mark + key: text for mark, it in relatives.items() for key, text in words(random, it).items()}
            if all(key in filling for key in re.findall(r"{(\w+)}", shape)):
                drawn[shape.format_map(filling)] = None
                break
        if len(drawn) == count:
            break
    return list(drawn)
