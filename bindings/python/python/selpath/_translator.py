"""The library's front door."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from ._errors import FAULTS, SelectorWarning, as_warnings, error, warn
from ._native import Core

Dialect = Literal["oga", "css", "nest", "kql", "filter", "jquery", "xpath"]
Tool = Literal[
    "selenium",
    "playwright",
    "browser",
    "lxml",
    "scrapy",
    "nokogiri",
    "nokogiri-html5",
    "php",
    "php-html5",
    "java",
    "xslt",
    "xmldom",
    "sxd",
    "appium",
    "robot",
]


class Assumption(NamedTuple):
    """Something that the short style assumed about the markup, with an example that would break it."""

    kind: str
    message: str
    fails_on: str


class _Translation(NamedTuple):
    xpath: str
    warnings: list[SelectorWarning]
    assumptions: list[Assumption]
    prefixes: list[str]


class Translation(_Translation):
    """An XPath expression, with what there is to know about it. The engine has to bind its `prefixes`."""

    #: What to know about the page or the tool, though nothing is wrong. It is no item of the tuple.
    notes: Sequence[SelectorWarning] = ()


class Css(NamedTuple):
    """The CSS for an XPath, with what there is to know about it. `str()` of it is the selector."""

    css: str
    warnings: list[SelectorWarning]
    assumptions: list[Assumption]

    def __str__(self) -> str:
        return self.css


class Translator:
    """Translates selectors with one set of options. It pickles, and can be shared between threads.

    The options and their defaults are the command's, and `tool` is its `--for`. `namespaces` maps prefixes to
    URIs, and its key `""` or `None` is the default namespace. `definitions` maps names of your own pseudo-classes
    to selectors.
    """

    __module__ = "selpath"

    def __init__(
        self,
        *,
        tool: Tool | None = None,
        dialect: Dialect | None = None,
        document: Literal["xml", "html", "browser", "html5"] | None = None,
        scope: Literal["within", "query", "subtree", "self", "document", "bare"] | None = None,
        style: Literal["fast", "plain", "short"] | None = None,
        xpath: Literal["1.0", "exslt", "2.0"] = "1.0",
        verbatim: bool = False,
        namespaces: Mapping[str, str] | Mapping[str | None, str] | None = None,
        any_namespace: bool | None = None,
        element_names: Iterable[str] | None = None,
        definitions: Mapping[str, str] | None = None,
        small_context: bool = False,
        large_context: bool = False,
    ) -> None:
        if isinstance(element_names, str):
            raise TypeError("element_names: expected several names, found one string")
        self._options: dict[str, object] = {
            "tool": tool,
            "dialect": dialect,
            "document": document,
            "scope": scope,
            "style": style,
            "xpath": xpath,
            "verbatim": verbatim,
            "namespaces": prefixes(namespaces),
            "any_namespace": any_namespace,
            "element_names": None if element_names is None else list(element_names),
            "definitions": _pairs("definitions", definitions),
            "small_context": small_context,
            "large_context": large_context,
        }
        self._core = Core(self._options)

    def translate(self, selector: str) -> str:
        """One XPath expression for a selector, or for a list of them."""
        try:
            xpath, notes = self._core.translate(selector)
        except FAULTS as fault:
            raise error(selector, fault) from None
        if notes:
            warn(selector, notes)
        return xpath

    def translate_with_warnings(self, selector: str) -> Translation:
        """As `translate`, with the warnings in the result and not issued, and with the assumptions and notes."""
        try:
            xpath, warnings, assumptions, prefixes, notes = self._core.translation(selector)
        except FAULTS as fault:
            raise error(selector, fault) from None
        made = Translation(xpath, as_warnings(selector, warnings), [Assumption(*it) for it in assumptions], prefixes)
        made.notes = as_warnings(selector, notes)
        return made

    def to_css(self, xpath: str) -> Css:
        """CSS that selects exactly what an XPath selects, whatever the dialect."""
        try:
            css, notes, assumptions = self._core.to_css(xpath)
        except FAULTS as fault:
            raise error(xpath, fault) from None
        return Css(css, as_warnings(xpath, notes), [Assumption(*it) for it in assumptions])

    def pattern(self, selector: str) -> str:
        """An XSLT 1.0 pattern, for `match`. The scope and the style do not apply."""
        try:
            pattern, notes = self._core.pattern(selector)
        except FAULTS as fault:
            raise error(selector, fault) from None
        warn(selector, notes)
        return pattern

    def specificity(self, selector: str) -> list[tuple[int, int, int]]:
        """The counts of ids, classes and types, for each member of a CSS selector list."""
        try:
            return self._core.specificity(selector)
        except FAULTS as fault:
            raise error(selector, fault) from None

    def ast(self, selector: str, positions: bool = False) -> dict[str, Any]:
        """The selector's tree, as css-tree gives it. Its positions count UTF-16 units, as css-tree's do."""
        try:
            tree: dict[str, Any] = json.loads(self._core.ast(selector, positions))
        except FAULTS as fault:
            raise error(selector, fault) from None
        return tree

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_core"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._core = Core(self._options)


def prefixes(namespaces: Mapping[Any, str] | None) -> list[tuple[str, str]]:
    return [("" if key is None else key, uri) for key, uri in _pairs("namespaces", namespaces)]


def _pairs(option: str, mapping: Mapping[Any, str] | None) -> list[tuple[Any, str]]:
    if mapping is not None and not isinstance(mapping, Mapping):
        raise TypeError(f"{option}: expected a mapping, found {type(mapping).__name__}")
    return list(mapping.items()) if mapping else []


_DEFAULT = Translator()


def css_to_xpath(selector: str) -> str:
    """Translates a selector in Oga's dialect, with the default options of `Translator`."""
    return _DEFAULT.translate(selector)
