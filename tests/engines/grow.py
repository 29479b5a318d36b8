"""Grows a document from an XPath's own names and values, so that it has matches and near misses.

The XPath's tokens are followed from left to right, and each step plants an element. That is done several
times in one document, and most times some of it goes wrong on purpose.
"""

from __future__ import annotations

import copy
import re
from random import Random

from lxml import etree

Element = etree._Element
NAME = r"[^\W\d][\w.-]*"
TOKEN = re.compile(rf"""'[^']*'|"[^"]*"|\d+\.?\d*|//|\.\.|[!<>]=|\$?{NAME}(?::{NAME})?(?:\s*(?:::|\())?|\S""")
OPERATORS = {"and", "or", "div", "mod", "*"}
STRANGERS = ["div", "span", "p", "li"]
PLANTINGS = 8
LARGEST = 400


def namespace(prefix: str) -> str:
    """What a grown document binds `prefix` to."""
    return f"urn:{prefix}"


def qualified(name: str) -> str:
    prefix, _, local = name.rpartition(":")
    return f"{{{namespace(prefix)}}}{local}" if prefix else local


def tokens(xpath: str) -> list[str]:
    return [it if it[0] in "'\"" else "".join(it.split()) for it in TOKEN.findall(xpath)]


class Planting:
    def __init__(self, random: Random, body: Element, context: Element, error_rate: float) -> None:
        self.random, self.body, self.error_rate = random, body, error_rate
        self.at = context
        # For each open bracket: the element that paths in it start at, and whether they are left out.
        self.open = [(context, False)]
        self.axis = "child"
        self.attribute: tuple[Element, str] | None = None

    def errs(self) -> bool:
        return self.random.random() < self.error_rate

    def stranger(self) -> Element:
        return etree.Element(self.random.choice(STRANGERS))

    def follow(self, xpath: str) -> None:
        has_operand = False
        for token in tokens(xpath):
            if has_operand and token.rstrip("(") in OPERATORS:
                self.restart(keeps_attribute=False)
                token = "(" if token.endswith("(") else "+"
            self.take(token, has_operand)
            has_operand = bool(re.search(r"""[\w\])'".*]$""", token))

    def restart(self, keeps_attribute: bool) -> None:
        self.at, self.axis = self.open[-1][0], "child"
        if not keeps_attribute:
            self.attribute = None

    def take(self, token: str, has_operand: bool) -> None:
        is_left_out = self.open[-1][1]
        if token == "[" or token.endswith("("):
            is_negated = token == "not(" and self.random.random() < 0.7
            self.open.append((self.at, is_left_out or is_negated))
            if token in ("text(", "comment(") and not is_left_out:
                self.leaf(token)
        elif token in ("]", ")"):
            start, _ = self.open.pop()
            if token == "]":
                self.at, self.attribute = start, None
            self.axis = "child"
        elif is_left_out:
            return
        elif token in ("|", ","):
            self.restart(keeps_attribute=token == ",")
        elif token in ("/", "//"):
            self.at = self.at if has_operand else self.body
            if self.random.random() < 0.5 if token == "//" else self.errs():
                self.at = self.put(self.stranger(), "child")
        elif token == "@" or token.endswith("::"):
            self.axis = token.replace("@", "attribute").rstrip(":")
        elif token == "..":
            self.at = self.put(self.stranger(), "parent")
        elif token[0] in "'\"":
            self.value(token[1:-1])
        elif token[0].isdigit():
            self.number(token)
        elif token == "*" or re.match(NAME, token):
            self.step(token)

    def leaf(self, kind: str) -> None:
        if kind == "comment(":
            self.at.append(etree.Comment("c"))
        elif self.axis != "child" and self.at is not self.body:
            self.at.tail = "t"
        elif not self.errs():
            self.at.text = self.at.text or "t"

    def step(self, name: str) -> None:
        axis, self.axis = self.axis, "child"
        if axis == "attribute":
            self.attribute = (self.at, "title" if name == "*" else qualified(name))
            if not self.errs():
                self.at.set(self.attribute[1], self.at.get(self.attribute[1], "v"))
        elif axis == "self":
            if name != "*" and self.at is not self.body and self.random.random() < 0.6:
                self.at.tag = qualified(name)
        elif name in ("html", "body"):
            self.at = self.body
        else:
            self.at = self.put(self.stranger() if name == "*" or self.errs() else etree.Element(qualified(name)), axis)

    def put(self, element: Element, axis: str) -> Element:
        if self.at is self.body or not axis.startswith(("parent", "ancestor", "following", "preceding")):
            self.at.insert(0 if self.random.random() < 0.7 else len(self.at), element)
        elif axis.startswith("following"):
            self.at.addnext(element)
        else:
            self.at.addprevious(element)
            if not axis.startswith("preceding"):
                element.append(self.at)
        if self.errs():
            element.addprevious(self.stranger())
        return element

    def value(self, text: str) -> None:
        if not text.strip():
            return
        if self.errs():
            misses = [text + "x", "x" + text, text + " x", "x\t" + text, text.swapcase(), text[:-1], f" {text}", ""]
            text = self.random.choice(misses)
        if self.attribute:
            owner, name = self.attribute
            old = owner.get(name, "v")
            owner.set(name, text if old in ("v", text) or self.random.random() < 0.3 else f"{old} {text}")
        else:
            self.at.text = text

    def number(self, digits: str) -> None:
        if self.attribute:
            self.value(str(int(float(digits)) + self.random.randint(-1, 1)))
        elif self.at is not self.body:
            for _ in range(min(int(float(digits)), 30) - 1 + self.errs()):
                self.at.addprevious(etree.Element(self.at.tag, dict(self.at.items())))


def grow(xpath: str, random: Random) -> tuple[Element, Element]:
    """The root element, `html`, and the context for a relative path. Each element has a label, `n`."""
    root = etree.XML("<html><head/><body><div><div/></div></body></html>")
    body, context = root[1], root[1][0][0]
    for turn in range(PLANTINGS):
        Planting(random, body, context, 0.2 if turn % 3 else 0).follow(xpath)
    for element in random.choices(list(body.iterdescendants("*")), k=4):
        if len(list(root.iter())) < LARGEST:
            random.choice([element.addnext, element.addprevious, element.append])(copy.deepcopy(element))
    for label, element in enumerate(root.iter("*")):
        element.set("n", str(label))
    return root, context
