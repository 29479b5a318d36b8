"""The npm package beside two others: the time to load, the time for a selector, and how many each gets right.

Also the time that a key takes in the playground.
"""

from __future__ import annotations

import json
import statistics
import subprocess
from collections import Counter
from collections.abc import Iterator
from typing import Any

import harness
import scraping
from frameworks import page_for

PACKAGE = harness.ROOT / "bindings/js"
SEED = 1
BATCH = 250
PASTED_CHARACTERS = 1_000_000
# For each selector, the verdict on each of its XPaths. One that selects nothing would prove nothing.
JUDGE = """([html, cases]) => {
    const page = new DOMParser().parseFromString(html, 'text/html');
    return cases.map(([selector, xpaths]) => {
        let expected;
        try { expected = [...page.querySelectorAll(selector)]; } catch { return null; }
        return !expected.length ? null : xpaths.map(xpath => {
            if (xpath === null) return 'refused';
            try {
                const found = page.evaluate(xpath, page, null, 7);
                const isSame = expected.every((element, n) => element === found.snapshotItem(n));
                return isSame && found.snapshotLength === expected.length ? 'right' : 'wrong';
            } catch { return 'invalid'; }
        });
    });
}"""
VERDICTS = ["right", "refused", "invalid", "wrong"]


def framework_pages() -> Iterator[tuple[str, list[str]]]:
    for selectors in harness.framework_selectors().values():
        for start in range(0, len(selectors), BATCH):
            yield page_for(selectors[start : start + BATCH]), selectors[start : start + BATCH]


def real_pages() -> Iterator[tuple[str, list[str]]]:
    for page in scraping.draw(SEED):
        yield page.html, sorted({task.selector for task in page.tasks})


def compare(title: str, pages: list[tuple[str, list[str]]], browser: harness.Browser) -> None:
    selectors = sorted({selector for _, selectors in pages for selector in selectors})
    timing = ["node", "bench/time.js"]
    report = json.loads(subprocess.check_output(timing, input=json.dumps(selectors), text=True, cwd=PACKAGE))
    results: list[Any] = report["results"]
    xpaths = {selector: [result["xpaths"][n] for result in results] for n, selector in enumerate(selectors)}
    judged = [
        verdicts
        for html, on_page in pages
        for verdicts in browser.evaluate(JUDGE, [html, [(selector, xpaths[selector]) for selector in on_page]])
        if verdicts
    ]
    print(f"\n{title}: {len(judged)} that match are judged, and {report['timed']} that all three take are timed")
    print(f"{'':18}{'load, ms':>9}{'each, µs':>10}", *(f"{verdict:>8}" for verdict in VERDICTS))
    for result, verdicts in zip(results, zip(*judged, strict=True), strict=True):
        counts = Counter(verdicts)
        times = f"{result['load']:9.1f}{result['each']:10.1f}"
        print(f"{result['name']:18}{times}", *(f"{counts[verdict]:8}" for verdict in VERDICTS))


def time_keys() -> None:
    pasted = "".join(html for html, _ in real_pages())[:PASTED_CHARACTERS]
    report = json.loads(subprocess.check_output(["node", "bench/keys.js"], input=pasted, text=True, cwd=PACKAGE))
    keys: list[float] = report["keys"]
    print(f"\nThe playground, with {len(pasted):,} characters of real pages: CPU time until the next frame")
    print(f"the paste: {report['paste']:.0f} ms")
    print(f"{len(keys)} keys: median {statistics.median(keys):.0f} ms, slowest {max(keys):.0f} ms")
    print(f"the checks in a pause: at most {max(report['pauses']):.0f} ms")


def main() -> None:
    subprocess.run(["npm", "ci", "--silent", "--no-audit", "--no-fund", "--ignore-scripts"], cwd=PACKAGE, check=True)
    subprocess.run(["npm", "run", "--silent", "playground:build"], cwd=PACKAGE, check=True)
    with harness.chromium() as browser:
        compare("Selectors of Bootstrap, Bulma and Pico", list(framework_pages()), browser)
        compare("Scrapers' selectors on real pages", list(real_pages()), browser)
    time_keys()
