"""Compiles selectors to XPath, and XPath to CSS. The result selects exactly what its source means, or it is refused.

`install()` moves lxml, parsel and Scrapy from cssselect to this package. The modules `selpath.cssselect`,
`selpath.lxml` and `selpath.parsel` do the same for one class at a time. `parse()` reads a page into a browser's
tree, and runs selectors and XPath on that.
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
from ._fields import Field, XPath
from ._install import install, uninstall
from ._native import VERSION as _VERSION
from ._native import Node, Page, escape
from ._nodes import NodeList, Scalar
from ._page import parse
from ._translator import Assumption, Css, Translation, Translator, css_to_xpath

__version__ = _VERSION
__all__ = [
    "Assumption",
    "Css",
    "DocumentError",
    "DocumentWarning",
    "ExpressionError",
    "Field",
    "InstallError",
    "Node",
    "NodeList",
    "Page",
    "Scalar",
    "SelectorError",
    "SelectorSyntaxError",
    "SelectorWarning",
    "Translation",
    "Translator",
    "XPath",
    "css_to_xpath",
    "escape",
    "install",
    "parse",
    "uninstall",
]
