"""The same nodes as cssselect, in the same order, through real lxml and parsel."""

import copy
import os
from random import Random

import cssselect
import drawing
import lxml.html
import parsel
import pytest
import selpath.cssselect
import selpath.parsel
from lxml import etree
from support import on_selpath

SEED = int(os.environ.get("SEED", "1"))
SELECTORS = int(os.environ.get("SELECTORS", "400"))
OUTPUTS = ["", "", "::text", " ::text", " *::text", " > ::TEXT", "::attr(id)", " ::attr(class)", "::attr('n:k')"]
PREFIXES = ["", "descendant::", "self::", "//", ".//", "/", "./", "following-sibling::", "ancestor::", "//*[@id]/"]


def parse(text, is_xml):
    return etree.XML(text) if is_xml else lxml.html.document_fromstring(text)


def contexts(random, root):
    """The page, its tree, some items, a copy that is its own document, and an element that is in none."""
    items = random.sample([element for element in root.iterdescendants("*") if len(element)], 5)
    other = copy.deepcopy(root)
    detached = max(other.xpath("//*[@class]")[1:], key=len)
    detached.getparent().remove(detached)
    return [root, root.getroottree(), *items, copy.deepcopy(items[0]), detached, etree.ElementTree(items[1])]


def compare(random, theirs, ours, outputs=("",)):
    expected = {}
    while len(expected) < SELECTORS:
        css = drawing.selector(random, outputs)
        try:
            expected[css] = theirs(css)
        except cssselect.SelectorError:
            continue
    assert sum(any(found) for found in expected.values()) > SELECTORS / 5
    with on_selpath():
        differing = sorted((css for css, found in expected.items() if ours(css) != found), key=len)
    assert not differing, "\n".join(differing[:12])


@pytest.mark.parametrize("is_xml", [False, True])
@pytest.mark.parametrize("translator", ["xml", "html", "xhtml"])
def test_lxml(translator, is_xml):
    from lxml.cssselect import CSSSelector

    random = Random(f"{SEED} {translator} {is_xml}")
    places = contexts(random, parse(drawing.page(random, is_xml), is_xml))

    def select(css):
        # With lxml 6.2, a stock selector that has `:contains()` fails on its second call.
        return [CSSSelector(css, drawing.NAMESPACES, translator)(place) for place in places]

    compare(random, select, select)


@pytest.mark.parametrize("kind", ["html", "xml"])
@pytest.mark.parametrize("our_class", [parsel.Selector, selpath.parsel.Selector])
def test_parsel(kind, our_class):
    random = Random(f"{SEED} {kind} {our_class.__module__}")
    places = contexts(random, parsel.Selector(drawing.page(random, kind == "xml"), type=kind).root)
    places = [*filter(etree.iselement, places), "some text"]

    def select(selector_class, css):
        starts = (selector_class(root=place, type=kind, namespaces=drawing.NAMESPACES) for place in places)
        return [[found.root for found in start.css(css)] for start in starts]

    compare(random, lambda css: select(parsel.Selector, css), lambda css: select(our_class, css), OUTPUTS)


@pytest.mark.parametrize("name", ["GenericTranslator", "HTMLTranslator"])
def test_every_prefix(name):
    random = Random(f"{SEED} {name}")
    root = parse(drawing.page(random, is_xml=True), is_xml=True)
    places = [root, *random.sample(root.xpath("//*[*]"), 3)]

    def select(module, css):
        paths = (getattr(module, name)().css_to_xpath(css, prefix) for prefix in PREFIXES)
        return [place.xpath(path, namespaces=drawing.NAMESPACES) for path in paths for place in places]

    compare(random, lambda css: select(cssselect, css), lambda css: select(selpath.cssselect, css))


def test_appended_positions():
    random = Random(SEED)
    root = parse(drawing.page(random, is_xml=False), is_xml=False)

    def select(css):
        return [root.xpath(parsel.css2xpath(css) + end, namespaces=drawing.NAMESPACES) for end in ("[1]", "[last()]")]

    compare(random, select, select, OUTPUTS)


def test_large_pages(monkeypatch):
    monkeypatch.setattr("selpath._plans._IS_LARGE", "true()")
    random = Random(SEED)
    page = parsel.Selector(drawing.page(random, is_xml=False), type="html", namespaces=drawing.NAMESPACES)

    def select(css):
        return [[found.root for found in page.css(css)]]

    compare(random, select, select, OUTPUTS)


def test_parsed_selectors():
    random = Random(SEED)
    root = parse(drawing.page(random, is_xml=True), is_xml=True)

    def select(module, css):
        paths = map(module.GenericTranslator().selector_to_xpath, cssselect.parse(css))
        return [root.xpath(path, namespaces=drawing.NAMESPACES) for path in paths]

    compare(random, lambda css: select(cssselect, css), lambda css: select(selpath.cssselect, css), ["", "::before"])
