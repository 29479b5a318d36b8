"""What selecting gives, besides the nodes themselves."""

from collections.abc import Mapping
from re import Pattern
from typing import SupportsIndex, TypeVar, cast, overload

from ._native import Node
from ._patterns import find_all

_Default = TypeVar("_Default")


class NodeList(list[Node]):
    """The nodes that a selector matched. Its methods mean what they mean in parsel."""

    __module__ = "selpath"
    __slots__ = ()

    def css(self, selector: str) -> "NodeList":
        """The matches of each node, one after the other."""
        return NodeList(match for node in self for match in node.css(selector))

    def css_first(self, selector: str) -> Node | None:
        """The first of those, or `None`."""
        return next((match for node in self if (match := node.css_first(selector)) is not None), None)

    def xpath(self, query: str, namespaces: Mapping[str, str] | None = None, **variables: str | float) -> "NodeList":
        """The results of an XPath from each node, one after the other."""
        return NodeList(match for node in self for match in node.xpath(query, namespaces, **variables))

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

    def re(self, regex: str | Pattern[str], replace_entities: bool = True) -> list[str]:
        """What a pattern finds in each node's markup or text."""
        return [found for node in self for found in node.re(regex, replace_entities)]

    @overload
    def re_first(self, regex: str | Pattern[str], *, replace_entities: bool = True) -> str | None: ...
    @overload
    def re_first(
        self, regex: str | Pattern[str], default: _Default, replace_entities: bool = True
    ) -> str | _Default: ...
    def re_first(self, regex: str | Pattern[str], default: object = None, replace_entities: bool = True) -> object:
        """The first of those, or `default`."""
        return next((found for node in self for found in node.re(regex, replace_entities)), default)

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


class Scalar:
    """The string, number or boolean that an XPath gave. As in parsel, it is in a list and reads like a node."""

    __module__ = "selpath"
    __slots__ = ("value",)

    def __init__(self, value: str | float | bool) -> None:
        self.value = value

    def get(self) -> str:
        """A number as Python writes it, such as `"2.0"`, and a boolean as `"1"` or `"0"`."""
        return str(int(self.value) if isinstance(self.value, bool) else self.value)

    extract = __str__ = get

    def getall(self) -> list[str]:
        return [self.get()]

    def re(self, regex: str | Pattern[str], replace_entities: bool = True) -> list[str]:
        return find_all(regex, self.get(), replace_entities)

    def re_first(
        self, regex: str | Pattern[str], default: str | None = None, replace_entities: bool = True
    ) -> str | None:
        return next(iter(self.re(regex, replace_entities)), default)

    def xpath(self, query: str, namespaces: Mapping[str, str] | None = None, **variables: str | float) -> NodeList:
        """Nothing is below a value, so only `.` on a string finds something."""
        return NodeList([cast(Node, self)] if query.strip() == "." and isinstance(self.value, str) else [])

    def css(self, selector: str) -> NodeList:
        return NodeList()

    def css_first(self, selector: str) -> None:
        return None

    @property
    def attributes(self) -> dict[str, str]:
        return {}

    attrib = attributes

    def __bool__(self) -> bool:
        return bool(self.get())

    def __repr__(self) -> str:
        return f"<Scalar {self.value!r}>"
