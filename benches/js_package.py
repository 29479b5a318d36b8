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
LONGEST_IN_FIELD = 300_000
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
    real = "".join(html for html, _ in real_pages())
    typed = ["div > a[href]", "li:not(:has(img)) span", "*", "p.title, td:nth-child(2)"]
    inputs = {
        "real pages, 1 MB": ((real * 2)[:1_000_000], typed),
        "real pages, as long as the field takes": (real[:LONGEST_IN_FIELD], ["a"]),
        "real pages, 10 MB": ((real * 20)[:10_000_000], ["a"]),
        "a table of 9,800 rows": ("<table>" + "<tr><td>a</td><td>b</td></tr>\n" * 9800, ["tr + tr"]),
    }
    text = json.dumps(list(inputs.values()))
    reports = json.loads(subprocess.check_output(["node", "bench/keys.js"], input=text, text=True, cwd=PACKAGE))
    print("\nThe playground: CPU time of the page's thread until the matches are drawn, in ms")
    print(f"{'':40}{'paste':>7}{'key, median':>13}{'key, worst':>12}{'pause':>7}")
    for name, report in zip(inputs, reports, strict=True):
        keys = f"{statistics.median(report['keys']):13.0f}{max(report['keys']):12.0f}"
        print(f"{name:40}{report['paste']:7.0f}{keys}{max(report['pauses']):7.0f}")


def main() -> None:
    subprocess.run(["npm", "ci", "--silent", "--no-audit", "--no-fund", "--ignore-scripts"], cwd=PACKAGE, check=True)
    subprocess.run(["npm", "run", "--silent", "playground:build"], cwd=PACKAGE, check=True)
    with harness.chromium() as browser:
        compare("Selectors of Bootstrap, Bulma and Pico", list(framework_pages()), browser)
        compare("Scrapers' selectors on real pages", list(real_pages()), browser)
    time_keys()
