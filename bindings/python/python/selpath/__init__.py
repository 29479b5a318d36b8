"""Compiles selectors to XPath. The result selects exactly what the selector means, or it is refused.

`install()` moves lxml, parsel and Scrapy from cssselect to this package. The modules `selpath.cssselect`,
`selpath.lxml` and `selpath.parsel` do the same for one class at a time. `parse()` reads a page into a browser's
tree, and selects on that with no XPath.
"""

from ._errors import (
    DocumentError,
    DocumentWarning,
    ExpressionError,
    InstallError,
    SelectorError,
    SelectorSyntaxError,
    SelectorWarning,
)
from ._install import install, uninstall
from ._native import VERSION as _VERSION
from ._native import Node, Page, escape
from ._page import NodeList, parse
from ._translator import Assumption, Translation, Translator, css_to_xpath

__version__ = _VERSION
__all__ = [
    "Assumption",
    "DocumentError",
    "DocumentWarning",
    "ExpressionError",
    "InstallError",
    "Node",
    "NodeList",
    "Page",
    "SelectorError",
    "SelectorSyntaxError",
    "SelectorWarning",
    "Translation",
    "Translator",
    "css_to_xpath",
    "escape",
    "install",
    "parse",
    "uninstall",
]
