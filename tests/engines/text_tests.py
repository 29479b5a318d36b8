"""`:has-text()` and `:text-is()` against Playwright's: they differ as docs/css.md says, and agree elsewhere."""

from __future__ import annotations

from html import escape
from itertools import product

from playwright.sync_api import Page

from harness import EVALUATE, ROOT, Tally, chromium, finish, translate
from queries import string

SHADOW = "<p n=1><template shadowrootmode=open>Add</template></p>"
# Words of a row in the manual, markup, a selector, and what selpath and Playwright select.
DIFFERENCES = [
    ("`<p><b>Add</b></p>`", "<p n=1><b n=2>Add</b></p>", "[n]:text-is('Add')", "1 2", "2"),
    ("`<script>`", "<p n=1><script>Add = 1</script></p>", "p:has-text('add')", "1", ""),
    ("`<style>`", "<p n=1><style>Add {}</style></p>", "p:has-text('add')", "1", ""),
    ("`<noscript>`", "<p n=1><noscript>Add</noscript></p>", "p:has-text('add')", "1", ""),
    ("`<head>`", "<title n=1>Add</title>", "title:has-text('add')", "1", ""),
    ("`<input type=button value=Add>`", "<input n=1 type=button value=Add>", "input:text-is('Add')", "", "1"),
    ("Shadow trees", SHADOW, "p:has-text('add')", "", "1"),
    ("zero-width space", "<p n=1>A&shy;d&#x200b;d</p>", "p:text-is('Add')", "", "1"),
    ("final sigma", "<p n=1>ΟΔΟΣ</p>", "p:has-text('οδοσ')", "1", ""),
]
TEXTS = ["Add to cart", "\n  ADD  to\tcart\n", "Add", "add", "o c", " Add ", "", 'it\'s "x"', "1 < 2", "Été", "ÉTÉ"]
TEXTS += ["Straße", "STRASSE", "Корзина", "КОРЗИНА", "カート😀", "\u212a", "k", "Add\xa0to \xa0cart\xa0", "\xa0Add"]


def both(page: Page, selectors: list[str]) -> list[tuple[str, str]]:
    xpaths = translate(selectors, "--dialect", "css", "--document", "browser")
    numbers = "all => all.map(it => it.getAttribute('n')).join(' ')"
    theirs = [page.locator(f"css={selector}").evaluate_all(numbers) for selector in selectors]
    return list(zip(page.evaluate(EVALUATE, [xpaths, "/"]), theirs, strict=True))


def main() -> None:
    tally = Tally("text tests against Playwright")
    manual = (ROOT / "docs/css.md").read_text()
    with chromium() as page:
        for words, markup, selector, ours, theirs in DIFFERENCES:
            tally.compare(words in manual, True, f"the manual has a row for {words}")
            page.set_content(f"<!doctype html>{markup}")
            tally.compare(both(page, [selector]), [(ours, theirs)], f"{selector} on {markup}")
        page.set_content("".join(f"<p n={n}>{escape(text)}</p>" for n, text in enumerate(TEXTS)))
        selectors = [f"p:{test}({string(text)})" for test, text in product(["has-text", "text-is"], TEXTS)]
        for selector, (ours, theirs) in zip(selectors, both(page, selectors), strict=True):
            tally.compare(ours, theirs, selector)
    finish(tally)


if __name__ == "__main__":
    main()
