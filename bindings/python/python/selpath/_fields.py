"""Typed values for `records`, where each keyword is a field's name."""

from dataclasses import dataclass
from typing import Literal

Form = Literal["text", "lines", "raw", "markup", "inner", "url", "path"]


@dataclass(frozen=True)
class XPath:
    """An XPath, in a place where a `str` is a CSS selector."""

    __module__ = "selpath"
    expression: str


@dataclass(frozen=True)
class Field:
    """A field of a record, and what it takes from its match."""

    __module__ = "selpath"
    selector: str | XPath
    form: Form = "text"


def selector(given: object) -> tuple[str, bool]:
    """Its text, and whether it is an XPath."""
    if not isinstance(given, str | XPath):
        raise TypeError(f"expected a selector, found {type(given).__name__}")
    return (given.expression, True) if isinstance(given, XPath) else (given, False)


def parts(name: str, given: object) -> tuple[str, bool, bool, str]:
    """A field's selector, whether that is an XPath, whether it takes all its matches, and its form."""
    only = given[0] if isinstance(given, list | tuple) and len(given) == 1 else given
    field = Field(only) if isinstance(only, str | XPath) else only
    if not isinstance(field, Field) or not isinstance(field.selector, str | XPath):
        raise TypeError(f"{name}: expected a selector, or a list of one")
    return *selector(field.selector), only is not given, field.form
