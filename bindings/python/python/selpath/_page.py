"""Parses a document into a browser's tree, to select on it without XPath."""

from typing import Literal, SupportsIndex, TypeVar, overload

from . import _native
from ._native import Node, Page

_Default = TypeVar("_Default")


def parse(
    data: bytes | bytearray | memoryview | str,
    *,
    document: Literal["html", "xml", "kdl", "json"] | None = None,
    encoding: str | None = None,
    noscript: bool = False,
    templates: bool = False,
    recover: bool = False,
) -> Page:
    """Reads a document as the command does. Without `document`, the content tells HTML from XML.

    `encoding` is for bytes: a `str` is never decoded again. Raises `DocumentError`.
    """
    if isinstance(data, str):
        try:
            data = data.encode()
        except UnicodeEncodeError:
            # As in a browser, half of a pair becomes U+FFFD.
            data = str(data).encode("utf-16", "surrogatepass").decode("utf-16", "replace").encode()
        encoding = "utf-8"
    elif not isinstance(data, bytes):
        data = bytes(memoryview(data))
    return _native.parse(data, document, encoding, (noscript, templates, recover))


class NodeList(list[Node]):
    """The nodes that a selector matched. Its methods mean what they mean in parsel."""

    __module__ = "selpath"
    __slots__ = ()

    def css(self, selector: str) -> "NodeList":
        """The matches of each node, one after the other."""
        return NodeList(match for node in self for match in node.css(selector))

    def select(self, selector: str, dialect: str = "css") -> "NodeList":
        """The same for any dialect."""
        return NodeList(match for node in self for match in node.select(selector, dialect))

    @overload
    def get(self) -> str | None: ...
    @overload
    def get(self, default: _Default) -> str | _Default: ...
    def get(self, default: object = None) -> object:
        """The first node's markup or text, or `default` if there is none."""
        for node in self:
            return node.get()
        return default

    def getall(self) -> list[str]:
        """Each node's markup or text."""
        return [node.get() for node in self]

    # parsel's older names.
    extract_first = get
    extract = getall

    @property
    def attrib(self) -> dict[str, str]:
        """The first node's attributes."""
        return self[0].attributes if self else {}

    @overload
    def __getitem__(self, index: SupportsIndex) -> Node: ...
    @overload
    def __getitem__(self, index: slice) -> "NodeList": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "Node | NodeList":
        return NodeList(super().__getitem__(index)) if isinstance(index, slice) else super().__getitem__(index)
