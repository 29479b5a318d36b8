"""Moves lxml, parsel and Scrapy onto selpath.

Methods are replaced on the libraries' own classes, so it does not matter who has imported those already.
Scrapy's link extractors and `formcss` use parsel's translator class, and so need no change of their own.
"""

import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from importlib import import_module
from importlib.util import find_spec
from inspect import signature
from typing import Any

from ._errors import InstallError, warn, warn_caller
from ._plans import DEFAULT_PREFIX, Flavor, steps
from .cssselect import _own_hooks

# cssselect has no such pseudo-class, so a library that accepts this has asked selpath.
_PROBE = "form:text-is(a)"
_PAGE = "<form>a</form>"

_lock = threading.Lock()
_installed: list[ExitStack] = []


def install() -> None:
    """Makes lxml, parsel and Scrapy translate CSS with selpath, in this process. A second call does nothing.

    Raises `InstallError`, and changes nothing, if one of them does not reach cssselect in the known way.
    """
    with _lock, ExitStack() as undo:
        if _installed:
            return
        for library, move in _libraries():
            try:
                move(undo)
            except Exception as fault:
                version = getattr(sys.modules.get(library), "__version__", "")
                raise InstallError(f"selpath cannot take over {library} {version}: {fault!r}") from fault
        _installed.append(undo.pop_all())


def uninstall() -> None:
    """Undoes `install()`, if it was called."""
    with _lock:
        if _installed:
            _installed.pop().close()


def _libraries() -> Iterator[tuple[str, Callable[[ExitStack], None]]]:
    if find_spec("lxml"):
        yield "lxml", _move_lxml
    if find_spec("parsel"):
        yield "parsel", _move_parsel
    # Importing Scrapy is slow, and a program that has not done so may never.
    if sys.modules.get("scrapy"):
        yield "scrapy", _check_scrapy


def _move_lxml(undo: ExitStack) -> None:
    ours: Any = import_module(".lxml", __package__)
    if find_spec("cssselect"):
        theirs = import_module("lxml.cssselect")
        if list(signature(theirs.CSSSelector.__init__).parameters) != ["self", "css", "namespaces", "translator"]:
            raise TypeError("CSSSelector takes other arguments")
        _replace(undo, theirs.CSSSelector, "__init__", ours.CSSSelector.__init__)
        _replace(undo, theirs.CSSSelector, "__call__", ours.CSSSelector.__call__)
        _move_translator(undo, theirs.LxmlTranslator, "lxml xml", "lxml xml")
        _move_translator(undo, theirs.LxmlHTMLTranslator, "lxml html", "lxml xhtml")
    else:
        # lxml's own module cannot be imported.
        sys.modules["lxml.cssselect"] = ours
        undo.callback(sys.modules.pop, "lxml.cssselect", None)
        undo.callback(delattr, sys.modules["lxml"], "cssselect")
        vars(sys.modules["lxml"])["cssselect"] = ours
    import_module("lxml.etree").XML(_PAGE).cssselect(_PROBE)
    import_module("lxml.html").fromstring(_PAGE).cssselect(_PROBE)


def _move_parsel(undo: ExitStack) -> None:
    ours = import_module(".parsel", __package__).Selector._css2xpath
    parsel, translators = import_module("parsel"), import_module("parsel.csstranslator")
    groups = import_module("parsel.selector")._ctgroup
    html, xml, theirs = groups["html"], groups["xml"], parsel.Selector._css2xpath
    stock = (translators.HTMLTranslator, translators.GenericTranslator)

    def _css2xpath(self: Any, query: str) -> Any:
        # Some programs put a translator of their own there.
        is_stock = type((xml if self.type == "xml" else html)["_csstranslator"]) in stock
        return ours(self, query) if is_stock else theirs(self, query)

    _replace(undo, parsel.Selector, "_css2xpath", _css2xpath)
    _move_translator(undo, translators.HTMLTranslator, "html", "xhtml")
    _move_translator(undo, translators.GenericTranslator, "xml", "xml")
    parsel.css2xpath(_PROBE)
    for kind in ("html", "xml"):
        parsel.Selector(_PAGE, type=kind).css(_PROBE)


def _check_scrapy(_: ExitStack) -> None:
    scrapy = import_module("scrapy")
    response = import_module("scrapy.http").HtmlResponse("about:blank", body=_PAGE.encode(), encoding="utf-8")
    response.css(_PROBE)
    import_module("scrapy.linkextractors").LinkExtractor(restrict_css=_PROBE)
    with warnings.catch_warnings():
        # Scrapy has deprecated this.
        warnings.simplefilter("ignore")
        if from_response := getattr(getattr(scrapy, "FormRequest", None), "from_response", None):
            from_response(response, formcss=_PROBE)


def _move_translator(undo: ExitStack, translator: Any, flavor: Flavor, flavor_for_xhtml: Flavor) -> None:
    theirs = translator.css_to_xpath

    def css_to_xpath(self: Any, css: str, prefix: str | None = DEFAULT_PREFIX) -> Any:
        if type(self) is not translator and (hooks := _own_hooks(type(self))):
            name = type(self).__name__
            warn_caller(RuntimeWarning(f"{name} stays on cssselect, since selpath cannot use its {hooks[0]}"))
            return theirs(self, css, prefix)
        xpath, notes = steps(flavor_for_xhtml if getattr(self, "xhtml", False) else flavor, css, prefix or "")
        warn(css, notes)
        return xpath

    _replace(undo, translator, "css_to_xpath", css_to_xpath)


def _replace(undo: ExitStack, owner: type, name: str, method: object) -> None:
    own = vars(owner).get(name)
    setattr(owner, name, method)
    if own is None:
        undo.callback(delattr, owner, name)
    else:
        undo.callback(setattr, owner, name, own)
