"""The differences from Chromium that the manual admits. No other is let through."""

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
    # Any one of these traits of the engine and the round must hold.
    traits: set[str]
    # A regular expression that the selector must match.
    selector: str
    # A selector for what the tree must hold.
    markup: str = "*"


STRING_WITH_ESCAPE = r"""(=|\()("[^"]*\\|'[^']*\\)"""
BLIND_SPOTS = [
    BlindSpot("css", "form control inside `<svg>`", {"html"}, f":({'|'.join(FORM_STATES)})", "svg > input"),
    BlindSpot("oga", "of-type test without a name", {"oga"}, r"(^|[ (]|[^\w-]\*|[.#\[:][^ ]*):[\w-]+-of-type"),
    BlindSpot("oga", "The backslash is literal", {"oga"}, STRING_WITH_ESCAPE),
    BlindSpot("oga", "Only a space separates words", {"oga"}, "~="),
    BlindSpot("oga", "A comment is content", {"oga"}, ":empty"),
]


def check_manual() -> None:
    for spot in BLIND_SPOTS:
        assert spot.words in (ROOT / f"docs/{spot.page}.md").read_text(), f"the manual does not admit: {spot.words}"


def covers(selector: str, traits: set[str], tree_has: Callable[[str], bool]) -> bool:
    return any(
        spot.traits & traits and re.search(spot.selector, selector, re.IGNORECASE) and tree_has(spot.markup)
        for spot in BLIND_SPOTS
    )
