"""The differences from Chromium that the manual admits. No other is let through.

Those of Oga's rules that a selector can say are not here: the judge applies them.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass

from harness import ROOT
from vocabulary import FORM_STATES


@dataclass(frozen=True)
class BlindSpot:
    # The page of the manual that admits it, and words from there.
    page: str
    words: str
    # The document, the dialect or the scope must be one of these.
    traits: set[str]
    # A regular expression that the selector must match.
    selector: str
    # A selector for what the tree must hold.
    markup: str = "*"


STRING_WITH_ESCAPE = r"""(=|\()("[^"]*\\|'[^']*\\)"""
IN_FOREIGN_CONTENT = r":(lang|read-)|x(ml|link)(\\:|ns)|\*\|(href|lang)"
OUT_OF_PLACE = "an element out of place inside `<svg>` or `<math>`"
BLIND_SPOTS = [
    BlindSpot("css", "pragma outside `<head>`, or in XML", {"xml"}, ":lang", "meta"),
    BlindSpot("css", "A namespace declaration, in XML", {"xml"}, r"\*\|(xmlns|xlink)\b|attr\(xmlns"),
    BlindSpot("css", "in a browser's `::attr(xmlns)`", {"browser"}, r"attr\(xmlns", "svg, math"),
    BlindSpot("css", "`html5`: `xml:base` on SVG", {"html5"}, r"xml\\:base|\*\|base", "svg, math"),
    BlindSpot("css", "does so too, whatever the scope", {"bare", "subtree"}, r":(is|where)\((.*, )?:scope"),
    BlindSpot("css", OUT_OF_PLACE, {"html"}, f":({'|'.join(FORM_STATES)})", "svg > input"),
    BlindSpot("css", OUT_OF_PLACE, {"html"}, ":(any-)?link", "math > a"),
    BlindSpot("css", OUT_OF_PLACE, {"html"}, IN_FOREIGN_CONTENT, "mglyph"),
    BlindSpot("oga", "of-type test without a name", {"oga"}, r"(^|[ (]|[^\w-]\*|[.#\[:][^ ]*):[\w-]+-of-type"),
    BlindSpot("oga", "The backslash is literal", {"oga"}, STRING_WITH_ESCAPE),
    BlindSpot("oga", "*[not(parent::*)]", {"oga from the top"}, ":scope"),
    BlindSpot("oga", "inside MathML's `annotation-xml`", {"oga"}, IN_FOREIGN_CONTENT, "annotation-xml > *"),
]


def check_manual() -> None:
    for spot in BLIND_SPOTS:
        assert spot.words in (ROOT / f"docs/{spot.page}.md").read_text(), f"the manual does not admit: {spot.words}"


def covers(selector: str, traits: set[str], tree_has: Callable[[str], bool]) -> bool:
    return any(
        spot.traits & traits and re.search(spot.selector, selector, re.IGNORECASE) and tree_has(spot.markup)
        for spot in BLIND_SPOTS
    )
