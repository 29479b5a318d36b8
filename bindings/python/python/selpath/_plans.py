"""The XPaths for a selector that is read as cssselect reads it. All select the same nodes.

`steps` may have text put before and after it. `plan` is faster, and is for a caller who knows the context node.
"""

from contextlib import suppress
from functools import cache, lru_cache
from typing import Any, Literal
from weakref import WeakKeyDictionary

from ._errors import FAULTS, ExpressionError, Note, error
from ._native import Core

DEFAULT_PREFIX = "descendant-or-self::"
_CACHED = 2048

# Which of cssselect's translators, or of lxml's, to stand in for.
Flavor = Literal["xml", "html", "xhtml", "lxml xml", "lxml html", "lxml xhtml"]
Layout = Literal["item", "page", "large page"]

_LAYOUTS: dict[Layout, dict[str, object]] = {
    "item": {"scope": "subtree", "small_context": True},
    "page": {"scope": "document", "small_context": True},
    "large page": {"scope": "document", "large_context": True},
}
_WAY_OUT = (
    "cssselect's interface has no option for this: an of-type test needs an element name or the tree, "
    "HTML's pseudo-classes need the HTML translator, and `selpath.Translator` has all options"
)
# Below this many elements, a quadratic step costs a few milliseconds at worst.
_IS_LARGE = "boolean(descendant::*[10000])"
# Looking costs as much as a quick selector does. An answer that a change to the tree has outdated costs only time.
_is_large: WeakKeyDictionary[Any, bool] = WeakKeyDictionary()


@lru_cache(_CACHED)
def steps(flavor: Flavor, css: str, prefix: str) -> tuple[str, list[Note]]:
    """One path for each member of the list, after `prefix`."""
    try:
        return _core(flavor, "item").paths(css, prefix)
    except FAULTS as fault:
        raise error(css, fault, "selpath.Translator", _WAY_OUT) from None


def plan(flavor: Flavor, css: str, context: Any) -> tuple[str | None, list[Note]]:
    """The XPath is `None` if it depends on the tree. Then `plan_for_tree` has it."""
    if not _is_page(flavor, context):
        return plan_for(flavor, css, "item")
    usual, large = plan_for(flavor, css, "page"), plan_for(flavor, css, "large page")
    return large if large[0] != usual[0] and _has_many_elements(context) else usual


def plan_for_tree(flavor: Flavor, css: str, context: Any) -> str:
    """For an of-type test without a name, which is a choice among the names of the elements that it can meet.

    Each page may have names of its own, so the result must not be cached.
    """
    subtrees = [context]
    if _core(flavor, "item").looks_outside(css):
        top = [context, *context.iterancestors()][-1]
        subtrees = [top, *top.itersiblings(), *top.itersiblings(preceding=True)]
    tags = {element.tag for subtree in subtrees for element in subtree.iter("*")}
    names = sorted(tag if tag[0] == "{" else "{}" + tag for tag in tags)
    layout: Layout = (
        "item" if not _is_page(flavor, context) else "large page" if _has_many_elements(context) else "page"
    )
    return _translate(Core(_options(flavor, layout, names)), css)[0]


@lru_cache(_CACHED)
def plan_for(flavor: Flavor, css: str, layout: Layout) -> tuple[str | None, list[Note]]:
    with suppress(ExpressionError):
        return _translate(_core(flavor, layout), css)
    return None, _translate(Core(_options(flavor, layout, ["a"])), css)[1]


def _is_page(flavor: Flavor, context: Any) -> bool:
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


def _has_many_elements(root: Any) -> bool:
    # Only lxml.html's elements can be weakly referred to.
    if not hasattr(root, "__weakref__"):
        return bool(root.xpath(_IS_LARGE))
    if root not in _is_large:
        _is_large[root] = root.xpath(_IS_LARGE)
    return _is_large[root]


def _options(flavor: Flavor, layout: Layout, names: list[str] | None = None) -> dict[str, object]:
    return {
        "dialect": "css",
        "document": "html" if flavor.endswith("html") else "xml",
        "cssselect": flavor.split(),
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
        raise error(css, fault, "selpath.Translator", _WAY_OUT) from None
