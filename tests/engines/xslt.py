"""Adapters that take XSLT patterns, and give the nodes that a template with each one matches."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any
from xml.sax.saxutils import quoteattr

from lxml import etree

from adapters import InLxml
from workers import Worker

# The JDK compiles a style sheet to methods of limited size.
PATTERNS_IN_A_SHEET = 10
END = "\u241e"
LABELS = """
<template match="*" mode="label"><value-of select="concat(' ', @n)"/></template>
<template match="@*" mode="label"><value-of select="concat(' ', ../@n, '@', .)"/></template>
<template match="text()" mode="label"><value-of select="concat(' [', ., ']')"/></template>"""


def stylesheet(patterns: list[str]) -> str:
    # It walks the tree step by step, as libxml2 can misplace text when it sorts `//node()`.
    templates = "".join(
        f"""<template name="walk{n}"><for-each select="node()">
                <apply-templates select="." mode="m{n}"/><apply-templates select="@*" mode="m{n}"/>
                <call-template name="walk{n}"/>
            </for-each></template>
            <template match="node() | @*" mode="m{n}" priority="-9"/>
            <template match={quoteattr(pattern)} mode="m{n}"><apply-templates select="." mode="label"/></template>"""
        for n, pattern in enumerate(patterns)
    )
    calls = "".join(f'<call-template name="walk{n}"/>{END}' for n in range(len(patterns)))
    return (
        '<stylesheet xmlns="http://www.w3.org/1999/XSL/Transform" version="1.0"><output method="text"/>'
        f'<template match="/">{calls}</template>{LABELS}{templates}</stylesheet>'
    )


class Processor(ABC):
    @abstractmethod
    def transform(self, sheet: str) -> str: ...

    def select(self, path: str, xpaths: list[str]) -> list[str]:
        batches = (xpaths[n : n + PATTERNS_IN_A_SHEET] for n in range(0, len(xpaths), PATTERNS_IN_A_SHEET))
        return [labels for batch in batches for labels in self.matches(batch)]

    def matches(self, patterns: list[str]) -> list[str]:
        output = self.transform(stylesheet(patterns))
        if not output.startswith("error"):
            return [labels[1:] for labels in output.split(END)[:-1]]
        return [output] if len(patterns) == 1 else [self.matches([pattern])[0] for pattern in patterns]


class InLibxslt(Processor):
    def __init__(self, parser: str) -> None:
        self.lxml = InLxml(parser)

    def load(self, markup: str) -> Any:
        return self.lxml.load(markup)

    def transform(self, sheet: str) -> str:
        try:
            return str(etree.XSLT(etree.XML(sheet))(self.lxml.root))
        except etree.XSLTError as error:
            return f"error: {error}"


class InJava(Processor):
    def __init__(self, worker: Worker) -> None:
        self.worker = worker

    def load(self, markup: str) -> Any:
        self.worker.ask("load", "xml", markup)

    def transform(self, sheet: str) -> str:
        return self.worker.ask("transform", sheet)[0]
