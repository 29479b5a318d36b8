"""The forms against Chromium on real pages, which get no scripts and no style sheets.

`python forms.py [N]` takes every Nth page, and lists the differences that remain.
"""

from __future__ import annotations

import json
import sys
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Page, Route

import harness

ADDRESS = "https://page.invalid/a/b?c"
POLICY = "default-src 'none'; style-src-attr 'unsafe-inline'"
# One element in so many may differ.
ALLOWED = {"text": 2000, "lines": 200, "url": 2000}
LONGEST_MEDIAN = 40
# What is closed keeps its text with us. So does a match that is hidden, for which `innerText` has no layout.
ASK = """paths => {
    document.querySelectorAll('details').forEach(it => it.open = true);
    document.querySelectorAll('[hidden=until-found]').forEach(it => it.hidden = false);
    paths = JSON.parse(paths);
    return JSON.stringify([...document.querySelectorAll('*')].map((it, n) => {
        const found = document.querySelectorAll(paths[n] ?? ':not(*)');
        const isShown = it instanceof HTMLElement && it.checkVisibility({visibilityProperty: true});
        return {
            name: it.localName, isAlone: found.length == 1 && found[0] == it, text: isShown ? it.innerText : null,
            url: it instanceof HTMLAnchorElement && it.hasAttribute('href') ? it.href : null,
        };
    }));
}"""
INNER = "() => JSON.stringify([...document.querySelectorAll('*')].map(it => it.innerHTML))"


def ours(file: Path) -> dict[str, list[Any]]:
    """Each form of every element."""
    forms = ("text", "lines", "url", "path", "inner")
    fields = [option for it in forms for option in (f"--field={it}=:scope", f"--as={it}={it}")]
    records = harness.selpath(["--dialect", "css", "--in", str(file), "--base", ADDRESS, *fields, "*"])
    return {form: [record[form] for record in records] for form in forms}


def load(page: Page, html: str) -> None:
    waiting = [html]

    def answer(route: Route) -> None:
        if waiting:
            headers = {"Content-Security-Policy": POLICY, "Content-Type": "text/html; charset=utf-8"}
            route.fulfill(body=waiting.pop(), headers=headers)
        else:
            # A page that refreshes itself stays.
            route.fulfill(status=204)

    page.unroute_all()
    page.route("**/*", answer)
    page.goto(ADDRESS, wait_until="domcontentloaded")


def as_chromium(url: str) -> str:
    """It escapes two characters in places where the URL Standard does not."""
    return url.replace("|", "%7C").replace("'", "%27")


def first_difference(found: Any, expected: Any) -> str:
    at = next((n for n, (a, b) in enumerate(zip(found, expected, strict=False)) if a != b), None)
    at = min(len(found), len(expected)) if at is None else at
    width = 30 if isinstance(found, str) else 3
    return " but Chromium has ".join(repr(it[max(at - width, 0) : at + width]) for it in (found, expected))


def main() -> None:
    sources = sorted(harness.REAL_PAGES.glob("*.html"))[:: int(sys.argv[1]) if sys.argv[1:] else 40]
    paths, inner = harness.Tally("path"), harness.Tally("inner")
    compared, differing, lengths = Counter[str](), Counter[str](), list[int]()
    with harness.chromium() as page, tempfile.TemporaryDirectory() as folder:
        for source in sources:
            file, html = Path(folder, "page.html"), source.read_text(encoding="utf-8", errors="replace")
            file.write_text(html, encoding="utf-8-sig")
            forms = ours(file)
            load(page, html)
            for n, (found, expected) in enumerate(zip(forms["inner"], json.loads(page.evaluate(INNER)), strict=True)):
                inner.compare(found, expected, f"{source.name}: {forms['path'][n]}")
            last = {}
            for n, theirs in enumerate(json.loads(page.evaluate(ASK, json.dumps(forms["path"])))):
                where = f"{source.name[:8]} <{theirs['name']}> {forms['path'][n]}"
                paths.compare(theirs["isAlone"], True, where)
                lengths.append(len(forms["path"][n]))
                pairs: dict[str, tuple[Any, Any]] = {}
                if theirs["url"] is not None:
                    pairs["url"] = as_chromium(forms["url"][n]), as_chromium(theirs["url"])
                if theirs["text"] is not None:
                    pairs["text"] = forms["text"][n].split(), theirs["text"].split()
                    pairs["lines"] = forms["lines"][n], theirs["text"]
                for form, (found, expected) in pairs.items():
                    compared[form] += 1
                    if found != expected:
                        differing[form] += 1
                        last[form] = f"{form}: {where}: {first_difference(found, expected)}"
            print(*last.values(), sep="\n", end="\n" * bool(last))
    limits = harness.Tally("limits")
    for form, one_in in ALLOWED.items():
        print(f"{form}: {differing[form]} of {compared[form]} elements differ")
        limits.compare(differing[form] * one_in <= compared[form], True, form)
    print(f"path: {median(lengths)} characters in the median, on {len(sources)} pages")
    limits.compare(median(lengths) <= LONGEST_MEDIAN, True, "the median path")
    harness.finish(paths, inner, limits)


if __name__ == "__main__":
    main()
