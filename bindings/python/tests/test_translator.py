"""`selpath.Translator`, its errors and its warnings."""

import pickle
import typing
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import requires, version

import cssselect
import pytest
import selpath
from lxml import etree
from selpath import Translator

PAGE = etree.XML(
    '<r n="r" xmlns:p="urn:p"><ul n="ul"><li n="1"/><li n="2" class="x"/><h1 n="h"/></ul><p:li n="p"/>'
    '<e n="e" name="Foo" class="bar" size="3"/></r>'
)


def labels(xpath, context=PAGE):
    return " ".join(element.get("n") for element in context.xpath(xpath))


def test_the_default_is_ogas_spelling():
    assert (
        selpath.css_to_xpath("ul > li[title]")
        == Translator().translate("ul > li[title]")
        == "descendant::ul/li[@title]"
    )


def test_metadata():
    assert selpath.__version__ == version("selpath")
    assert not requires("selpath")


@pytest.mark.parametrize(
    ("options", "selector", "expected"),
    [
        ({"dialect": "css"}, "LI", ""),
        ({"dialect": "css", "document": "html"}, "LI", "1 2"),
        ({"dialect": "css", "document": "html5"}, "LI", "1 2 p"),
        ({"dialect": "nest"}, ".bar", "e"),
        ({"dialect": "filter"}, "[size=3]", "e"),
        ({"scope": "within"}, "r li", ""),
        ({"scope": "query"}, "r li", "1 2"),
        ({"scope": "subtree"}, "r", "r"),
        ({"scope": "self"}, "*", "r"),
        ({"scope": "document"}, "r", "r"),
        ({"scope": "bare"}, "li, ul", "ul"),
        ({"namespaces": {"q": "urn:p"}}, "q|li", "p"),
        ({"namespaces": {None: "urn:p"}}, "li", "p"),
        ({"any_namespace": True}, "li", "1 2 p"),
        ({"dialect": "css", "element_names": iter(["li", "h1"])}, "ul > :first-of-type", "1 h"),
        ({"definitions": {"--head": "h1, :--item", "--item": ".x"}}, ":--head", "2 h"),
    ],
)
def test_options_that_choose_nodes(options, selector, expected):
    translator = Translator(**options)
    assert labels(translator.translate(selector)) == expected
    assert pickle.loads(pickle.dumps(translator)).translate(selector) == translator.translate(selector)


def test_options_that_choose_a_spelling():
    assert Translator(dialect="css", style="plain", scope="document").translate("nav a") == "//nav//a"
    assert "node-name(" in Translator(dialect="css", xpath="2.0").translate(".a:first-of-type")
    assert "re:" in Translator(dialect="filter", xpath="exslt").translate("[b/=c+d]")
    assert "local-name()" in Translator(dialect="css", document="browser").translate("a")
    assert "node" in Translator(dialect="kql").translate("a")
    with pytest.warns(selpath.SelectorWarning):
        assert "= -1]" in Translator(verbatim=True).translate(":nth-last-child(n)")
    lengths = [
        len(Translator(dialect="css", scope="within", small_context=it).translate("div a")) for it in (True, False)
    ]
    assert lengths[0] < lengths[1]


def test_pattern_specificity_and_ast():
    translator = Translator(dialect="css")
    sheet = etree.XML(
        '<stylesheet xmlns="http://www.w3.org/1999/XSL/Transform" version="1.0"><output method="text"/>'
        '<template><value-of select="@n"/></template></stylesheet>'
    )
    sheet[1].set("match", translator.pattern("li + li, r > e"))
    assert str(etree.XSLT(sheet)(PAGE)) == "2e"
    assert translator.specificity("#nav a:hover, p::before") == [(1, 1, 1), (0, 0, 2)]
    assert translator.ast("a")["children"][0]["children"] == [{"type": "TypeSelector", "loc": None, "name": "a"}]
    assert translator.ast("a", positions=True)["loc"]["end"]["offset"] == 1


@pytest.mark.parametrize(
    ("selector", "error_class", "kind", "at_fault"),
    [
        ("é😀:frist-child", "SelectorSyntaxError", "syntax", ":frist-child"),
        ("😀 >", "SelectorSyntaxError", "syntax", ""),
        ("é \ud800 a", "SelectorSyntaxError", "syntax", "\ud800"),
        ("😀::before, a", "ExpressionError", "not-expressible", "::before"),
        (":not(" * 40, "ExpressionError", "limit", "("),
    ],
    ids=range(5),
)
def test_errors(selector, error_class, kind, at_fault):
    with pytest.raises(getattr(cssselect, error_class)) as caught:
        Translator(dialect="css").translate(selector)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert type(error) is getattr(selpath, error_class)
        assert (error.kind, error.selector[slice(*error.span)]) == (kind, at_fault)
        assert f"{error.message} (at character {error.span[0]} of " in str(error)


def test_hints_name_keywords():
    with pytest.raises(selpath.SelectorError) as caught:
        Translator(dialect="css").translate(":checked")
    assert '`document="html"`' in caught.value.hint and "`any_namespace=True`" in caught.value.hint
    assert str(caught.value).endswith(caught.value.hint)


@pytest.mark.parametrize("method", ["translate", "pattern", "specificity", "ast"])
def test_bad_arguments(method):
    for wrong in (None, b"a", 1):
        with pytest.raises(TypeError):
            getattr(Translator(), method)(wrong)
    for wrong in ("\udc80", "a >", "a" * 2**21):
        with pytest.raises(selpath.SelectorError):
            getattr(Translator(), method)(wrong)


@pytest.mark.parametrize(
    ("options", "error_class", "words"),
    [
        ({"dialect": "CSS"}, ValueError, 'dialect: expected one of .*"css"'),
        ({"xpath": 2.0}, TypeError, "xpath"),
        ({"verbatim": "no"}, TypeError, "verbatim"),
        ({"element_names": "a,b"}, TypeError, "element_names"),
        ({"element_names": ["\ud800"]}, ValueError, "element_names"),
        ({"namespaces": ["p=urn:p"]}, TypeError, "namespaces"),
        ({"namespaces": {"p": None}}, TypeError, "namespaces"),
        ({"definitions": {"--a": "b >"}}, ValueError, ":--a"),
    ],
)
def test_bad_options(options, error_class, words):
    with pytest.raises(error_class, match=words):
        Translator(**options)


@pytest.mark.parametrize("method", ["translate", "pattern"])
def test_warnings_point_at_the_caller(method):
    with pytest.warns(selpath.SelectorWarning, match="ignored") as caught:
        getattr(Translator(dialect="css"), method)("é:is(:nope, a)")
    assert (caught[0].filename, caught[0].message.span) == (__file__, (5, 10))


def test_threads():
    translator, selectors = Translator(dialect="css"), [f"a.c{n} > b" for n in range(2000)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(translator.translate, selectors)) == list(map(translator.translate, selectors))


def test_the_keywords_are_the_librarys_table():
    def literals(hint):
        return [hint] if isinstance(hint, str) else [it for inner in typing.get_args(hint) for it in literals(inner)]

    hints = typing.get_type_hints(selpath.Translator.__init__)
    keywords = {name: literals(hint) for name, hint in hints.items() if name != "return"}
    assert keywords == {name: choices for name, choices in selpath._native.settings() if name != "cssselect"}


def test_a_tool_lies_under_what_is_given():
    assert selpath.Translator(tool="playwright").translate("ul > li") == "xpath=.//ul/li"
    assert selpath.Translator(tool="java", any_namespace=False, scope="bare").translate("A > b") == "A/b"
    with pytest.raises(ValueError, match='did you mean "selenium"'):
        selpath.Translator(tool="selenum")


def test_assumptions_and_prefixes_are_data():
    short = selpath.Translator(tool="lxml", style="short")
    assert short.translate("[type=submit]") == 'descendant-or-self::*[@type = "submit"]'
    [assumption] = short.translate_with_warnings("[type=submit]").assumptions
    assert (assumption.kind, assumption.fails_on) == ("value-case", '`type="SUBMIT"`')
    translation = selpath.Translator(tool="sxd").translate_with_warnings("dc|title")
    assert (translation.prefixes, "`namespaces`" in translation.warnings[0].hint) == (["dc"], True)


def test_hints_name_keywords_and_errors_have_fixes():
    with pytest.raises(selpath.SelectorSyntaxError, match="define it with `definitions`"):
        selpath.css_to_xpath(":--x")
    with pytest.raises(selpath.SelectorSyntaxError, match="did you mean") as caught:
        selpath.css_to_xpath(".w-1/2")
    assert pickle.loads(pickle.dumps(caught.value)).fixes == ["." + selpath.escape("w-1/2")] == [r".w-1\/2"]


def test_a_fix_takes_the_place_of_a_guess():
    with pytest.raises(selpath.SelectorSyntaxError) as caught:
        selpath.css_to_xpath("li:frist-child")
    assert caught.value.hint == "did you mean `:first-child`?"
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert str(error).endswith("of 'li:frist-child'); did you mean `li:first-child`?")


@pytest.mark.parametrize("options", [{"namespaces": {"a:b": "urn:x"}}, {"element_names": ["a b"]}])
def test_a_name_that_no_document_has_draws_a_warning(options):
    with pytest.warns(UserWarning, match=f'{next(iter(options))}: expected .*, found "a.b"') as caught:
        assert Translator(**options).translate("a") == "descendant::a"
    assert caught[0].filename == __file__


def test_a_faulty_definition_names_keywords():
    with pytest.raises(ValueError, match='use `dialect="jquery"`'):
        Translator(definitions={"--a": "b:first"})


@pytest.mark.filterwarnings("error")
def test_notes_are_given_and_never_issued():
    translator = Translator(tool="lxml")
    translation = pickle.loads(pickle.dumps(translator.translate_with_warnings("é > tbody")))
    assert tuple(translation) == (translator.translate("é > tbody"), [], [], [])
    assert [note.span for note in translation.notes] == [(4, 9)]
