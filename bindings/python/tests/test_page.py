"""`selpath.parse` and its nodes."""

import gc
import pickle
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import parsel
import pytest
import selpath
from support import ROOT, python

sys.path += [str(ROOT / "tests/engines"), str(ROOT / "benches")]
import harness  # noqa: E402
import scraping  # noqa: E402

SHOP = """<!doctype html><table id=offers>
<tr class=item id=a><td><h3>Milk  <b>oolong</b></h3><a href=/1>x</a><i>new</i><i>rare</i>
<tr class=item id=b><td><h3>Mint</h3></table>"""
IN_CHROMIUM = """([html, selectors]) => {
    const page = new DOMParser().parseFromString(html, 'text/html');
    const index = new Map([...page.querySelectorAll('*')].map((element, n) => [element, n]));
    return JSON.stringify(selectors.map(it => [...page.querySelectorAll(it)].map(element => index.get(element))));
}"""


@pytest.fixture(scope="module")
def real_pages():
    return scraping.draw(31, pages=8)


def quietly(html, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", selpath.DocumentWarning)
        return selpath.parse(html, document="html", **options)


def test_real_pages_against_chromium(real_pages):
    with harness.chromium() as browser:
        for drawn in real_pages:
            # Without a doctype Chromium would match classes in any case. `DOMParser` runs no scripts.
            html, selectors = "<!doctype html>" + drawn.html, [it.selector.split("::")[0] for it in drawn.tasks]
            selectors = [it for it in selectors if it[0] not in ">+~" and ":contains" not in it] + ["tbody > tr", "*"]
            page = quietly(html, noscript=True)
            index = {node: n for n, node in enumerate(page.css("*"))}
            found = [[index[node] for node in page.css(it)] for it in selectors]
            assert str(found).replace(" ", "") == browser.evaluate(IN_CHROMIUM, [html, selectors]), drawn.name


def test_real_pages_against_parsel(real_pages):
    compared = 0
    for drawn in real_pages:
        # Markup that both parsers have settled gives them the same tree.
        html = quietly(parsel.Selector(quietly(drawn.html, noscript=True).markup).get(), noscript=True).markup
        theirs, ours = parsel.Selector(html), quietly(html, noscript=True, templates=True)
        elements = dict(zip(theirs.root.iter("*"), ours.css("*"), strict=False))
        if [(it.tag, len(it.findall("*"))) for it in elements] != [
            (it.name.lower(), len(it.children)) for it in ours.css("*")
        ]:
            continue
        # A browser ignores the case of a `type`, and parsel does not.
        for task in [it for it in drawn.tasks if "[type" not in it.selector]:
            base = task.selector.split("::")[0]
            for context in theirs.xpath(task.contexts)[:20]:
                start = ours if context.root is theirs.root else elements[context.root]
                assert start.css(base) == [elements[it.root] for it in context.css(base)], task
                for selector in (f"{base}::attr(class)", f"{base}::text", f"{base} ::text"):
                    assert start.css(selector).getall() == context.css(selector).getall(), selector
                    compared += bool(start.css(selector))
    assert compared > 500


def test_lists_are_parsels():
    ours, theirs = selpath.parse(SHOP).css(".item"), parsel.Selector(SHOP).css(".item")
    for selector in [
        ".item::attr(id)",
        "h3::text",
        "h3 ::text",
        "::text",
        ":scope > td > a::attr(href)",
        "u",
        "#1",
        "i",
    ]:
        for part in (slice(None), slice(1, None), 0):
            assert ours[part].css(selector).getall() == theirs[part].css(selector).getall()
            assert ours[part].css(selector).get("none") == theirs[part].css(selector).get(default="none")
    assert (ours.attrib, ours.css("u").attrib) == (theirs.attrib, {})


def test_a_node():
    page = selpath.parse(SHOP)
    [title, _] = page.css("#offers > tbody h3")
    assert (title.name, title.text, title.plain_text, title.line) == ("h3", "Milk  oolong", "Milk oolong", 2)
    assert title.markup == title.get() == "<h3>Milk  <b>oolong</b></h3>"
    assert title.parent.parent.attributes == {"class": "item", "id": "a"}
    assert title.children == page.css("b") and page.children[0].parent == page and page.parent is None
    assert title.matches("tr h3") and not title.matches("b")
    assert len({title, page.css("h3")[0], selpath.parse(SHOP).css("h3")[0]}) == 2
    assert repr([page, *page.css("#a, a::attr(href), b::text")]) == (
        '[<Page of HTML>, <Node tr#a.item at line 2>, <Node "oolong" at line 2>, <Node href="/1" at line 2>]'
    )
    del page
    gc.collect()
    assert title.parent.name == "td"


def test_records():
    records = selpath.parse(SHOP).records(
        ".item", name="h3", selector="a::attr(href)", tags=["i"], id=":scope::attr(id)", row="tr"
    )
    assert records == [
        {"name": "Milk oolong", "selector": "/1", "tags": ["new", "rare"], "id": "a", "row": None},
        {"name": "Mint", "selector": None, "tags": [], "id": "b", "row": None},
    ]
    with pytest.raises(TypeError, match="tags"):
        selpath.parse(SHOP).records(".item", tags=["i", "b"])


def test_other_languages():
    package = selpath.parse('dep "a" v=1.5 on=#true\ndep "b"', document="kdl")
    assert package.select("dep[v] => (val(), props())", "kql") == [["a", {"v": 1.5, "on": True}]]
    data = selpath.parse('{"web": {"os": "bsd"}}', document="json")
    assert data.select("[os=bsd]", "nest").getall() == data.select("web:os=BSD", "filter").getall() != []
    assert selpath.parse(SHOP).select("tr:last h3::text", dialect="jquery").get() == "Mint"


def test_bytes_are_decoded_and_text_is_not():
    page = "<meta charset=windows-1251><p>Чай"
    assert {selpath.parse(it).text for it in (page, page.encode("cp1251"), bytearray(page, "cp1251"))} == {"Чай"}
    assert selpath.parse("<p>Чай".encode("koi8_r"), encoding="koi8_r").text == "Чай"
    assert selpath.parse('<?xml version="1.0" encoding="utf-16"?><a>é\ud800</a>').text == "é\ufffd"


def test_faults():
    with pytest.raises(selpath.DocumentError, match="`recover=True`") as caught:
        selpath.parse("<rss>\n a & b</rss>")
    assert (pickle.loads(pickle.dumps(caught.value)).line, caught.value.column) == (2, 4)
    with pytest.warns(selpath.DocumentWarning, match="line 2") as warned:
        assert selpath.parse("<rss>\n a & b</rss>", recover=True).plain_text == "a & b"
    assert warned[0].filename == __file__
    with pytest.raises(selpath.SelectorSyntaxError) as refused:
        selpath.parse(SHOP).css(".w-1/2")
    assert refused.value.fixes == [r".w-1\/2"]
    with pytest.warns(selpath.SelectorWarning):
        selpath.parse(SHOP).css("[a=“b”]")
    for data, document in [
        ("<q>" * 50_000, "html"),
        ("a (true)", "kdl"),
        ("[" * 10**6, "json"),
        (b"\x1f\x8b", None),
    ]:
        with pytest.raises(selpath.DocumentError):
            selpath.parse(data, document=document)


def test_threads_share_a_page_and_run_while_one_is_parsed():
    page = selpath.parse(SHOP * 200)
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda n: len(page.css(f"h3, .c{n}")), range(600))) == {400}
    # With so long an interval, this thread runs before the other ends only if that gives up the GIL.
    interval, steps, markup = sys.getswitchinterval(), [], (SHOP * 3000).encode()
    parser = threading.Thread(target=lambda: (selpath.parse(markup), steps.append("parsed")))
    sys.setswitchinterval(100)
    try:
        parser.start()
        steps.append("went on")
        parser.join()
    finally:
        sys.setswitchinterval(interval)
    assert steps == ["went on", "parsed"]


def test_memory_is_flat():
    program = """if True:
        import resource, selpath
        for n in range(10_000):
            page = selpath.parse(f"<p class=c{n}><tag-number-{n} attribute-{n}>" + "text " * 400)
            assert page.css(f".c{n} ::text").get()
            if n in (1000, 9999):
                print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"""
    early, late = map(int, python("-c", program).split())
    assert late - early < 1000


def test_parsels_older_names():
    ours, theirs = selpath.parse("<p>a<p>b").css("p::text"), parsel.Selector("<p>a<p>b").css("p::text")
    assert (ours.extract(), ours.extract_first(), ours[1].extract()) == (theirs.extract(), "a", theirs[1].extract())
    assert ours[2:].extract_first(default="none") == "none"


def test_a_hint_says_where_the_dialect_goes():
    with pytest.raises(selpath.SelectorError, match=r'`dialect="jquery"`; `select\(\)` has that keyword'):
        selpath.parse("<p>a").css("p:first")


def test_a_field_of_a_bare_pseudo_element_draws_a_warning():
    page = selpath.parse("<p id=a>")
    with pytest.warns(selpath.SelectorWarning) as caught:
        assert page.records("p", id="::attr(id)") == [{"id": None}]
    assert page.records("p", id=caught[0].message.fixes[0]) == [{"id": "a"}]


def test_the_first_match_and_the_nodes_around_it():
    page = selpath.parse(SHOP)
    link = page.css_first("td a")
    assert link == page.css("a")[0] == page.css(".item").css_first("a") and page.css_first("u") is None
    assert (link.previous_sibling.name, link.next_sibling.text, link.previous_sibling.previous_sibling) == (
        "h3",
        "new",
        None,
    )
    assert (link.closest("#offers tr"), link.closest("a"), link.closest("u")) == (page.css_first("#a"), link, None)


def test_forms():
    page = selpath.parse(
        "<main><p class=x>One<br>two <s>9</s><p><a href=../b>b</a></main>", base="https://example.org/a/"
    )
    first, link = page.css_first("p"), page.css_first("a")
    assert (first.lines, first.raw, first.inner) == ("One\ntwo 9", "Onetwo 9", "One<br>two <s>9</s>")
    assert (link.url, page.css(first.path)) == ("https://example.org/b", [first])
    assert page.records("main", a=selpath.Field("a::attr(href)", "url"), p=[selpath.Field("p", "inner")]) == [
        {"a": link.url, "p": [first.inner, link.markup]}
    ]
    with pytest.raises(ValueError, match="markup"):
        page.records("main", a=selpath.Field("a", "html"))
    assert [it.css_first("p").plain_text for it in (page.without("s"), page)] == ["One two", "One two 9"]
    with pytest.warns(selpath.DocumentWarning, match="`base`") as caught:
        assert [it.url for it in selpath.parse("<a href=b></a><a href=c></a>").css("a")] == ["b", "c"]
    assert len(caught) == 1


def test_why_nothing_matched():
    page = selpath.parse(SHOP)
    assert page.css("tr.itme") == [] and page.explain("tr.item") is None
    assert page.explain("tr.itme").fixes[0] == "tr.item"
    assert page.css_first("#a").explain(selpath.XPath("td/h2")).message.startswith("`td` finds 1")


def test_one_selector_on_documents_of_each_kind():
    documents = ["<p><A>1</A>", "<r><A>2</A><a>3</a></r>", "<r xmlns='urn:r'><A>4</A></r>"] * 10
    assert [selpath.parse(it).css("A::text").getall() for it in documents] == [["1"], ["2"], ["4"]] * 10


def test_a_forked_child_can_query_what_threads_were_querying():
    program = """if True:
        import os, signal, threading, warnings, selpath
        warnings.simplefilter("ignore")
        def query(page, n):
            return len(page.css(f"#x, p.k, .c{n}")) + len(page.css("p ~ p"))
        def work():
            for n in range(10**9):
                query(pages[-1], n)
        pages = [selpath.parse("<p class=k>")]
        for _ in range(3):
            threading.Thread(target=work, daemon=True).start()
        for n in range(30):
            pages.append(selpath.parse("<p class=k>" * 2000))
            if not (child := os.fork()):
                signal.alarm(20)
                os._exit(query(pages[-1], n) != 3999)
            assert os.waitpid(child, 0)[1] == 0
        print("done", flush=True)
        os._exit(0)"""
    assert python("-c", program).strip() == "done"
