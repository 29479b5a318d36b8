"""The XPath of other translators. Each gives an empty string for a selector that it refuses."""

from __future__ import annotations

import json
import subprocess
import tempfile
from collections.abc import Callable, Sequence

import cssselect

import harness

NOKOGIRI = """require 'nokogiri'
STDIN.each_line(chomp: true) { |it| puts((Nokogiri::CSS.xpath_for(it, prefix: './/').join(' | ') rescue '')) }"""


def rust_benchmark(selectors: Sequence[str], profile: str, *options: str) -> str:
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
        file.write("\n".join(selectors) + "\n")
        file.flush()
        command = ["cargo", "bench", "--quiet", "--profile", profile, "--bench", "translate", "--", *options, file.name]
        return subprocess.check_output(command, text=True, cwd=harness.ROOT)


def css_to_xpath_command() -> list[str]:
    """An optimised program that prints the peer's XPath for each line of the file that is named after it."""
    command = ["cargo", "bench", "--quiet", "--bench", "translate", "--no-run", "--message-format", "json"]
    built = map(json.loads, subprocess.check_output(command, text=True, cwd=harness.ROOT).splitlines())
    return [next(it["executable"] for it in built if it.get("target", {}).get("name") == "translate"), "--peer"]


def by_css_to_xpath(selectors: Sequence[str]) -> list[str]:
    return rust_benchmark(selectors, "dev", "--peer").splitlines()


def by_cssselect(selectors: Sequence[str]) -> list[str]:
    def translate(selector: str) -> str:
        try:
            return translator.css_to_xpath(selector)
        except cssselect.SelectorError:
            return ""

    translator = cssselect.HTMLTranslator()
    return [translate(selector) for selector in selectors]


def by_nokogiri(selectors: Sequence[str]) -> list[str]:
    return subprocess.check_output(["ruby", "-e", NOKOGIRI], input="\n".join(selectors), text=True).splitlines()


PEERS: dict[str, Callable[[Sequence[str]], list[str]]] = {
    "css-to-xpath": by_css_to_xpath,
    "cssselect": by_cssselect,
    "Nokogiri": by_nokogiri,
}


def forms(selectors: Sequence[str], names: Sequence[str] = tuple(PEERS)) -> dict[str, dict[str, str]]:
    """For each selector, the XPath of each named peer that translates it."""
    found = {name: PEERS[name](selectors) for name in names}
    return {text: {name: found[name][n] for name in names if found[name][n]} for n, text in enumerate(selectors)}


def our_forms(selectors: Sequence[str], *options: str) -> dict[str, str]:
    xpaths = dict(zip(selectors, harness.translate(selectors, "--dialect", "css", *options), strict=True))
    assert all(xpaths.values()), f"selpath refused {[text for text, xpath in xpaths.items() if not xpath]}"
    return {text: str(xpath) for text, xpath in xpaths.items()}
