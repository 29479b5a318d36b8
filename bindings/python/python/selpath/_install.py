"""Moves lxml, parsel and Scrapy onto selpath.

Methods are replaced on the libraries' own classes, so it does not matter who has imported those already.
Scrapy's link extractors and `formcss` use parsel's translator class, and so need no change of their own.

The imports are statements, which is all that a tool such as PyInstaller can follow.
"""

import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import lru_cache
from importlib import import_module
from importlib.util import find_spec
from inspect import signature
from typing import Any

from . import _hooks
from ._errors import InstallError, warn, warn_caller
from ._plans import DEFAULT_PREFIX, Flavor, steps

# cssselect has no such pseudo-class, so a library that accepts this has asked selpath.
_PROBE = "form:text-is(a)"
_PAGE = "<form>a</form>"
_STAYS = "stays on cssselect"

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
    import lxml.etree
    import lxml.html

    from . import lxml as ours

    if find_spec("cssselect"):
        _move_css_selector(undo, ours.CSSSelector)
    else:
        # lxml's own module cannot be imported.
        sys.modules["lxml.cssselect"] = ours
        undo.callback(sys.modules.pop, "lxml.cssselect", None)
        undo.callback(delattr, lxml, "cssselect")
        vars(lxml)["cssselect"] = ours
    _probe(lambda: lxml.etree.XML(_PAGE).cssselect(_PROBE))
    _probe(lambda: lxml.html.fromstring(_PAGE).cssselect(_PROBE))


def _move_css_selector(undo: ExitStack, ours: Any) -> None:
    from lxml.cssselect import CSSSelector, LxmlHTMLTranslator, LxmlTranslator

    theirs = CSSSelector.__init__
    if list(signature(theirs).parameters) != ["self", "css", "namespaces", "translator"]:
        raise TypeError("CSSSelector takes other arguments")

    def __init__(self: Any, css: str, namespaces: Any = None, translator: Any = "xml") -> None:
        is_stock = not _hooks.of_class(LxmlTranslator if translator == "xml" else LxmlHTMLTranslator)
        (ours.__init__ if is_stock else theirs)(self, css, namespaces, translator)

    _replace(undo, CSSSelector, "__init__", __init__)
    _replace(undo, CSSSelector, "__call__", ours.__call__)
    _move_translator(undo, LxmlTranslator, "lxml xml", "lxml xml")
    _move_translator(undo, LxmlHTMLTranslator, "lxml html", "lxml xhtml")


def _move_parsel(undo: ExitStack) -> None:
    import parsel
    from parsel.csstranslator import GenericTranslator, HTMLTranslator
    from parsel.selector import _ctgroup

    from .parsel import Selector

    ours, theirs, html, xml = Selector._css2xpath, parsel.Selector._css2xpath, _ctgroup["html"], _ctgroup["xml"]

    # parsel too asks its translator only once about each selector.
    @lru_cache(256)
    def is_stock(translator: object, _query: str) -> bool:
        return type(translator) in (HTMLTranslator, GenericTranslator) and not _hooks.of_instance(translator)

    def _css2xpath(self: Any, query: str) -> Any:
        # Some programs put a translator of their own there.
        translator = (xml if self.type == "xml" else html)["_csstranslator"]
        is_ours = translator.__hash__ is not None and is_stock(translator, query)
        return ours(self, query) if is_ours else theirs(self, query)

    _replace(undo, parsel.Selector, "_css2xpath", _css2xpath)
    _move_translator(undo, HTMLTranslator, "html", "xhtml")
    _move_translator(undo, GenericTranslator, "xml", "xml")
    _probe(lambda: parsel.css2xpath(_PROBE))
    _probe(lambda: parsel.Selector(_PAGE, type="html").css(_PROBE))
    _probe(lambda: parsel.Selector(_PAGE, type="xml").css(_PROBE))


def _check_scrapy(_: ExitStack) -> None:
    scrapy = sys.modules["scrapy"]
    response = scrapy.http.HtmlResponse("about:blank", body=_PAGE.encode(), encoding="utf-8")
    _probe(lambda: response.css(_PROBE))
    # A frozen program has it only if it uses it.
    if find_spec("scrapy.linkextractors"):
        _probe(lambda: import_module("scrapy.linkextractors").LinkExtractor(restrict_css=_PROBE))
    if from_response := getattr(getattr(scrapy, "FormRequest", None), "from_response", None):
        _probe(lambda: from_response(response, formcss=_PROBE))


def _probe(select: Callable[[], object]) -> None:
    """Raises what `select` raises, unless it reached selpath and was handed back to cssselect."""
    # This also hides that Scrapy has deprecated `from_response`.
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            select()
        except Exception:
            if not any(_STAYS in str(warning.message) for warning in caught):
                raise


def _move_translator(undo: ExitStack, translator: Any, flavor: Flavor, flavor_for_xhtml: Flavor) -> None:
    theirs = translator.css_to_xpath

    def css_to_xpath(self: Any, css: str, prefix: str | None = DEFAULT_PREFIX) -> Any:
        if hooks := _hooks.of_instance(self):
            name = type(self).__name__
            warn_caller(RuntimeWarning(f"{name} {_STAYS}, since selpath cannot use its {hooks[0]}"))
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
