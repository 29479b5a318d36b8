"""The XPaths for a selector that is read as cssselect reads it. All select the same nodes, and all are cached.

`steps` may have text put before and after it. `plan` is faster, and is for a caller who knows the context node.
"""

import re
from functools import cache, lru_cache
from typing import Any, Literal

from ._errors import FAULTS, ExpressionError, Note, error
from ._native import Core

DEFAULT_PREFIX = "descendant-or-self::"
CACHED = 2048

# Which of cssselect's translators, or of lxml's, to stand in for.
Flavor = Literal["xml", "html", "xhtml", "lxml xml", "lxml html", "lxml xhtml"]
Layout = Literal["steps", "page", "item"]

_LAYOUTS: dict[Layout, dict[str, object]] = {
    "steps": {"scope": "subtree", "style": "plain"},
    "page": {"scope": "document"},
    "item": {"scope": "subtree", "small_context": True},
}
_WAY_OUT = (
    "cssselect's interface has no option for this: an of-type test needs an element name or the tree, "
    "HTML's pseudo-classes need the HTML translator, and `selpath.Translator` has all options"
)
_XPATH_TOKEN = re.compile(rf""""[^"]*"|'[^']*'|[][]|(?<!/){DEFAULT_PREFIX}""")


@lru_cache(CACHED)
def steps(flavor: Flavor, css: str, prefix: str) -> tuple[str, list[Note]]:
    """One path for each member of the list, after `prefix`."""
    xpath, notes = _translate(_core(flavor, "steps"), css)
    # The library puts a union in parentheses, and cssselect does not.
    xpath = xpath[1:-1] if xpath[0] == "(" else xpath
    return xpath if prefix == DEFAULT_PREFIX else _with_prefix(xpath, prefix), notes


@lru_cache(CACHED)
def plan(flavor: Flavor, css: str, from_page: bool) -> tuple[str | None, list[Note]]:
    """The XPath is `None` if it depends on the tree. Then `plan_for_tree` has it."""
    layout: Layout = "page" if from_page else "item"
    try:
        return _translate(_core(flavor, layout), css)
    except ExpressionError:
        pass
    return None, _translate(Core(_options(flavor, layout, ["a"])), css)[1]


def plan_for_tree(flavor: Flavor, css: str, context: Any) -> str:
    """For an of-type test without a name, which is a choice among the names of the elements that it can meet."""
    subtrees = [context]
    if _may_look_outside(css):
        top = [context, *context.iterancestors()][-1]
        subtrees = [top, *top.itersiblings(), *top.itersiblings(preceding=True)]
    tags = frozenset(element.tag for subtree in subtrees for element in subtree.iter("*"))
    return _plan_for_tags(flavor, css, is_page(flavor, context), tags)


def is_page(flavor: Flavor, context: Any) -> bool:
    """Whether all of the document's elements and text are at or below `context`."""
    tag = getattr(context, "tag", None)
    # lxml.html makes each parent in Python, which would show on small items.
    if tag != "html" and (tag is None or flavor[-4:] == "html"):
        return False
    return (
        context.getparent() is None
        # A copy of an element keeps its tail.
        and context.tail is None
        and context.getroottree().getroot() is context
        # libxml2 opens a second root element for what follows `</html>`.
        and next(context.itersiblings("*"), None) is None
    )


def _may_look_outside(css: str) -> bool:
    """Errs towards yes. It takes a sibling combinator, `*|`, the scope element or a nested selector."""
    may_nest = css.count("(") > css.count("-of-type(") + css.count("::attr(")
    return may_nest or any(mark in css.lower() for mark in ("+", "~", "|", "&", "scope", "\\"))


@lru_cache(CACHED // 8)
def _plan_for_tags(flavor: Flavor, css: str, from_page: bool, tags: frozenset[str]) -> str:
    names = sorted(tag if tag[0] == "{" else "{}" + tag for tag in tags)
    return _translate(Core(_options(flavor, "page" if from_page else "item", names)), css)[0]


def _options(flavor: Flavor, layout: Layout, names: list[str] | None = None) -> dict[str, object]:
    return {
        "dialect": "css",
        "document": "html" if flavor.endswith("html") else "xml",
        "cssselect": (flavor.endswith("xhtml"), flavor.startswith("lxml")),
        "element_names": names,
        **_LAYOUTS[layout],
    }


@cache
def _core(flavor: Flavor, layout: Layout) -> Core:
    return Core(_options(flavor, layout))


def _translate(core: Core, css: str) -> tuple[str, list[Note]]:
    try:
        return core.translate(css)
    except FAULTS as fault:
        raise error(css, fault, _WAY_OUT) from None


def _with_prefix(xpath: str, prefix: str) -> str:
    """Replaces the axis at the start of each path, and none in a string or a predicate."""
    if not isinstance(prefix, str):
        raise TypeError(f"prefix: expected a string, found {type(prefix).__name__}")
    depth = 0

    def replaced(token: re.Match[str]) -> str:
        nonlocal depth
        depth += (token[0] == "[") - (token[0] == "]")
        return prefix if depth == 0 and token[0] == DEFAULT_PREFIX else token[0]

    return _XPATH_TOKEN.sub(replaced, xpath)
