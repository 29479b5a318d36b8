"""Stand-ins for cssselect's translators. They also know parsel's `::text` and `::attr()`."""

from typing import Any

from . import _hooks
from ._errors import ExpressionError, SelectorError, SelectorSyntaxError, warn, warn_caller
from ._plans import DEFAULT_PREFIX, Flavor, steps

__all__ = ["ExpressionError", "GenericTranslator", "HTMLTranslator", "SelectorError", "SelectorSyntaxError"]


class GenericTranslator:
    """For XML. Its translations are cached; it pickles, and can be shared between threads."""

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        if hooks := _hooks.of_class(cls):
            raise TypeError(
                f"selpath would never use {cls.__name__}.{hooks[0]}: subclass cssselect's translator, "
                "or give pseudo-classes of your own to selpath.Translator as `definitions`"
            )

    def __setattr__(self, name: str, value: object) -> None:
        if name.startswith(_hooks.HOOKS):
            warn_caller(RuntimeWarning(f"selpath never uses {name}: set it on cssselect's translator instead"))
        super().__setattr__(name, value)

    def css_to_xpath(self, css: str, prefix: str | None = DEFAULT_PREFIX) -> str:
        """One path for each member of the list, each after `prefix`."""
        xpath, notes = steps(self._flavor(), css, prefix or "")
        if notes:
            warn(css, notes)
        return xpath

    def selector_to_xpath(
        self, selector: Any, prefix: str | None = DEFAULT_PREFIX, translate_pseudo_elements: bool = False
    ) -> str:
        """The same for one result of `cssselect.parse()`. By default its pseudo-element is left to the caller."""
        if not hasattr(selector, "parsed_tree"):
            raise TypeError(f"expected a result of cssselect.parse(), found {type(selector).__name__}")
        css = _as_css(selector.parsed_tree)
        if translate_pseudo_elements and (pseudo := selector.pseudo_element):
            css += f"::{pseudo if isinstance(pseudo, str) else pseudo.canonical()}"
        return GenericTranslator.css_to_xpath(self, css, prefix)

    @staticmethod
    def xpath_literal(s: object) -> str:
        """An XPath expression whose value is the text."""
        text = str(s)
        for quote in "'\"":
            if quote not in text:
                return quote + text + quote
        return "concat('" + text.replace("'", "', \"'\", '") + "')"

    def _flavor(self) -> Flavor:
        return "xml"


class HTMLTranslator(GenericTranslator):
    """For HTML. With `xhtml`, names and values keep their case."""

    xhtml = False

    def __init__(self, xhtml: bool = False) -> None:
        self.xhtml = xhtml

    def _flavor(self) -> Flavor:
        return "xhtml" if self.xhtml else "html"


def _as_css(tree: Any) -> str:
    """cssselect's own `canonical()` drops the star of `*|a` after a combinator and in a list."""
    kind = type(tree).__name__
    if kind == "Element":
        return str(tree.canonical())
    start = _as_css(tree.selector)
    if kind == "CombinedSelector":
        return f"{start} {tree.combinator} {_as_css(tree.subselector)}"
    if kind == "Negation":
        return f"{start}:not({_as_css(tree.subselector)})"
    if kind in ("Matching", "SpecificityAdjustment"):
        return f"{start}:is({', '.join(map(_as_css, tree.selector_list))})"
    if kind == "Relation" and hasattr(tree, "arguments"):
        members = (f"{link.value} {_as_css(member.parsed_tree)}" for link, member in tree.arguments)
        return f"{start}:has({', '.join(members)})"
    return start + str(tree.canonical()).removeprefix(tree.selector.canonical())
