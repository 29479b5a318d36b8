"""Damages selectors that match on real pages, and counts how often the first fix gives their matches back.

Usage: explanations.py [PAGES [SEED]]. A damaged selector that still matches is left out, since nothing explains it.
"""

from __future__ import annotations

import json
import random
import re
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import lxml.html

from harness import REAL_PAGES, SELPATH

SELECTORS_A_PAGE = 12
LEAST_SHARE = 0.9
PLAIN = re.compile(r"[A-Za-z_][\w-]*", re.ASCII)


@dataclass(frozen=True)
class Step:
    """One compound. `pasted` stands in for all of it."""

    is_child: bool
    name: str = ""
    id: str = ""
    classes: tuple[str, ...] = ()
    attribute: str = ""
    pasted: str = ""


Steps = list[Step]
Damage = Callable[[Step, random.Random], Step | None]


def escape(name: str) -> str:
    return re.sub(r"^(-?)(\d)", r"\1\\3\2 ", re.sub(r"[^\w-]", r"\\\g<0>", name))


def css(steps: Steps) -> str:
    def compound(it: Step) -> str:
        marked = (f"#{escape(it.id)}" if it.id else "") + "".join(f".{escape(name)}" for name in it.classes)
        return it.pasted or it.name + marked + (f"[{it.attribute}]" if it.attribute else "")

    return "".join((" > " if it.is_child else " ") + compound(it) for it in steps).strip()


def xpath(steps: Steps) -> str:
    def step(it: Step) -> str:
        tests = [f"@id='{it.id}'"] * bool(it.id) + [f"has-class('{name}')" for name in it.classes]
        return (it.name or "*") + "".join(f"[{test}]" for test in tests + [f"@{it.attribute}"] * bool(it.attribute))

    return "".join(("/" if it.is_child else "//") + step(it) for it in steps)


def describe(element: Any, is_child: bool, rng: random.Random) -> Step:
    """As a person might: by its id, some of its classes or an attribute, with or without its name."""
    classes = [name for name in element.get("class", "").split() if "'" not in name]
    attributes = [name for name in element.attrib if PLAIN.fullmatch(name) and name not in ("class", "id")]
    step = Step(is_child, name=element.tag)
    if PLAIN.fullmatch(element.get("id", "")) and rng.random() < 0.6:
        step = replace(step, id=element.get("id"))
    elif classes:
        step = replace(step, classes=tuple(dict.fromkeys(classes if rng.random() < 0.5 else [rng.choice(classes)])))
    elif attributes and rng.random() < 0.4:
        return replace(step, attribute=rng.choice(attributes))
    return replace(step, name="") if (step.id or step.classes) and rng.random() < 0.6 else step


def selector_for(element: Any, rng: random.Random) -> Steps:
    above = [it for it in element.iterancestors() if PLAIN.fullmatch(it.tag)][:5]
    if element.tag == "td" and len(above) > 2:
        chosen = [element, *above[:3]]
    else:
        chosen = [
            element,
            *(above[at] for at in sorted(rng.sample(range(len(above)), min(len(above), rng.randrange(3))))),
        ]
    links = [
        it.getparent() is outer and (element.tag == "td" or rng.random() < 0.5)
        for it, outer in zip(chosen, chosen[1:], strict=False)
    ]
    return [describe(it, is_child, rng) for it, is_child in zip(chosen, [*links, False], strict=True)][::-1]


def misspelt(word: str, rng: random.Random) -> str:
    at, letter = rng.randrange(1, len(word)), rng.choice("aeiourstnl")
    ways = [
        word[at + 1 :],
        letter + word[at + 1 :],
        letter + word[at:],
        word[at + 1 : at + 2] + word[at] + word[at + 2 :],
    ]
    return word[:at] + rng.choice(ways)


def in_first_class(step: Step, change: Callable[[str], str]) -> Step | None:
    return (
        replace(step, classes=(change(step.classes[0]), *step.classes[1:]))
        if step.classes and len(step.classes[0]) > 2
        else None
    )


def bare(step: Step) -> bool:
    return not step.name and bool(step.classes)


DAMAGES: dict[str, Damage] = {
    "a misspelt name": lambda it, rng: replace(it, name=misspelt(it.name, rng)) if len(it.name) > 1 else None,
    "a misspelt class": lambda it, rng: in_first_class(it, lambda name: misspelt(name, rng)),
    "a misspelt id": lambda it, rng: replace(it, id=misspelt(it.id, rng)) if len(it.id) > 2 else None,
    "a misspelt attribute": lambda it, rng: (
        replace(it, attribute=misspelt(it.attribute, rng)) if len(it.attribute) > 2 else None
    ),
    "a class in another case": lambda it, _: in_first_class(it, str.swapcase),
    "an id in another case": lambda it, _: replace(it, id=it.id.swapcase()) if it.id else None,
    "an id for a class": lambda it, _: replace(it, id=it.classes[0], classes=it.classes[1:]) if it.classes else None,
    "a class for an id": lambda it, _: replace(it, id="", classes=(it.id,)) if it.id else None,
    "a child that is a descendant": lambda it, _: None if it.is_child else replace(it, is_child=True),
}
CSS_DAMAGES: dict[str, Damage] = {
    "a class without its dot": lambda it, _: (
        replace(it, pasted=it.classes[0]) if bare(it) and len(it.classes) == 1 else None
    ),
    "a pasted class list": lambda it, _: (
        replace(it, pasted=" ".join(it.classes)) if bare(it) and len(it.classes) > 1 else None
    ),
    "a class list after a dot": lambda it, _: (
        replace(it, pasted=f"{it.name}.{' '.join(it.classes)}") if len(it.classes) > 1 else None
    ),
}


def damaged(steps: Steps, damages: dict[str, Damage], rng: random.Random) -> Iterator[tuple[str, Steps]]:
    for kind, damage in damages.items():
        ways = [[*steps[:at], new, *steps[at + 1 :]] for at, it in enumerate(steps) if (new := damage(it, rng))]
        if ways := [way for way in ways if not way[0].is_child]:
            yield kind, rng.choice(ways)
    if any(it.name == "tbody" for it in steps[1:-1]):
        yield "no tbody", [it for it in steps if it.name != "tbody"]


def run(page: Path, dialect: str, selectors: Sequence[str]) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """The matches of each selector, as their paths, and its fixes."""
    lines = list(dict.fromkeys(selectors))
    command = [str(SELPATH), "--dialect", dialect, "--in", str(page), "--json", "--line-number", "--as", "path"]
    done = subprocess.run(
        command, input="".join(f"{it}\n" for it in lines), capture_output=True, text=True, check=False
    )
    matches, fixes = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
    for record in map(json.loads, done.stdout.splitlines()):
        matches[record["selector"]] += [record["match"]] if "match" in record else []
    for number, rest in re.findall(r"^ --> <stdin>:(\d+):.*\n((?:  .*\n)*)", done.stderr, re.MULTILINE):
        fixes[lines[int(number) - 1]] += re.findall(r"^  = (?:did you mean|or): (.*)", rest, re.MULTILINE)
    return matches, fixes


def main(count: int = 12, seed: int = 1) -> None:
    rng, tried, mended, dead_ends = random.Random(seed), Counter[str](), Counter[str](), 0
    for page in rng.sample(sorted(REAL_PAGES.glob("*.html")), count):
        markup = subprocess.run([SELPATH, "--in", page, ":root"], capture_output=True, text=True, check=True).stdout
        elements = [
            it for it in lxml.html.document_fromstring(markup).iterfind("body//*") if PLAIN.fullmatch(str(it.tag))
        ]
        selectors = [selector_for(it, rng) for it in rng.sample(elements, min(len(elements), SELECTORS_A_PAGE))]
        for dialect, write, damages in [("css", css, DAMAGES | CSS_DAMAGES), ("xpath", xpath, DAMAGES)]:
            cases = [(kind, write(it), write(bad)) for it in selectors for kind, bad in damaged(it, damages, rng)]
            matches, fixes = run(page, dialect, [text for _, *texts in cases for text in texts])
            of_fixes, _ = run(page, dialect, [fix for some in fixes.values() for fix in some])
            for fix in (fix for some in fixes.values() for fix in some if not of_fixes[fix]):
                dead_ends += 1
                print(f"{page.name}: the fix {fix} finds nothing")
            for kind, good, bad in (it for it in cases if matches[it[1]] and not matches[it[2]]):
                is_mended = bool(fixes[bad]) and of_fixes[fixes[bad][0]] == matches[good]
                tried[f"{dialect}: {kind}"] += 1
                mended[f"{dialect}: {kind}"] += is_mended
                if not is_mended:
                    print(f"{bad}\n  meant   {good}\n  offered {fixes[bad]}")
    for kind in sorted(tried):
        print(f"{kind}: {mended[kind]} of {tried[kind]}")
    share = mended.total() / tried.total()
    print(f"{mended.total()} of {tried.total()} mended ({share:.1%}), and {dead_ends} fixes find nothing")
    sys.exit(share < LEAST_SHARE or dead_ends > 0)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
