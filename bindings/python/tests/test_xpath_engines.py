"""XPath on our tree against libxml2, Chromium and parsel. `SEED` and `TREES` give other and longer runs."""

import json
import math
import os
import re
import sys
from collections import Counter
from pathlib import Path
from random import Random

import expressions
import parsel
import pytest
import selpath
from lxml import etree
from support import ROOT

sys.path += [str(ROOT / "tests/engines"), str(ROOT / "benches")]
import grow  # noqa: E402
import harness  # noqa: E402
import scraping  # noqa: E402
import xpath_shapes  # noqa: E402

pytestmark = pytest.mark.filterwarnings("ignore::selpath.SelectorWarning", "ignore::selpath.DocumentWarning")
SEED, TREES = int(os.environ.get("SEED", "1")), int(os.environ.get("TREES", "8"))
ALL = "//node() | //@*"
IN_CHROMIUM = """([xml, all, tasks]) => {
    const page = new DOMParser().parseFromString(xml, 'text/xml'), prefixes = () => 'urn:p';
    const list = result => Array.from({length: result.snapshotLength}, (_, n) => result.snapshotItem(n));
    const nodes = list(page.evaluate(all, page, null, 7)), index = new Map(nodes.map((node, n) => [node, n]));
    return JSON.stringify(tasks.map(([xpath, contexts]) => contexts.map(context => {
        const evaluate = type => page.evaluate(xpath, nodes[context], prefixes, type), result = evaluate(0);
        if (result.resultType === 1) return {number: String(result.numberValue)};
        if (result.resultType < 4) return result.resultType === 2 ? result.stringValue : result.booleanValue;
        // The standard leaves the order of an element's attributes open.
        return list(evaluate(7)).filter(node => node !== page).map(node => index.get(node)).sort((a, b) => a - b);
    })));
}"""


@pytest.fixture(scope="module")
def browser():
    with harness.chromium() as page:
        yield page


def plain(value):
    """So that NaN equals itself, and `True` is not 1."""
    if isinstance(value, dict):
        value = float(value["number"])
    if isinstance(value, float):
        return ("number", "NaN" if math.isnan(value) else value)
    return str(value) if isinstance(value, str) else value


def identity(node):
    return (node.getparent(), node.attrname, node.is_tail) if isinstance(node, str) else node


def answers(browser, xml, tasks):
    """For each XPath and each of its contexts: that, and the answers of selpath, libxml2 and Chromium."""
    page = selpath.parse(xml, document="xml")
    ours, theirs = page.xpath(ALL), etree.XML(xml).xpath(ALL)
    our_index, their_index = ({it: n for n, it in enumerate(nodes)} for nodes in (ours, map(identity, theirs)))
    for (xpath, contexts), row in zip(tasks, json.loads(browser.evaluate(IN_CHROMIUM, [xml, ALL, tasks])), strict=True):
        compiled = etree.XPath(xpath, namespaces=expressions.NAMESPACES)
        for context, chromium in zip(contexts, row, strict=True):
            own, libxml2 = ours[context].xpath(xpath, expressions.NAMESPACES), compiled(theirs[context])
            own = own[0].value if own and isinstance(own[0], selpath.Scalar) else [our_index[it] for it in own]
            libxml2 = [their_index[identity(it)] for it in libxml2] if isinstance(libxml2, list) else libxml2
            yield (xpath, context), plain(own), plain(libxml2), plain(chromium)


def test_random_expressions(browser):
    random, tally = Random(SEED), Counter()
    make = expressions.Expressions(random)
    for number in range(TREES):
        xml = expressions.tree(random, 90 if number % 4 == 0 else 20)
        elements = [n for n, it in enumerate(etree.XML(xml).xpath(ALL)) if isinstance(getattr(it, "tag", None), str)]
        drawn = [random.choice([make.any(2), f"//*[{make.predicate(2)}]"]) for _ in range(250)]
        # From many contexts, so that steps come to have their tables.
        tasks = [(it, [elements[0], *random.choices(elements, k=5)]) for it in drawn]
        for case, own, libxml2, chromium in answers(browser, xml, tasks):
            assert own == libxml2, (case, xml)
            # The one row of the manual's table that these expressions can meet.
            assert own == chromium or re.search(r"(@|attribute::)node\(\)", case[0]), (case, xml)
            tally[bool(own)] += 1
    assert tally[True] > 0.8 * tally[False]


def test_the_manuals_table_of_where_the_engines_differ(browser):
    section = (
        (ROOT / "docs/engines.md").read_text().partition("## Where libxml2 and Chromium differ")[2].split("\n## ")[0]
    )
    xml = re.search(r"`(<r.*?>)`", section)[1]
    rows = re.findall(r"^\| .*? \| `(.*?)` \| `(.*?)` \| `(.*?)` \| `(.*?)` \|$", section, re.MULTILINE)
    tasks = [(f"string({row[0]})", [0]) for row in rows]
    assert [tuple(it[1:]) for it in answers(browser, xml, tasks)] == [row[1:] for row in rows] and len(rows) > 4


def same_in_parsel(theirs, ours, xpath, namespaces=None):
    """Whether anything was found. Elements are compared by their label, `n`, as their markup is spelled otherwise."""

    def shown(found):
        return [re.sub(r'^<[^!].*? n="(\d+)".*', r"\1", it.get(), flags=re.DOTALL) for it in found]

    expected = shown(theirs.xpath(xpath, namespaces))
    assert shown(ours.xpath(xpath, namespaces)) == expected, xpath
    return bool(expected)


def equal_trees(root):
    """parsel's and ours, as XML, which every tree can be written as."""
    xml = etree.tostring(root, encoding="unicode")
    return parsel.Selector(xml, type="xml"), selpath.parse(xml, document="xml")


def test_scrapers_shapes_on_real_pages_against_parsel():
    found = 0
    for drawn in scraping.draw(31, pages=6):
        root = scraping.parse(drawn.html)
        tried = xpath_shapes.draw(Random(SEED), root, 40)
        for label, element in enumerate(root.iter("*")):
            element.set("n", str(label))
        # Markup that both parsers have settled gives them the same tree.
        html = selpath.parse(etree.tostring(root, method="html"), document="html", noscript=True).markup
        theirs, ours = parsel.Selector(html), selpath.parse(html, document="html", noscript=True, templates=True)
        if all(theirs.xpath(it).get() == ours.xpath(it).get() for it in ("count(//*)", "count(//*/*/*/*/*/*/*/*/*)")):
            found += sum(same_in_parsel(theirs, ours, it) for it in tried)
    assert found > 100


def test_grown_documents_against_parsel():
    """`XPATHS` may name a file with more of them, one a line."""
    listed = Path(os.environ["XPATHS"]).read_text().splitlines() if "XPATHS" in os.environ else []
    own = [
        "//dt[contains(., 'ISBN')]/following-sibling::dd[1]/text()",
        "normalize-space(.//span[has-class('price', 'now')])",
        r"//a[re:test(@href, '\.PDF$', 'i')]/@href",
        "//dc:creator/../title",
        "count(td[@colspan > 1]) > 0",
    ]
    found = Counter()
    for xpath in own + listed:
        prefixes = set(re.findall(r"([\w-]+):[\w*]", re.sub(r"""'.*?'|".*?"|::""", " ", xpath))) - {"re", "xml"}
        for seed in range(3):
            root, context = grow.grow(xpath, Random(seed))
            theirs, ours = equal_trees(root)
            inner = f"//*[@n = {context.get('n')}]"
            for pair in [(theirs, ours), (theirs.xpath(inner), ours.xpath(inner))]:
                found[xpath] += same_in_parsel(*pair, xpath, {it: grow.namespace(it) for it in prefixes})
    print(f"{len(found)} expressions, {sum(map(bool, found.values()))} with results")
    assert sum(map(bool, found.values())) > 0.5 * len(found)
