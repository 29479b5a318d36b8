"""Compiles selectors to XPath. The result selects exactly what the selector means, or it is refused.

`install()` moves lxml, parsel and Scrapy from cssselect to this package. The modules `selpath.cssselect`,
`selpath.lxml` and `selpath.parsel` do the same for one class at a time.
"""

from ._errors import ExpressionError, InstallError, SelectorError, SelectorSyntaxError, SelectorWarning
from ._install import install, uninstall
from ._native import VERSION as _VERSION
from ._native import escape
from ._translator import Assumption, Translation, Translator, css_to_xpath

__version__ = _VERSION
__all__ = [
    "Assumption",
    "ExpressionError",
    "InstallError",
    "SelectorError",
    "SelectorSyntaxError",
    "SelectorWarning",
    "Translation",
    "Translator",
    "css_to_xpath",
    "escape",
    "install",
    "uninstall",
]
