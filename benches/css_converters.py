"""XPath to CSS beside two npm packages: for how many each selects what the XPath does, in Chromium.

The XPaths are the lines of a file, or else random.
"""

from __future__ import annotations

import sys
from collections import Counter
from pathlib import Path
from random import Random

import harness
from to_css import Writer, breaks_assumption, convert, grown, judge, selects_elements

PEERS = ["xpath-to-css", "xpath-to-selector"]
CONVERT = """([name, xpaths]) => {
    const found = require(name), convert = found.default ?? found;
    return xpaths.map(it => { try { return convert(it) || null; } catch { return null; } });
}"""
IS_VALID = "xpath => { try { return !!document.createExpression(xpath); } catch { return false; } }"
DOCUMENTS = 6


def verdict(results: list[tuple[str | None, str | None]]) -> str:
    """From the pairs of what the XPath and the CSS have found."""
    if results[0][1] in (None, "invalid"):
        return "invalid" if results[0][1] else "refused"
    return "right" if all(expected == found for expected, found in results) else "wrong"


def main(file: Path | None = None) -> None:
    random = Random(1)
    given = file.read_text().splitlines() if file else [Writer(random).whole() for _ in range(1000)]
    xpaths = [it for it in given if selects_elements(it)]
    records = convert(xpaths)
    ours = [record.get("css") for record in records]
    selectors = zip(ours, *(harness.node(CONVERT, [peer, xpaths]) for peer in PEERS), strict=True)
    counts = [Counter[str]() for _ in ["selpath", *PEERS]]
    with harness.chromium() as page:
        for xpath, record, three in zip(xpaths, records, selectors, strict=True):
            if not page.evaluate(IS_VALID, xpath):
                continue
            # CSS ignores the case of some values, which is held against nobody.
            cases = [it for it in (grown(xpath, random) for _ in range(DOCUMENTS)) if not breaks_assumption(it, record)]
            judged = judge(page, [(case, list(three)) for case in cases])
            if any(row[0] for row in judged):
                for column, count in enumerate(counts, 1):
                    count[verdict([(row[0], row[column]) for row in judged])] += 1
    verdicts = ["right", "refused", "invalid", "wrong"]
    print(f"\nXPath to CSS: of {len(xpaths)} that select elements, {counts[0].total()} that match are judged")
    print(f"{'':18}", *(f"{it:>8}" for it in verdicts))
    for name, count in zip(["selpath", *PEERS], counts, strict=True):
        print(f"{name:18}", *(f"{count[it]:8}" for it in verdicts))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else None)
