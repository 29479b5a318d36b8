"""`install()` and `uninstall()`."""

import cssselect
import lxml.cssselect
import lxml.html
import parsel
import pytest
import selpath
from parsel import csstranslator
from scrapy import FormRequest
from scrapy.http import HtmlResponse
from scrapy.linkextractors import LinkExtractor
from support import on_selpath, python

PAGE = "<form action=/1></form><form action=/2 class=x><a href=/a>A</a></form>"
LEVEL_4 = "form:nth-child(1 of .x)"
RESPONSE = HtmlResponse("http://shop.example/", body=PAGE.encode(), encoding="utf-8")


def action_at(xpath):
    return RESPONSE.xpath(xpath).attrib["action"]


DOORS = {
    "element": lambda: lxml.html.fromstring(PAGE).cssselect(LEVEL_4)[0].action,
    "CSSSelector": lambda: lxml.cssselect.CSSSelector(LEVEL_4)(lxml.html.fromstring(PAGE))[0].action,
    "LxmlTranslator": lambda: action_at(lxml.cssselect.LxmlTranslator().css_to_xpath(LEVEL_4)),
    "LxmlHTMLTranslator": lambda: action_at(lxml.cssselect.LxmlHTMLTranslator().css_to_xpath(LEVEL_4)),
    "Selector": lambda: parsel.Selector(PAGE).css(LEVEL_4).attrib["action"],
    "css2xpath": lambda: action_at(parsel.css2xpath(LEVEL_4)),
    "GenericTranslator": lambda: action_at(csstranslator.GenericTranslator().css_to_xpath(LEVEL_4, prefix="//")),
    "response": lambda: RESPONSE.css(LEVEL_4).attrib["action"],
    "restrict_css": lambda: "/2" * len(LinkExtractor(restrict_css=LEVEL_4).extract_links(RESPONSE)),
    "formcss": lambda: FormRequest.from_response(RESPONSE, formcss=LEVEL_4).url[-2:],
}


def state():
    classes = [parsel.Selector, csstranslator.HTMLTranslator, csstranslator.GenericTranslator]
    classes += [lxml.cssselect.CSSSelector, lxml.cssselect.LxmlTranslator, lxml.cssselect.LxmlHTMLTranslator]
    return [dict(vars(it)) for it in classes]


@pytest.mark.filterwarnings("ignore:FormRequest.from_response")
@pytest.mark.parametrize("door", DOORS)
def test_imported_before(door):
    with on_selpath():
        assert DOORS[door]() == "/2"
    with pytest.raises(cssselect.SelectorError) as caught:
        DOORS[door]()
    assert not isinstance(caught.value, selpath.SelectorError)


def test_imported_after():
    program = (
        "import sys, selpath; assert 'lxml' not in sys.modules; selpath.install(); assert 'scrapy' not in sys.modules\n"
        "sys.path.append(sys.argv[1]); from test_install import DOORS; print({door() for door in DOORS.values()})"
    )
    assert python("-c", program, __file__.removesuffix("test_install.py")) == "{'/2'}\n"


def test_twice_is_once():
    before = state()
    selpath.uninstall()
    selpath.install()
    selpath.install()
    selpath.uninstall()
    assert state() == before


def test_selectors_outlive_the_change():
    root, older = lxml.html.fromstring(PAGE), lxml.cssselect.CSSSelector(".x")
    with on_selpath():
        newer = lxml.cssselect.CSSSelector(LEVEL_4)
        assert older(root) == newer(root) == [root.forms[1]]
    assert newer(root) == [root.forms[1]]


def test_xhtml_keeps_case(installed):
    for translator in (csstranslator.HTMLTranslator, lxml.cssselect.LxmlHTMLTranslator):
        assert translator(xhtml=True).css_to_xpath("A") == "descendant-or-self::A"


@pytest.mark.parametrize(
    "change",
    [
        lambda patch: patch.delattr(parsel.Selector, "_css2xpath"),
        lambda patch: patch.delattr(parsel.selector, "_ctgroup"),
        lambda patch: patch.setattr(
            parsel.Selector, "css", lambda _, css: cssselect.HTMLTranslator().css_to_xpath(css)
        ),
        lambda patch: patch.setattr(lxml.cssselect.CSSSelector, "__init__", lambda self, css, flags: None),
        lambda patch: patch.setattr(LinkExtractor, "_csstranslator", cssselect.HTMLTranslator()),
        lambda patch: patch.setattr("scrapy.http.request.form.HTMLTranslator", cssselect.HTMLTranslator),
    ],
)
def test_a_changed_hook_changes_nothing(change, monkeypatch):
    change(monkeypatch)
    before = state()
    with pytest.raises(selpath.InstallError):
        selpath.install()
    assert state() == before


def test_an_extended_translator_stays_on_cssselect_and_says_so(installed, monkeypatch):
    class Extended(csstranslator.HTMLTranslator):
        def xpath_posts_pseudo(self, xpath):
            return xpath.add_condition("@action = '/1'")

    monkeypatch.setitem(parsel.selector._ctgroup["html"], "_csstranslator", Extended())
    with pytest.warns(RuntimeWarning, match="Extended stays on cssselect") as caught:
        assert parsel.Selector(PAGE).css(":posts::attr(action)").getall() == ["/1"]
    assert caught[0].filename == __file__


def test_without_cssselect():
    program = """
import sys
sys.modules["cssselect"] = sys.modules["parsel"] = None
import lxml.html, selpath
selpath.install()
from lxml.cssselect import SelectorSyntaxError
print(lxml.html.fromstring("<p>a<b>b").cssselect("p > B")[0].text, issubclass(SelectorSyntaxError, SyntaxError))
selpath.uninstall()
print("lxml.cssselect" in sys.modules, hasattr(lxml, "cssselect"))
"""
    assert python("-c", program) == "b True\nFalse False\n"
