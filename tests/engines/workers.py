"""Engines that run in a process of their own: Ruby's, PHP's and Java's.

A request and its reply are a line each, of fields in Base64. The requests are:

- `load`, the name of a parser, markup. The reply is the tree of `trees.py` as JSON, or `null` for XML.
- `select`, a path to the context node, expressions. The reply has the labels of each expression's nodes, or its
  error. An element's label is its `n`, an attribute's is `n@value`, and a text's is the text in brackets.
- `css`, as `select` with selectors, for Nokogiri's `css` and Symfony's CssSelector. `css on a set` first
  puts the context node in one of Nokogiri's `NodeSet`s.
- `transform`, style sheets, in Java alone. The reply has the output of each, or its error.
"""

from __future__ import annotations

import subprocess
from base64 import b64decode, b64encode
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from harness import Tally

HERE = Path(__file__).parent
SAXON_JAR = "/usr/share/java/Saxon-HE.jar"
SAXON_FACTORY = "net.sf.saxon.xpath.XPathFactoryImpl"
NO_JDK_LIMITS = ["-Djdk.xml.xpathExprOpLimit=0", "-Djdk.xml.xpathExprGrpLimit=0", "-Djdk.xml.xpathTotalOpLimit=0"]


def java(flags: list[str], arguments: list[str]) -> list[str]:
    # The runs are too short for the optimizing compiler to pay.
    return ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", *flags, str(HERE / "Evaluate.java"), *arguments]


RUBY = ["ruby", str(HERE / "evaluate.rb")]
PHP = ["php", str(HERE / "evaluate.php")]
SAXON = java(["-cp", SAXON_JAR], [SAXON_FACTORY])
JDK = java(NO_JDK_LIMITS, [])


class Worker:
    def __init__(self, command: list[str]) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def ask(self, *fields: str) -> list[str]:
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(b",".join(b64encode(field.encode()) for field in fields) + b"\n")
        self.process.stdin.flush()
        reply = self.process.stdout.readline()
        assert reply, f"{self.process.args!r} ended"
        return [b64decode(field).decode(errors="replace") for field in reply.split(b",")]

    def select(self, path: str, xpaths: list[str]) -> list[str]:
        return self.ask("select", path, *xpaths) if xpaths else []

    def close(self) -> None:
        self.process.communicate()


@dataclass
class Case:
    selector: str
    xpath: str
    expected: str
    where: str

    def __str__(self) -> str:
        return f"{self.selector} {self.where}\n  {self.xpath[:400]}"


class JavaEngine:
    """Collects cases, to run them all in one process."""

    def __init__(self, name: str, flags: list[str], arguments: list[str]) -> None:
        self.tally = Tally(name)
        self.command = java(flags, arguments)
        self.batches: list[tuple[str, str, list[Case]]] = []

    def add(self, xml: str, path: str, more: list[Case]) -> None:
        self.batches.append((xml, path, more))

    def results(self) -> list[str]:
        found = []
        with closing(Worker(self.command)) as worker:
            for xml, path, cases in self.batches:
                worker.ask("load", "xml", xml)
                found += worker.select(path, [case.xpath for case in cases])
        return found

    def run(self) -> Tally:
        cases = [case for _, _, more in self.batches for case in more]
        for case, found in zip(cases, self.results(), strict=True):
            self.tally.compare(found, case.expected, str(case))
        return self.tally
