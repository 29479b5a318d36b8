"""What callers of cssselect, `lxml.cssselect` and parsel rely on, beyond the nodes of random selectors."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import cssselect
import lxml.html
import pytest
import selpath
from lxml import etree
from selpath.cssselect import GenericTranslator, HTMLTranslator
from selpath.lxml import CSSSelector
from selpath.parsel import Selector

CARDS = "<div id=d><p class=c id=1>a</p><b class=c id=2>b</b><p class=c id=3><i class=c id=4>c</i></p></div>"
FORM = (
    '<form><input id="1" type="checkbox" checked="" /><input id="2" disabled="" /><a id="3" href="" />'
    '<fieldset id="4" disabled=""><legend><input id="5" /></legend><button id="6" /></fieldset>'
    '<select id="7"><option id="8" /><option id="9" selected="" /></select>'
    '<svg><use id="u" xlink:href="" /></svg></form>'
)


def ids(elements):
    return " ".join(element.get("id") for element in elements)


@pytest.mark.parametrize(
    "css", [":checked", ":disabled", ":enabled", ":link", "input:not(:disabled)", r"[xlink\:href]"]
)
@pytest.mark.parametrize("xhtml", [False, True])
def test_html_states_in_every_tree(css, xhtml):
    xml = FORM.replace("<form>", '<form xmlns:xlink="x">')
    # In XHTML cssselect overlooks a disabled fieldset, which is in the manual's table.
    xhtml_text = xml.replace(">", ' xmlns="http://www.w3.org/1999/xhtml">', 1).replace('"4" disabled=""', '"4"')
    trees = [etree.HTML(FORM), etree.XML(xml), etree.XML(xhtml_text)]
    theirs, ours = (it(xhtml=xhtml).css_to_xpath(css) for it in (cssselect.HTMLTranslator, HTMLTranslator))
    assert trees[0].xpath(theirs)
    assert [tree.xpath(ours) for tree in trees] == [tree.xpath(theirs) for tree in trees]


def test_xhtml_keeps_the_case_of_attribute_names():
    root = etree.XML('<html><a id="1" title=""/><a id="2" TITLE=""/></html>')
    assert [ids(CSSSelector(css, translator="xhtml")(root)) for css in ("[title]", "[TITLE]")] == ["1", "2"]


@pytest.mark.parametrize(
    "css",
    [
        *["a >", "a,", "[a=1]", ".1", "a:not()", "a b)", "#", ":contains(a.b)", "a::text b", "//a"],
        *[":nope", ":nope(1)", ":hover(1)", ":nth-child", ":nth-child(x)", ":nth-child()", ":nth-child('1')"],
        *[":contains(1)", ":contains(a b)", ":lang(1)", "a::before", "a:after", "::nope", ":first-of-type", ""],
    ],
)
def test_errors_have_cssselects_class(css):
    with pytest.raises(cssselect.SelectorError) as theirs:
        cssselect.GenericTranslator().css_to_xpath(css)
    with pytest.raises(theirs.type) as ours:
        GenericTranslator().css_to_xpath(css)
    assert ours.type is getattr(selpath.cssselect, theirs.type.__name__)
    assert "`--" not in str(ours.value)


def test_text_can_go_before_and_after_the_xpath():
    root, translate = etree.HTML(CARDS), HTMLTranslator().css_to_xpath
    assert root.xpath(translate("div .c:nth-child(odd)") + "/@id") == ["1", "3", "4"]
    assert root.xpath("//div/" + translate("p > i", prefix="") + "/text()") == ["c"]
    assert translate("a", prefix=None) == "a"


def test_a_long_list_takes_a_prefix():
    css = ", ".join([*(f"a{n}" for n in range(3000)), "div"])
    assert ids(etree.HTML(CARDS).xpath(HTMLTranslator().css_to_xpath(css, "/html/body/"))) == "d"


def test_pickles_and_threads():
    translator = pickle.loads(pickle.dumps(HTMLTranslator(xhtml=True)))
    assert copy.deepcopy(translator).css_to_xpath("A") == "descendant-or-self::A"
    root = etree.HTML(CARDS)
    with ThreadPoolExecutor(4) as pool:
        paths = pool.map(translator.css_to_xpath, (f"#{n % 4 + 1}:not(a{n})" for n in range(3000)))
        assert [ids(root.xpath(path)) for path in paths] == ["1", "2", "3", "4"] * 750
        assert set(map(ids, pool.map(CSSSelector("p .c"), (etree.HTML(CARDS) for _ in range(300))))) == {"4"}


def test_wrong_types():
    for arguments in [(None,), (b"a",), (["a"],), ("a", 1)]:
        with pytest.raises(TypeError):
            GenericTranslator().css_to_xpath(*arguments)
    with pytest.raises(TypeError, match="cssselect.parse"):
        GenericTranslator().selector_to_xpath("a")
    with pytest.raises(TypeError):
        CSSSelector("a")("<a/>")
    with pytest.raises(ValueError, match="translator"):
        CSSSelector("a", translator="HTML")


def test_a_cached_selector_warns_each_time():
    for select in [GenericTranslator().css_to_xpath, CSSSelector, Selector(CARDS).css] * 2:
        with pytest.warns(selpath.SelectorWarning) as caught:
            select(":is(a, :nope)")
        assert [warning.filename for warning in caught] == [__file__]


def test_pseudo_elements_of_parsed_selectors():
    root, translate = etree.HTML(CARDS), HTMLTranslator().selector_to_xpath
    for css, expected in [("b::text", ["b"]), ("b::attr(id)", ["2"])]:
        assert root.xpath(translate(cssselect.parse(css)[0], translate_pseudo_elements=True)) == expected


@pytest.mark.parametrize("text", ["", "a", "it's", '"', "'\"", "''a\"'"])
def test_xpath_literal(text):
    assert etree.XML("<a/>").xpath(GenericTranslator.xpath_literal(text)) == text


def test_subclasses():
    class Below(HTMLTranslator):
        def css_to_xpath(self, css, prefix="descendant::"):
            return super().css_to_xpath(css, prefix)

    assert ids(etree.HTML(CARDS).cssselect("#3")[0].cssselect(".c", translator=Below())) == "4"
    with pytest.raises(TypeError, match="xpath_first_pseudo"):
        type("Extended", (HTMLTranslator,), {"xpath_first_pseudo": None, "__module__": __name__})
    with pytest.warns(RuntimeWarning, match="lower_case_element_names"):
        GenericTranslator().lower_case_element_names = True


@pytest.mark.parametrize(
    ("context", "css", "expected"),
    [
        ("/*", ".c:first-of-type", "1 2 4"),
        ("/*", ".c:nth-last-of-type(2)", "1"),
        ("/*", ".c:not(:scope > * > * > *)", "4"),
        ("//*[@id=3]", ".c:last-of-type", "3 4"),
        ("//*[@id=1]", "p + :only-of-type", "2"),
        ("//*[@id=4]", "i:is(:first-of-type > * > *)", "4"),
        ("//*[@id=4]", ":last-of-type > :scope", "4"),
    ],
)
def test_what_needs_the_tree(context, css, expected):
    (start,) = lxml.html.document_fromstring(CARDS).xpath(context)
    assert ids(CSSSelector(css, translator="html")(start)) == expected
    assert ids(found.root for found in Selector(root=start).css(css)) == expected


def test_of_type_follows_the_tree():
    root, select = (
        etree.XML('<r><a id="1"/><a xmlns="urn:x" id="2"/><a id="3"/></r>'),
        CSSSelector("r > :first-of-type"),
    )
    assert ids(select(root)) == "1 2"
    etree.SubElement(root, "B", id="4")
    assert ids(select(root.getroottree())) == "1 2 4"
    with pytest.raises(etree.XPathError):
        root.xpath(select.path)
    with pytest.raises(selpath.ExpressionError, match=":valid"):
        CSSSelector(":first-of-type:valid", translator="html")


def test_of_type_in_strings():
    assert Selector(CARDS, type="text").css(".c:only-of-type::text").getall() == ["b", "c"]
    assert Selector(CARDS).css("b::text").css(":only-of-type") == []
    assert Selector("<o:p>a</o:p><o:p>b</o:p>").css("body > :last-of-type::text").getall() == ["b"]


def test_a_second_root_element_is_outside_the_page():
    root = lxml.html.document_fromstring("<p id=1></p>")
    root.addnext(etree.Comment())
    assert ids(CSSSelector("p", translator="html")(root)) == "1"
    root = etree.HTML("<html><body><p id=1></p></body></html><p id=2></p>")
    for start in root.xpath("/*"):
        assert CSSSelector("p", translator="html")(start) == start.cssselect("p")


def test_results_keep_the_class():
    assert Selector(CARDS).css("p")[1].css(":is(p > i)::text").get() == "c"
    assert repr(CSSSelector("a")).endswith(" for 'a'>") and CSSSelector("a").css == "a"
