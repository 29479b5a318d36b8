"""Parses a document into a browser's tree, to select on it."""

from collections.abc import Mapping
from typing import Literal

from . import _native
from ._native import Page
from ._translator import prefixes


def parse(
    data: bytes | bytearray | memoryview | str,
    *,
    document: Literal["html", "xml", "kdl", "json"] | None = None,
    encoding: str | None = None,
    base: str | None = None,
    namespaces: Mapping[str, str] | Mapping[str | None, str] | None = None,
    any_namespace: bool = False,
    noscript: bool = False,
    templates: bool = False,
    recover: bool = False,
) -> Page:
    """Reads a document as the command does. Without `document`, the content tells HTML from XML.

    `encoding` is for bytes: a `str` is never decoded again. `base` is the document's own URL. `namespaces` and
    `any_namespace` hold for all the selectors that run on it. Raises `DocumentError`.
    """
    if not isinstance(data, bytes | str):
        data = bytes(memoryview(data))
    options: dict[str, object] | None = None
    if namespaces is not None or any_namespace:
        options = {"namespaces": prefixes(namespaces), "any_namespace": any_namespace}
    switches = (noscript, templates, recover)
    try:
        return _native.parse(data, document, encoding, base, switches, options)
    except UnicodeEncodeError as fault:
        if fault.object is not data:
            raise
        # As in a browser, half of a pair becomes U+FFFD.
        whole = fault.object.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return _native.parse(whole, document, encoding, base, switches, options)
