"""Filter patterns against Node: in lxml's EXSLT, in Saxon, and under `--in`.

Usage: patterns.py [SEED [PATTERNS]]
"""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path
from random import Random

from lxml import etree

from harness import Tally, finish, node, selpath
from workers import SAXON_FACTORY, SAXON_JAR, Case, JavaEngine

# What people write. No engine may refuse these.
REAL = r"""
    ^[\w-~]+$ ^[\w-\.]+$ ^a{,2}$ ^a.b$ ^(x)?y\1$ ^s$ ^k$ ^.$ ^..$ ^.{3,8}$ (.)\1 ^(.+)-\1$ (\w)\1+ (["']).*\1
    ^(?:\d{1,3}\.){3}\d{1,3}$ ^[^@\s]+@[^@\s]+\.[a-z]{2,}$ ^https?:\/\/ ^(web|db)-\d+ \.lan$ ^\s*$ \S\s+\S [^\x00-\x7F]
    ^[\da-f]{2}(:[\da-f]{2}){5}$ ^v?\d+\.\d+(\.\d+)?$ 😀 ^(?:😀)+$ (😀)\1 \uD83D\uDE00 ^(?<n>\w+)-\k<n>$ [^] [] ^é οδος$
    ^(?:(["'])?\w+\1,?)+$ server.*prod [\W_] \cJ \101 a\/b\] [\w&&] ^\p{L}$
""".split()
# These need an assertion, which XPath 2.0 lacks.
REAL_ASSERTIONS = r"""
    \bdb\b \Bb \B ^(?!db) (?<=^|-)\d (?<!\d)\d{2}(?!\d) ^(?=.*\d)(?=.*[a-z]).{4,}$ \b(\w+)\s+\1\b (?=(a+))\1b
""".split()
# Where JavaScript's groups and halves of characters are unlike any other engine's.
AWKWARD = r"""
    ^(?:(a)|b)*\1$ (?<=\1(a))b (?<=a+)b ^(a*)*b\1$ [😀😁] ^😀+$ \uD83D (.).\1 ^(?:(a)|b)\1$ \1(a) (a\1) (?!(a))\1b
    a++ (?i)a [z-a] a{2,1} (?<n>a)\k (?<1>a) (?<n>a)(?<n>b) \k<n> ^* (?<=a)* (?=a)*b {1} a{1}{2} \8 \18 \c [\c] [\c1]
""".split()
TEXTS = [
    *["", " ", "a", "A", "b", "aa", "aA", "ab", "ba", "aab", "aba", "abab", "bb", "aabaa", "abc", "a b", "a-b~", "a{b"],
    *["a{,2}", "a\rb", "a\nb", "a\n", "\n", "a\u2028b", "a\x85b", "\xa0", "\ufeff", "\u180e", "\t", "y", "xyx", "8", "\\c"],
    *["s", "S", "ſ", "sſ", "k", "\u212a", "k\u212a", "i", "İ", "ı", "iİ", "ß", "ẞ", "ßẞ", "é", "Éé", "σς", "ΟΔΟΣ", "µΜ"],
    *["ϑ", "ϑθ", "ϴ", "ǅǆ", "٣", "😀", "😁", "😀😀", "😀😁", "😀𐀁", "a😀b", "😀ϑ", "😀-😀", "𐐀𐐨", "\U0010ffff", "p{L}"],
    *["db-1.lan", "DB 12", "web-07", "10.0.0.1", "ann@example.org", "https://a/b]", "v1.2.3", "to To", "ab-AB", "'a',b"],
    *["0a:1B:2c:3d:4e:5f", "Server 2 prod", "a_b", "a&b", '"a"'],
]
CHARACTERS = [*"aaaabbbAB -_1sSkiéσϑß", "ſ", "\u212a", "İ", "ı", "µ", "ǅ", "😀", "𐐀", "{", "}", "]", "&", "~", "/", ","]
ESCAPES = r"\d \D \w \W \s \S \n \r \t \v \0 \x41 \u017F \x4 \u{61} \141 \cJ \c \- \. \a \k \8 \uD83D \u2028 \]".split()
RANGES = r"a-z A-Z 0-9 \w-~ \d-a +-a \0-\x7F \x80-\uFFFF à-ÿ α-ω - ^ [ \b || -- && .".split()
QUANTIFIERS = ["*", "+", "?"] * 3 + ["*?", "+?", "??", "{2}", "{0}", "{1,2}", "{2,}", "{0,2}?", "{,2}"]
SOUP = [*"ab()[]{}|*+?^$.\\-,12<>=!:kc", "(?", "(?<n>", "\\k<n>", "\\1", "{1}"]
RUN = """([patterns, texts]) => patterns.map(pattern => {
    let regex;
    try { regex = new RegExp(pattern, 'i'); } catch { return null; }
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
        members = "".join(random.choices(CHARACTERS + ESCAPES + RANGES * 2, k=random.randint(0, 3))).replace("]", "a")
        return random.choice([*random.choices(CHARACTERS, k=3), random.choice(ESCAPES), ".", f"[{members}]", f"[^{members}]"])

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
    return list(dict.fromkeys(it.strip(" ") for it in REAL + REAL_ASSERTIONS + AWKWARD + made + soup))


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
    """`--count` tells texts apart by their weight: each is in the document a different number of times."""
    valid = {pattern: found for pattern, found in expected.items() if found is not None}
    weights = [1 + n % 7 for n in range(len(TEXTS))]
    root = etree.Element("node", a=TEXTS[0])
    for text, weight in list(zip(TEXTS, weights, strict=True))[1:]:
        root.extend(etree.Element("node", a=text) for _ in range(weight))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "nodes.xml")
        path.write_bytes(etree.tostring(root))
        counts = selpath(["--dialect", "filter", "--in", str(path), "--count"], [f"a/={it}" for it in valid])
    for (pattern, found), count in zip(valid.items(), counts, strict=True):
        tally.compare(count, sum(weights[int(n)] for n in found.split()), pattern)


def main(seed: int = 1, count: int = 1200) -> None:
    written = patterns(Random(seed), count)
    expected = dict(zip(written, node(RUN, [written, TEXTS]), strict=True))
    root = etree.Element("root")
    root.extend(etree.Element("node", n=str(n), a=text) for n, text in enumerate(TEXTS))

    lxml, command = Tally("patterns in lxml"), Tally("patterns under --in")
    for case in answers(lxml, expected, REAL + REAL_ASSERTIONS, "--xpath", "exslt"):
        found = root.xpath(case.xpath, namespaces={"re": "http://exslt.org/regular-expressions"})
        lxml.compare(" ".join(element.get("n") for element in found), case.expected, str(case))
    saxon = JavaEngine("patterns in Saxon", ["-cp", SAXON_JAR], [SAXON_FACTORY])
    saxon.add(etree.tostring(root).decode(), "/*", answers(saxon.tally, expected, REAL, "--xpath", "2.0"))
    check_command(command, expected)
    finish(lxml, command, saxon.run())


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
