"""Every selector of Bootstrap, Bulma and Pico: against Chromium, and its tree against css-tree's."""

from __future__ import annotations

import re
from random import Random

from lxml import etree
from playwright.sync_api import Page

import generate
from harness import EVALUATE, FRAMEWORKS, Tally, chromium, finish, framework_selectors, node, selpath, translate

LEAST_TRANSLATED = 0.99
ACCEPTS = "all => all.filter(text => { try { document.querySelector(text); return true; } catch { return false; } })"
QUERY = "all => all.map(text => [...document.querySelectorAll(text)].map(it => it.getAttribute('n')).join(' '))"
TREES = """([all, positions]) => {
    const tree = require('css-tree');
    return all.map(text => tree.toPlainObject(tree.parse(text, {context: 'selectorList', positions})));
}"""
# Forms that the frameworks do not use.
ODD_SELECTORS = [
    r"  ns|a , *|* ,|b>.\31 a+#\#x~& /**/ é😀 [ a|b $= 'x\'\41 ' I ] ",
    ":nth-child( +3N - 2 of a , b ):nth-last-child(-n+ 3):nth-of-type(ODD):nth-child(n)",
    ":nth-child(+5 ):nth-child(2n/**/-1)",
    ":lang( en , 'fr' ):dir(rtl):is():host( a ):matches(a b)",
    ":nope( x, (y) )::slotted(b)::part(x):contains('a'):has(> a)",
]


def page_for(selectors: list[str]) -> str:
    """A page with an element for each compound, nested as the combinators ask, so that many selectors match."""
    body = etree.Element("body")
    for selector in selectors:
        simple, here = selector, etree.SubElement(body, "div")
        while (shorter := re.sub(r":[\w-]+\([^()]*\)", "", simple)) != simple:
            simple = shorter
        for index, (link, compound) in enumerate(re.findall(r"\s*([>+~]?)\s*((?:\[.*?\]|[^\s>+~])+)", simple)):
            attributes = dict(re.findall(r"\[([a-z][\w-]*)(?:[~|^$*]?=\"?([^\"\]]*))?", compound))
            compound = re.sub(r"\[.*?\]", "", compound)
            if classes := re.findall(r"\.((?:[\w-]|\\.)+)", compound):
                attributes["class"] = " ".join(classes).replace("\\", "")
            name = re.match(r"(?!html|body|textarea|template)[a-z][a-z0-9]*", compound)
            parent = here.getparent() if link in ("+", "~") and index else here
            assert parent is not None
            here = etree.SubElement(parent, name[0] if name else "input" if "type" in attributes else "div", attributes)
    return "<!doctype html>" + etree.tostring(body, method="html", encoding="unicode")


def compare_styles(tally: Tally, page: Page, selectors: list[str], names: str) -> int:
    """Returns how many of the selectors translate in both styles."""
    options = ["--dialect", "css", "--document", "browser", "--element-names", names]
    fast, plain = (translate(selectors, *options, "--style", style) for style in ("fast", "plain"))
    rows = [row for row in zip(selectors, fast, plain, strict=True) if all(row)]
    results = iter(page.evaluate(EVALUATE, [[xpath for row in rows for xpath in row[1:]], "/"]))
    for (selector, *xpaths), expected in zip(rows, page.evaluate(QUERY, [row[0] for row in rows]), strict=True):
        for xpath in xpaths:
            tally.compare(next(results), expected, f"{selector}\n  {xpath!s:.400}")
    return len(rows)


def main() -> None:
    exact, trees, walked = Tally("frameworks in Chromium"), Tally("trees"), Tally("style sheets")
    found = framework_selectors()
    eligible = translated = 0
    with chromium() as page:
        for name, selectors in found.items():
            accepted = [it for it in page.evaluate(ACCEPTS, selectors) if not re.search("::|:(before|after)", it)]
            counted = 0
            for start in range(0, len(accepted), 250):
                batch = accepted[start : start + 250]
                page.set_content(page_for(batch) + generate.PageWriter(Random(start)).page())
                number = "[...document.querySelectorAll('*')].map((it, n) => (it.setAttribute('n', n), it.localName))"
                names = ",".join(set(page.evaluate(number)))
                counted += compare_styles(exact, page, batch, names)
            print(f"{name}: {counted} of {len(accepted)} translate")
            eligible, translated = eligible + len(accepted), translated + counted
            records = selpath(["--dialect", "css", "--stylesheet", str(FRAMEWORKS[name])])
            walked.compare({record["selector"].replace("\n", " ") for record in records}, set(selectors), name)
    print(f"All: {translated} of {eligible} translate, and {exact.with_matches // 2} of them match on their page")
    assert translated >= LEAST_TRANSLATED * eligible

    selectors = [*ODD_SELECTORS, *(selector for selectors in found.values() for selector in selectors)]
    for positions in (False, True):
        ours = selpath(["--emit", "ast", *["--positions"] * positions], selectors)
        for selector, tree, expected in zip(selectors, ours, node(TREES, [selectors, positions]), strict=True):
            trees.compare(tree, expected, selector)
    finish(exact, trees, walked)


if __name__ == "__main__":
    main()
