"""`xpath()` and `re()` on pages, nodes and lists."""

import re

import parsel
import pytest
import selpath
from selpath import Field, XPath

BOOK = """<html><head></head><body><!--v2--><dl class="facts wide"><dt>Price</dt><dd>4.50 &amp; &pound;1</dd>
<dt>Pages</dt><dd><a href="/p?n=320&amp;x">320</a></dd></dl></body></html>"""
FEED = '<feed xmlns="urn:a" xmlns:dc="urn:dc"><entry><dc:creator>Ann</dc:creator></entry></feed>'


@pytest.mark.parametrize(
    "xpath",
    [
        *["body/dl/dt", ".", "..", "/", "//dd/text()", "//a/@href", "//comment()", "name()", "//u", "string(//u)"],
        *["count(//dt)", "1 div 3", "0 div 0", "-1 div 0", "//dt = 'Price'", "not(//dt)", "normalize-space(//dd)"],
        *["//*[has-class('wide')]/dt[2]", "//dt[re:test(., '^p.*S$', 'i')]", "//dt[re:match(., 'Pr')]"],
    ],
)
def test_results_are_parsels(xpath):
    ours, theirs = selpath.parse(BOOK), parsel.Selector(BOOK)
    for start in (lambda it: it, lambda it: it.css("dd"), lambda it: it.css("dl")[0]):
        found, expected = start(ours).xpath(xpath), start(theirs).xpath(xpath)
        assert (found.getall(), found.get("none")) == (expected.getall(), expected.get("none"))
        assert [str(it) for it in found] == [str(it) for it in expected]
        if xpath != "//comment()":  # lxml cannot start at one.
            assert found.xpath(".").getall() == expected.xpath(".").getall()


@pytest.mark.parametrize(
    "pattern",
    [r"\d+", r"(\d)\.(\d+)", r"(?P<extract>\d+)(x)?", r"(?P<extract>z)?4", r"&.*", re.compile("P", re.I), "zz"],
)
def test_patterns_are_parsels(pattern):
    html = BOOK.replace(
        "</dl>", "<script>&gt;&LT;&#x41;&#150;&#129;&Eacute;&nosuch;&nosuch &#99999999999;</script></dl>"
    )
    ours, theirs = selpath.parse(html), parsel.Selector(html)
    for part in ("//dd", "//dd/text() | //script/text()", "//@href", "count(//dd)", "//u"):
        for replace in (True, False):
            found, expected = ours.xpath(part), theirs.xpath(part)
            for own, other in [(found, expected), *zip(found, expected, strict=True)]:
                assert own.re(pattern, replace) == other.re(pattern, replace)
                assert own.re_first(pattern, "none", replace) == other.re_first(pattern, "none", replace)


def test_variables():
    page = selpath.parse(BOOK)
    assert [page.xpath("//dt[$n]/text()", n=n).getall() for n in (2, 1.0, "2", False)] == [
        ["Pages"],
        ["Price"],
        ["Price", "Pages"],
        [],
    ]
    assert page.xpath("//dt[. = $label]", label="' or '1").getall() == []
    with pytest.raises(selpath.SelectorError, match=r"`\$label` has no value") as caught:
        page.xpath("//dt[. = $label]")
    assert caught.value.span == (9, 15)
    with pytest.raises(TypeError, match="label"):
        page.xpath("$label", label=None)


def test_namespaces():
    page = selpath.parse(FEED)
    assert page.xpath("//dc:creator/text()").get() == "Ann" and not page.xpath("//entry")
    assert [len(page.xpath("a:entry", {"a": uri})) for uri in ("urn:a", "urn:b")] == [1, 0]
    assert "any_namespace=True" in page.explain(XPath("//entry")).hint
    assert selpath.parse(FEED, any_namespace=True).xpath("entry/creator/text()").get() == "Ann"
    bound = selpath.parse(FEED, namespaces={"a": "urn:a"})
    assert bound.xpath("a:entry") == bound.css("a|entry") != []
    with pytest.raises(selpath.SelectorError, match="namespaces"):
        page.css("a|entry")
    with pytest.warns(selpath.SelectorWarning):
        page.css(r"dc\:creator")


def test_records():
    page = selpath.parse(BOOK, base="https://example.org/")
    link = Field(XPath("following-sibling::dd[1]/a"), form="url")
    assert page.records(
        XPath("//dt"), key=XPath("."), place=XPath("count(preceding::dt)"), link=link, all=["~ dd a"]
    ) == [
        {"key": "Price", "place": "0", "link": None, "all": ["320"]},
        {"key": "Pages", "place": "1", "link": "https://example.org/p?n=320&x", "all": ["320"]},
    ]
    with pytest.warns(selpath.SelectorWarning) as caught:
        page.records("dd", link=XPath("//a"))
    assert caught[0].message.fixes == [".//a"]


def test_translator():
    translator = selpath.Translator(tool="scrapy", dialect="xpath")
    assert str(translator.to_css("//li[2]/a/@href")) == "li:nth-of-type(2) > a::attr(href)"
    assert parsel.Selector(BOOK).xpath(translator.translate("//dt[ends-with(., 'ges')]/text()")).get() == "Pages"
    with pytest.raises(selpath.ExpressionError):
        translator.to_css("(//li)[1]")
