"""Random patterns in `re:test()` match what they do in lxml, which gives them to Python's `re`."""

from __future__ import annotations

import argparse
import re
import subprocess
import warnings
from random import Random

from lxml import etree

from harness import SELPATH, Tally, finish

ATOMS = [
    *"aaabbiIé ,-#{}]<&",
    *[
        ".",
        "^",
        "$",
        "$",
        r"\b",
        r"\A",
        r"\Z",
        r"\n",
        r"\d",
        r"\w",
        r"\W",
        r"\s",
        r"\S",
        r"\.",
        r"\<",
        r"\x41",
        r"\141",
    ],
    *["[ab]", "[^a]", "[]a]", "[[a]", "[a&&b]", r"[\w-]", r"[^\W\d]", r"[\s,]", "[+--]", "[h-j]", r"[\b]", r"\u00c9"],
]
FAULTS = ["(", ")", "[", "[b-a]", r"[\w-a]", r"\q", r"\x4", "*", "a**", "a{2,1}", "(?i)", "(?<n>a)", r"\pL"]
GROUPS = ["(", "(", "(?:", "(?i:", "(?-i:", "(?s:", "(?m:", "(?x:", "(?a:", "(?=", "(?#"]
QUANTIFIERS = ["*", "+", "?", "*?", "{2}", "{,2}", "{1,}", "{,}", "{0}", *[""] * 18]
CHARACTERS = "aaabbAiIİıéÉ1٣_ \n\n,.-#{}]<&\u00a0"
XPATH = "//t[re:test(., string(/r/@pattern), string(/r/@flags))]/@n"


def pattern(random: Random, depth: int) -> str:
    def piece() -> str:
        if random.random() < 0.01:
            return random.choice(FAULTS)
        is_group = depth and random.random() < 0.25
        atom = f"{random.choice(GROUPS)}{pattern(random, depth - 1)})" if is_group else random.choice(ATOMS)
        return atom + random.choice(QUANTIFIERS)

    return "|".join("".join(piece() for _ in range(random.randint(1, 3))) for _ in range(random.choice([1, 1, 1, 2])))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=600)
    options = parser.parse_args()
    random, tally, refused = Random(options.seed), Tally("patterns"), 0
    warnings.simplefilter("ignore", FutureWarning)
    root = etree.Element("r")
    for label in range(300):
        etree.SubElement(root, "t", n=str(label)).text = "".join(random.choices(CHARACTERS, k=random.randint(0, 4)))
    for _ in range(options.count):
        root.set("pattern", random.choice(["(?i)", "(?m)", "(?sx)", *[""] * 8]) + pattern(random, 2))
        root.set("flags", random.choice(["", "", "i", "gms"]))
        try:
            expected = root.xpath(XPATH, namespaces={"re": "http://exslt.org/regular-expressions"})
        except re.error:
            expected = None
        command = [str(SELPATH), "--dialect", "xpath", "--in", "-", XPATH]
        done = subprocess.run(command, input=etree.tostring(root), capture_output=True, check=False)
        if re.search(b"a pattern can(not)? have", done.stderr):
            refused += 1
        else:
            tally.compare(None if b"error" in done.stderr else done.stdout.decode().split(), expected, str(root.attrib))
    tally.compare(refused < options.count / 5, True, f"{refused} are refused")
    finish(tally)


if __name__ == "__main__":
    main()
