"""One way to parse a page and evaluate XPath on it, for every engine. `workers.py` defines the labels of nodes."""

from __future__ import annotations

import json
import re
import warnings
from typing import Any, Protocol

import html5lib
from html5lib.constants import DataLossWarning, prefixes
from lxml import etree

from harness import Browser
from workers import Worker

# Each browser keeps its trees in a map, as several adapters share a page.
PRELUDE = """() => {
    window.loaded = new Map();
    window.label = node => node.nodeType === Node.ELEMENT_NODE ? node.getAttribute('n')
        : node.nodeType === Node.ATTRIBUTE_NODE ? `${label(node.ownerElement)}@${node.value}` : `[${node.data}]`;
    window.tree = parent => [...parent.childNodes].filter(it => it.nodeType !== Node.DOCUMENT_TYPE_NODE).map(node =>
        node.nodeType === Node.ELEMENT_NODE
            ? [node.localName, [...node.attributes].map(it => [it.name, it.value]), tree(node)]
            : node.nodeType === Node.TEXT_NODE ? node.data : null);
    window.parse = (parser, markup) => {
        if (parser === 'xml') return new DOMParser().parseFromString(markup, 'application/xml');
        // A page in a frame is live, as the one that a browser test sees.
        const page = document.body.appendChild(document.createElement('iframe')).contentDocument;
        page.write(parser === 'fragment' ? '<!doctype html><body>' + markup : markup);
        page.close();
        if (parser !== 'fragment') return page;
        const fragment = page.createDocumentFragment();
        fragment.append(...page.body.childNodes);
        return fragment;
    };
}"""
LOAD = """([key, parser, markup]) => {
    const old = loaded.get(key);
    (old?.ownerDocument ?? old)?.defaultView?.frameElement.remove();
    loaded.set(key, parse(parser, markup));
    return JSON.stringify(tree(loaded.get(key)));
}"""
SELECT = """request => {
    const [key, path, xpaths] = JSON.parse(request), page = loaded.get(key);
    const context = page.evaluate(path, page, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
    return JSON.stringify(xpaths.map(xpath => {
        try {
            const nodes = page.evaluate(xpath, context, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
            return Array.from({length: nodes.snapshotLength}, (_, n) => label(nodes.snapshotItem(n))).join(' ');
        } catch (error) { return `error: ${error.message}`; }
    }));
}"""


class Adapter(Protocol):
    def load(self, markup: str) -> Any:
        """Parses a page, and returns its tree in the form of `trees.py`."""

    def select(self, path: str, xpaths: list[str]) -> list[str]:
        """The labels of what each expression selects from the node at `path`."""


class InBrowser:
    def __init__(self, browser: Browser, key: str, parser: str) -> None:
        self.browser, self.key, self.parser = browser, key, parser
        browser.evaluate(f"() => window.loaded ? null : ({PRELUDE})()")

    def load(self, markup: str) -> Any:
        return json.loads(self.browser.evaluate(LOAD, [self.key, self.parser, markup]))

    def select(self, path: str, xpaths: list[str]) -> list[str]:
        # One string passes through Playwright many times faster than a list.
        return list(json.loads(self.browser.evaluate(SELECT, json.dumps([self.key, path, xpaths]))))


class InWorker:
    """Adapters that share a worker take turns: each selects before the next one loads."""

    def __init__(self, worker: Worker, parser: str) -> None:
        self.worker, self.parser = worker, parser

    def load(self, markup: str) -> Any:
        return json.loads(self.worker.ask("load", self.parser, markup)[0])

    def select(self, path: str, xpaths: list[str]) -> list[str]:
        return self.worker.select(path, xpaths)


class InLxml:
    """lxml evaluates from elements only."""

    def __init__(self, parser: str) -> None:
        self.parser = parser

    def load(self, markup: str) -> Any:
        self.root: Any
        if self.parser == "xml":
            self.root = etree.XML(markup)
        elif self.parser == "html4":
            self.root = etree.HTML(markup.encode(), etree.HTMLParser(encoding="utf-8"))
        else:
            with warnings.catch_warnings(action="ignore", category=DataLossWarning):
                self.root = html5lib.parse(markup, "lxml", self.parser == "html5 with namespaces").getroot()
        return [lxml_tree(self.root)]

    def select(self, path: str, xpaths: list[str]) -> list[str]:
        [context] = self.root.getroottree().xpath("/" + path)

        def labels(xpath: str) -> str:
            try:
                return " ".join(map(lxml_label, context.xpath(xpath)))
            except etree.XPathError as error:
                return f"error: {error}"

        return [labels(xpath) for xpath in xpaths]


def lxml_label(node: Any) -> str:
    if not isinstance(node, str):
        return str(node.get("n"))
    text: Any = node
    return f"{text.getparent().get('n')}@{text}" if text.is_attribute else f"[{text}]"


def lxml_tree(element: Any) -> Any:
    def as_written(name: str, is_attribute: bool) -> str:
        if name.startswith("{"):
            uri, name = name[1:].split("}", 1)
            if is_attribute and uri in prefixes and name != "xmlns":
                name = f"{prefixes[uri]}:{name}"
        # html5lib spells a character that XML forbids in a name by its code.
        return re.sub("U([0-9A-F]{5})", lambda code: chr(int(code[1], 16)), name)

    if not isinstance(element.tag, str):
        return None
    children = [element.text or "", *(part for child in element for part in (lxml_tree(child), child.tail or ""))]
    attributes = [[as_written(name, True), value] for name, value in element.items()]
    return [as_written(element.tag, False), attributes, [child for child in children if child != ""]]
