"""The other languages in real engines: `?=` against Node, and queries on the KDL view."""

from __future__ import annotations

import re
import subprocess
import tempfile
from itertools import product
from pathlib import Path
from random import Random
from typing import Any

from lxml import etree

from harness import ROOT, SELPATH, Tally, finish, node, selpath, translate
from workers import NO_JDK_LIMITS, SAXON_FACTORY, SAXON_JAR, Case, JavaEngine

TEXTS = [
    "",
    " ",
    "a",
    "A",
    "ab",
    "a b",
    "b_",
    "é",
    "0",
    "5",
    "10",
    "-1.5",
    "1e1",
    "0x1F",
    " 7 ",
    "٣",
    "a/b]",
    "Infinity",
]
WIDE_TEXTS = [*TEXTS, "😀"]
METHODS = re.compile(r"\.trim|Case\(|\.test|\[\d\]")
RUN_SCRIPTS = """([scripts, nodes]) => scripts.map(script => {
    const test = new Function('$', '$$', `return ${script}`);
    return nodes.flatMap(([a, b], n) => test(a, {a, b}) ? [n] : []).join(' ');
})"""


def script(random: Random, depth: int, has_methods: bool = False) -> str:
    def text() -> str:
        changes = ["", "", "", ".trim()", ".toLowerCase()", ".toLowerCase()", ".toUpperCase()", ".trim().toLowerCase()"]
        plain = random.choice(["$", "$", "$$.b", "$$['a']", repr(random.choice(TEXTS))])
        return plain + random.choice(changes) if has_methods and plain[0] == "$" else plain

    def operand() -> str:
        search = f"{text()}.{random.choice(['startsWith', 'endsWith', 'includes'])}({text()})"
        constant = random.choice(["0", "1", "2", "10", "-1.5", "true", "false", "null", "undefined"])
        nested = (
            [f"({script(random, depth - 1, has_methods)})", f"!({script(random, depth - 1, has_methods)})"]
            if depth
            else []
        )
        if has_methods and random.random() < 0.4:
            word = repr(random.choice(TEXTS).lower())
            pattern = random.choice(["/^a/", "/A/i", "/^.$/", "/[\\]']|b$/s", "/(.)\\1/g"])
            return random.choice(
                [
                    f"{text()}[{random.randint(0, 2)}]",
                    f"($[0] === {word})",
                    f"{pattern}.test({text()})",
                    f"$.toLowerCase().includes({word})",
                ]
            )
        return random.choice([text(), text(), f"{text()}.length", search, constant, f"!{text()}", *nested])

    comparison = f"{operand()} {random.choice(['==', '===', '!=', '!==', '<', '<=', '>', '>='])} {operand()}"
    logic = (
        [random.choice([" && ", " || "]).join(script(random, depth - 1, has_methods) for _ in range(2))]
        if depth
        else []
    )
    return random.choice([operand(), comparison, comparison, *logic])


def nodes_of(texts: list[str]) -> tuple[list[tuple[str, str]], Any]:
    """Pairs of values for the attributes `a` and `b`, and a document that has them. Empty ones are missing."""
    nodes = list(product(texts, ["", "a", "5"]))
    root = etree.Element("root")
    for n, (a, b) in enumerate(nodes):
        etree.SubElement(root, "node", {key: value for key, value in [("n", str(n)), ("a", a), ("b", b)] if value})
    return nodes, root


def filter_cases(texts: list[str]) -> tuple[dict[str, str], Any]:
    """Filters, with the nodes that Node says they select."""
    random = Random(1)
    scripts = [script(random, 2) for _ in range(1500)] + [script(random, n % 2, True) for n in range(600)]
    nodes, root = nodes_of(texts)
    filters = [f"[n!=] AND [a?={it}]" for it in scripts]
    expected = node(RUN_SCRIPTS, [scripts, nodes])
    return dict(zip(filters, expected, strict=True)), root


def translated(expected: dict[str, str], *options: str) -> list[Case]:
    xpaths = translate(list(expected), "--dialect", "filter", *options)
    cases = [
        Case(text, xpath, found, "") for (text, found), xpath in zip(expected.items(), xpaths, strict=True) if xpath
    ]
    # XPath has fewer of the methods.
    assert sum(not METHODS.search(it.selector) for it in cases) > sum(not METHODS.search(it) for it in expected) / 2
    assert sum(bool(METHODS.search(it.selector)) for it in cases) > 20
    return cases


def check_command(tally: Tally) -> None:
    expected, root = filter_cases(WIDE_TEXTS)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "nodes.xml")
        path.write_bytes(etree.tostring(root))
        counts = selpath(["--dialect", "filter", "--in", str(path), "--count"], list(expected))
    for (text, found), count in zip(expected.items(), counts, strict=True):
        if isinstance(count, int):
            tally.compare(count, len(found.split()), text)


def kql_cases() -> tuple[str, list[Case]]:
    view = etree.XML(subprocess.check_output([SELPATH, "--in", ROOT / "tests/cases/package.kdl", "--emit", "xml"]))
    for element in view.iter("node"):
        element.set("n", element.attrib["name"])
    expected = {
        "top() > package > name + []": "version",
        "name ~ [platform] [] || [dev = true]": "winapi miette",
        '[val() >= "1.0.0"][val() < "f"][val() $= ".0"]': "version winapi miette",
        "[val() != 1][name() ^= m] || [val() > 0.5]": "miette",
    }
    xpaths = translate(list(expected), "--dialect", "kql")
    cases = [Case(text, str(xpath), found, "") for (text, found), xpath in zip(expected.items(), xpaths, strict=True)]
    return etree.tostring(view, encoding="unicode").replace("\n", ""), cases


def main() -> None:
    libxml2, command = Tally("languages in libxml2"), Tally("filters under --in")
    saxon = JavaEngine("languages in Saxon", ["-cp", SAXON_JAR], [SAXON_FACTORY])
    jdk = JavaEngine("languages in the JDK", NO_JDK_LIMITS, [])

    expected, root = filter_cases(TEXTS)
    view, queries = kql_cases()
    for document, cases in [(root, translated(expected, "--xpath", "exslt")), (etree.XML(view), queries)]:
        for case in cases:
            found = document.xpath(case.xpath, namespaces={"re": "http://exslt.org/regular-expressions"})
            libxml2.compare(" ".join(element.get("n") for element in found), case.expected, str(case))

    expected, root = filter_cases(WIDE_TEXTS)
    saxon.add(etree.tostring(root, encoding="unicode"), "/", translated(expected, "--xpath", "2.0"))
    expected, root = filter_cases(TEXTS)
    jdk.add(etree.tostring(root, encoding="unicode"), "/", translated(expected))
    for engine in (saxon, jdk):
        engine.add(view, "/", queries)
    check_command(command)
    finish(libxml2, command, saxon.run(), jdk.run())


if __name__ == "__main__":
    main()
