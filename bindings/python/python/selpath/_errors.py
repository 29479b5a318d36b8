"""Errors and warnings. Where cssselect is installed, each error is also one of its class of the same name."""

import sys
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal

from ._native import Refusal

if TYPE_CHECKING:
    _Error = Exception
    _SyntaxError = SyntaxError
    _ExpressionError = RuntimeError
else:
    try:
        from cssselect import ExpressionError as _ExpressionError
        from cssselect import SelectorError as _Error
        from cssselect import SelectorSyntaxError as _SyntaxError
    except ImportError:
        _Error, _SyntaxError, _ExpressionError = Exception, SyntaxError, RuntimeError

Kind = Literal["syntax", "not-expressible", "limit"]
# A message, a hint, the options that it names, a span, fixes, and whether those make the hint needless.
Note = tuple[str, str | None, list[str], tuple[int, int], list[str], bool]
# What the native module raises about a selector.
FAULTS = (Refusal, UnicodeEncodeError)

_LIBRARIES = {"selpath", "lxml", "parsel", "scrapy"}


class _Diagnostic(Exception):
    def __init__(
        self,
        selector: str,
        message: str,
        hint: str | None,
        span: tuple[int, int],
        fixes: Iterable[str] = (),
        hides_hint: bool = False,
    ) -> None:
        self.selector = selector
        self.message = message
        self.hint = hint
        #: The characters at fault are `selector[span[0]:span[1]]`.
        self.span = span
        #: Whole selectors that may have been meant, the likeliest first.
        self.fixes = list(fixes)
        self._hides_hint = hides_hint
        advice = [hint] if hint and not hides_hint else []
        advice += [f"did you mean `{fix}`?" for fix in self.fixes[:1]]
        shown = selector if len(selector) <= 80 else selector[:79] + "…"
        super().__init__("; ".join([f"{message} (at character {span[0]} of {shown!r})", *advice]))

    def __reduce__(self) -> tuple[Any, ...]:
        arguments = (self.selector, self.message, self.hint, self.span, self.fixes, self._hides_hint)
        return type(self), arguments, self.__dict__


class SelectorError(_Diagnostic, _Error):
    """A refused selector: the reason, the place and, where there is one, the way out."""

    __module__ = "selpath"
    kind: Kind


class SelectorSyntaxError(SelectorError, _SyntaxError):
    """The text is not a selector."""

    __module__ = "selpath"


class ExpressionError(SelectorError, _ExpressionError):
    """The selector has no exact XPath, or exceeds a limit."""

    __module__ = "selpath"


class SelectorWarning(_Diagnostic, UserWarning):
    """A part of a selector that was translated, but may not select what its author expects."""

    __module__ = "selpath"


class _InDocument(Exception):
    def __init__(self, message: str, place: tuple[int, int] | None = None, hint: str | None = None) -> None:
        super().__init__(message, place, hint)
        self.message = message
        self.hint = hint
        #: From 1. Both are `None` for a fault of the whole document.
        self.line: int | None = place[0] if place else None
        self.column: int | None = place[1] if place else None

    def __str__(self) -> str:
        place = f" (at line {self.line}, column {self.column})" if self.line else ""
        return self.message + place + (f"; {self.hint}" if self.hint else "")


class DocumentError(_InDocument, ValueError):
    """A document that cannot be read."""

    __module__ = "selpath"


class DocumentWarning(_InDocument, UserWarning):
    """Something in a document that was read, but maybe not as its author meant."""

    __module__ = "selpath"


class InstallError(RuntimeError):
    """A library does not reach cssselect in the way that `install()` knows."""

    __module__ = "selpath"


def error(
    selector: str, fault: Refusal | UnicodeEncodeError, takes_dialect: str | None = None, way_out: str | None = None
) -> SelectorError:
    """For a caller who has no options: what takes a dialect, and what to say in place of any other option."""
    kind: Kind
    note: Note
    if isinstance(fault, UnicodeEncodeError):
        kind, note = "syntax", ("a lone surrogate is not text", None, [], (fault.start, fault.end), [], False)
    else:
        kind, note = fault.args
    message, hint, named = note[:3]
    if way_out and set(named) - {"dialect"}:
        hint = way_out
    elif takes_dialect and "dialect" in named:
        hint = f"{hint}; `{takes_dialect}` has that keyword"
    made = (SelectorSyntaxError if kind == "syntax" else ExpressionError)(selector, message, hint, *note[3:])
    made.kind = kind
    return made


def warn(selector: str, notes: Iterable[Note]) -> None:
    for warning in as_warnings(selector, notes):
        warn_caller(warning)


def as_warnings(selector: str, notes: Iterable[Note]) -> list[SelectorWarning]:
    return [
        SelectorWarning(selector, message, hint, span, fixes, hides) for message, hint, _, span, fixes, hides in notes
    ]


def warn_about_option(keyword: str, message: str) -> None:
    warn_caller(UserWarning(f"{keyword}: {message}"))


def warn_caller(warning: Warning) -> None:
    """Issues the warning at the line of the program that led here."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in _LIBRARIES:
        level, frame = level + 1, frame.f_back
    warnings.warn(warning, stacklevel=level)
