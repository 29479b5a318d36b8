"""A stand-in for `lxml.cssselect`. It needs lxml, and not cssselect."""

from collections.abc import Mapping
from typing import Any, Literal, Protocol

from lxml import etree

from ._errors import ExpressionError, SelectorError, SelectorSyntaxError, warn
from ._plans import DEFAULT_PREFIX, Flavor, plan, plan_for, plan_for_tree, steps

__all__ = ["CSSSelector", "ExpressionError", "SelectorError", "SelectorSyntaxError"]

_FLAVORS: dict[str, Flavor] = {"xml": "lxml xml", "html": "lxml html", "xhtml": "lxml xhtml"}
# The `path` of a selector whose XPath depends on the tree. No engine has this function, so it cannot pass for one.
_NO_PATH = "selpath-needs-the-tree()"


class _Translator(Protocol):
    def css_to_xpath(self, css: str, /) -> str: ...


class CSSSelector(etree.XPath):
    """A compiled selector. Call it with an element or a tree, for a list of the matches."""

    # `install()` lends both methods to lxml's class. So they use no `super()`, and allow for its older instances.

    def __init__(
        self,
        css: str,
        namespaces: Mapping[str, str] | None = None,
        translator: Literal["xml", "html", "xhtml"] | _Translator = "xml",
    ) -> None:
        self.css = css
        prefixes = dict(namespaces or {})
        if not isinstance(translator, str):
            path = translator.css_to_xpath(css)
        elif translator in _FLAVORS:
            path = _path(_FLAVORS[translator], css)
            self._selpath = _FLAVORS[translator], css, prefixes
            # Each holds a lock while it runs, so they are shared no further than this selector is.
            self._compiled: dict[str, etree.XPath] = {}
        else:
            raise ValueError(f"translator: expected one of {list(_FLAVORS)} or a translator, found {translator!r}")
        etree.XPath.__init__(self, path, namespaces=prefixes)

    def __call__(self, _etree_or_element: Any, **_variables: Any) -> Any:  # type: ignore[override]
        context = _etree_or_element
        if isinstance(context, etree._ElementTree):
            context = context.getroot()
        if not hasattr(self, "_selpath") or not etree.iselement(context):
            return etree.XPath.__call__(self, _etree_or_element, **_variables)
        flavor, css, prefixes = self._selpath
        xpath = plan(flavor, css, context)[0]
        if xpath is None:
            return etree.XPath(plan_for_tree(flavor, css, context), namespaces=prefixes)(context)
        if xpath == self.path:
            return etree.XPath.__call__(self, context)
        if xpath not in self._compiled:
            self._compiled[xpath] = etree.XPath(xpath, namespaces=prefixes)
        return self._compiled[xpath](context)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {id(self):x} for {self.css!r}>"


def _path(flavor: Flavor, css: str) -> str:
    try:
        path, notes = steps(flavor, css, DEFAULT_PREFIX)
    except ExpressionError:
        path = _NO_PATH
    if path == _NO_PATH:
        # This raises what no tree would mend.
        notes = plan_for(flavor, css, "page")[1]
    warn(css, notes)
    return path
