"""Filter patterns against Node: in lxml's EXSLT, in Saxon, and under `--in`.

Usage: patterns.py [SEED [PATTERNS]]
       patterns.py record    writes Node's answers to tests/cases/pattern-answers.txt, for `cargo test`
"""

from __future__ import annotations

import json
import sys
import tempfile
from pathlib import Path
from random import Random

from lxml import etree

from harness import ROOT, Tally, finish, node, selpath
from workers import SAXON_FACTORY, SAXON_JAR, Case, JavaEngine

# No engine may refuse the everyday patterns, and only XPath 2.0 those with assertions.
CASES = json.loads((ROOT / "tests/cases/patterns.json").read_text(encoding="utf-8"))
EVERYDAY, ASSERTIONS, AWKWARD, TEXTS = (CASES[key] for key in ("everyday", "assertions", "awkward", "texts"))
CHARACTERS = [*"aaaabbbAB -_1sSkiéσϑß", "ſ", "\u212a", "İ", "ı", "µ", "ǅ", "😀", "𐐀", "{", "}", "]", "&", "~", "/", ","]
ESCAPES = r"\d \D \w \W \s \S \n \r \t \v \0 \x41 \u017F \x4 \u{61} \141 \cJ \c \- \. \a \k \8 \uD83D \u2028 \]"
RANGES = r"a-z A-Z 0-9 \w-~ \d-a +-a \0-\x7F \x80-\uFFFF à-ÿ α-ω - ^ [ \b || -- && ."
QUANTIFIERS = ["*", "+", "?"] * 3 + ["*?", "+?", "??", "{2}", "{0}", "{1,2}", "{2,}", "{0,2}?", "{,2}"]
SOUP = [*"ab()[]{}|*+?^$.\\-,12<>=!:kc", "(?", "(?<n>", "\\k<n>", "\\1", "{1}"]
RUN = """([patterns, texts, flags = 'si']) => patterns.map(pattern => {
    let regex;
    try { regex = new RegExp(pattern, flags); } catch { return null; }
    return texts.flatMap((text, n) => regex.test(text) ? [n] : []).join(' ');
})"""


def generated(random: Random, depth: int, plain: bool) -> str:
    """With `plain`, of few letters and many groups, so that references meet."""

    def atom() -> str:
        kind = random.random()
        if depth and kind < (0.45 if plain else 0.2):
            opening = random.choice(["("] * 8 + ["(?:"] * 3 + ["(?=", "(?!", "(?<=", "(?<!"])
            return f"{opening}{generated(random, depth - 1, plain)})"
        if plain:
            return random.choice(["a", "a", "a", "b", "b", ".", "\\w", "\\1", "\\1", "\\2"])
        members = "".join(
            random.choices(CHARACTERS + ESCAPES.split() + RANGES.split() * 2, k=random.randint(0, 3))
        ).replace("]", "a")
        return random.choice(
            [*random.choices(CHARACTERS, k=3), random.choice(ESCAPES.split()), ".", f"[{members}]", f"[^{members}]"]
        )

    def term() -> str:
        if random.random() < 0.08:
            return random.choice(["^", "$", "\\b", "\\B"])
        return atom() + (random.choice(QUANTIFIERS) if random.random() < 0.35 else "")

    sequences = ("".join(term() for _ in range(random.randint(1, 3))) for _ in range(random.choice([1, 1, 1, 2])))
    return "|".join(sequences)


def patterns(random: Random, count: int) -> list[str]:
    made = [generated(random, 2, plain=n % 2 == 0) for n in range(count)]
    made = [random.choice(["{}", "^{}$", "^(?:{})$"]).format(it) for it in made]
    soup = ["".join(random.choices(SOUP, k=random.randint(1, 6))) for _ in range(count // 4)]
    # A filter trims its value.
    return list(dict.fromkeys(it.strip(" ") for it in EVERYDAY + ASSERTIONS + AWKWARD + made + soup))


def answers(tally: Tally, expected: dict[str, str | None], required: list[str], *options: str) -> list[Case]:
    """What was translated. A syntax error must be JavaScript's too."""
    records = selpath(["--dialect", "filter", *options], [f"a/={it}" for it in expected])
    cases, refused = [], 0
    for (pattern, found), record in zip(expected.items(), records, strict=True):
        kind = record.get("error", {}).get("kind")
        if kind == "not-expressible" and found is not None and pattern not in required:
            refused += 1
        elif kind or found is None:
            tally.compare(kind, "syntax" if found is None else None, pattern)
        else:
            cases.append(Case(pattern, record["xpath"], found, ""))
    print(f"{tally.name}: {refused} refused")
    return cases


def check_command(tally: Tally, expected: dict[str, str | None]) -> None:
    """`--count` gives one number, so texts are repeated unevenly, lest two errors cancel."""
    valid = {pattern: found for pattern, found in expected.items() if found is not None}
    weights = [1 + n % 7 for n in range(len(TEXTS))]
    root = etree.Element("node", name="top", a=TEXTS[0])
    for text, weight in list(zip(TEXTS, weights, strict=True))[1:]:
        root.extend(etree.Element("node", a=text) for _ in range(weight))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "nodes.xml")
        path.write_bytes(etree.tostring(root))
        counts = selpath(["--dialect", "filter", "--in", str(path), "--count"], [f"a/={it}" for it in valid])
    for (pattern, found), count in zip(valid.items(), counts, strict=True):
        ran_away = isinstance(count, dict) and count["error"]["kind"] == "limit"
        if not ran_away or pattern in EVERYDAY + ASSERTIONS + AWKWARD:
            tally.compare(count, sum(weights[int(n)] for n in found.split()), pattern)


def check_literals(lxml: Tally, saxon: JavaEngine, root: etree._Element, written: list[str]) -> None:
    """`/…/.test($)`, where a pattern has no flags unless it says so."""
    written = [it for it in written if it and "/" not in it and it[0] != "*"]
    valid = {it: found for it, found in zip(written, node(RUN, [written, TEXTS, ""]), strict=True) if found is not None}
    for version in ("exslt", "2.0"):
        records = selpath(["--dialect", "filter", "--xpath", version], [f"[a?=/{it}/.test($)]" for it in valid])
        cases = [
            Case(it, record["xpath"], valid[it], "")
            for it, record in zip(valid, records, strict=True)
            if "xpath" in record
        ]
        lxml.compare(len(cases) > 0.6 * len(valid), True, f"{len(cases)} of {len(valid)} literals are translated")
        if version == "2.0":
            saxon.add(etree.tostring(root).decode(), "/*", cases)
        for case in cases if version == "exslt" else []:
            found = root.xpath(case.xpath, namespaces={"re": "http://exslt.org/regular-expressions"})
            lxml.compare(" ".join(element.get("n") for element in found), case.expected, str(case))


def record() -> None:
    """A line has the texts that match as the bits of a number, or a dash for a syntax error; then the pattern."""
    written = patterns(Random(5), 240)
    masks = (
        "-" if found is None else f"{sum(1 << int(n) for n in found.split()):x}"
        for found in node(RUN, [written, TEXTS])
    )
    lines = (f"{mask} {pattern}\n" for mask, pattern in zip(masks, written, strict=True))
    (ROOT / "tests/cases/pattern-answers.txt").write_text("".join(lines), encoding="utf-8")


def main(seed: int = 1, count: int = 1200) -> None:
    written = patterns(Random(seed), count)
    expected = dict(zip(written, node(RUN, [written, TEXTS]), strict=True))
    root = etree.Element("root")
    root.extend(etree.Element("node", n=str(n), a=text) for n, text in enumerate(TEXTS))

    lxml, command = Tally("patterns in lxml"), Tally("patterns under --in")
    for case in answers(lxml, expected, EVERYDAY + ASSERTIONS, "--xpath", "exslt"):
        found = root.xpath(case.xpath, namespaces={"re": "http://exslt.org/regular-expressions"})
        lxml.compare(" ".join(element.get("n") for element in found), case.expected, str(case))
    saxon = JavaEngine("patterns in Saxon", ["-cp", SAXON_JAR], [SAXON_FACTORY])
    saxon.add(etree.tostring(root).decode(), "/*", answers(saxon.tally, expected, EVERYDAY, "--xpath", "2.0"))
    check_command(command, expected)
    check_literals(lxml, saxon, root, written[::3])
    finish(lxml, command, saxon.run())


if __name__ == "__main__":
    if sys.argv[1:] == ["record"]:
        record()
    else:
        main(*map(int, sys.argv[1:]))
