"""Finds where a program has changed how cssselect translates, which selpath cannot follow."""

from typing import Any
from weakref import WeakKeyDictionary

# How the names start of cssselect's extension points.
HOOKS = ("xpath", "selector_to_xpath", "lower_case_", "lang_attribute", "id_attribute", "combinator_", "attribute_op")
_LIBRARIES = ("builtins", "cssselect", "lxml", "parsel", "selpath")
_STOCK_VALUES = {"id_attribute": ["id"], "lang_attribute": ["lang", "xml:lang"]}

# Each class's hooks, with its attributes at the time. To compare those takes a tenth as long as to search them.
_known: WeakKeyDictionary[type, tuple[dict[str, Any], list[str]]] = WeakKeyDictionary()


def of_class(translator: type) -> list[str]:
    """What it overrides or adds, or has been given since, beyond what the libraries do."""
    return [name for base in translator.__mro__[:-1] for name in _own(base)]


def of_instance(translator: object) -> list[str]:
    """The same, and what was set on the translator itself."""
    lowers = not getattr(translator, "xhtml", True)
    stock = {"lower_case_element_names": lowers, "lower_case_attribute_names": lowers}
    settings = {name: getattr(translator, name, value) for name, value in stock.items()} | vars(translator)
    changed = (name for name, value in settings.items() if name.startswith(HOOKS) and stock.get(name, False) != value)
    return [*of_class(type(translator)), *changed]


def _own(owner: type) -> list[str]:
    if not _is_from_library(owner):
        return [name for name in vars(owner) if name.startswith(HOOKS)]
    known = _known.get(owner)
    if known is None or vars(owner) != known[0]:
        names = [name for name, value in vars(owner).items() if name.startswith(HOOKS) and not _is_stock(name, value)]
        known = _known[owner] = dict(vars(owner)), names
    return known[1]


def _is_stock(name: str, value: Any) -> bool:
    if isinstance(value, dict | bool):
        return value is not True
    return value in _STOCK_VALUES[name] if name in _STOCK_VALUES else _is_from_library(value)


def _is_from_library(defined: Any) -> bool:
    return str(getattr(defined, "__module__", "")).partition(".")[0] in _LIBRARIES
