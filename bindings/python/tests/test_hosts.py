"""Programs around `install()`, each in a process of its own. What works with cssselect keeps working."""

import subprocess

import pytest
from support import python

START = "import cssselect, lxml.cssselect, lxml.html, os, parsel, selpath, warnings\n"


def test_a_fork_while_another_thread_selects():
    program = """
import signal, threading
selpath.install()
root, done = lxml.html.fromstring("<div>" + "<p class=a><b>x</b></p>" * 20000), threading.Event()
def select():
    while not done.is_set():
        root.cssselect(".a > b")
thread = threading.Thread(target=select)
thread.start()
statuses = set()
for _ in range(10):
    done.wait(0.01)
    if not (child := os.fork()):
        signal.alarm(5)
        os._exit(len(lxml.html.fromstring("<div><p class=a><b>x</b></p>").cssselect(".a > b")))
    statuses.add(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
done.set()
print(statuses)
"""
    assert python("-c", START + program) == "{1}\n"


@pytest.mark.parametrize("select", ["parsel.Selector(text).css", "lxml.html.fromstring(text).cssselect"])
def test_memory_is_flat_over_pages_with_names_of_their_own(select):
    program = f"""
import resource
selpath.install()
def crawl(pages):
    for page in pages:
        text = "<div>" + "".join(f"<x-{{page}}-{{n}} class=c></x-{{page}}-{{n}}>" for n in range(60))
        assert len({select}(".c:first-of-type")) == 60
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(-crawl(range(50)) + crawl(range(50, 600)))
"""
    assert int(python("-c", START + program)) < 4000


def test_an_appended_position_counts_as_with_cssselect():
    program = """
root = lxml.html.fromstring("<div><ul><li>1<li>2</ul><ol><li>3<li>4</ol></div><div><ul><li>5</ul></div>")
selectors = ["div li:last-child", "ul > li:nth-child(n)", "li:first-child", "li, p:hover"]
def texts():
    paths = [parsel.css2xpath(css) + end for css in selectors for end in ("[1]", "[last()]")]
    return [[li.text for li in root.xpath(path)] for path in paths]
stock = texts()
selpath.install()
print(texts() == stock, stock[:2])
"""
    assert python("-c", START + program) == "True [['2', '5'], ['4', '5']]\n"


BIG = "cssselect.GenericTranslator.xpath_big_pseudo = lambda self, xpath: xpath.add_condition('@big')"
PAGE = "'<r><b big=\"\">1</b><b>2</b></r>'"


@pytest.mark.parametrize("is_changed_first", [False, True])
@pytest.mark.parametrize(
    ("change", "select"),
    [
        (BIG, f"parsel.Selector({PAGE}).css(':big')"),
        (BIG, f"lxml.etree.XML({PAGE}).cssselect(':big')"),
        (BIG, f"lxml.html.fromstring({PAGE}).cssselect(':big')"),
        (
            "it = lxml.cssselect.LxmlTranslator(); it.lower_case_element_names = True",
            f"lxml.etree.XML({PAGE}).cssselect('B[big]', translator=it)",
        ),
        (
            "it = parsel.csstranslator.HTMLTranslator(); it.lower_case_element_names = False",
            "lxml.etree.XML('<r><B/></r>').xpath(it.css_to_xpath('B'))",
        ),
        (
            "cssselect.GenericTranslator.lower_case_element_names = True",
            f"parsel.Selector({PAGE}, type='xml').css('B[big]')",
        ),
    ],
)
def test_a_changed_translator_stays_on_cssselect(change, select, is_changed_first):
    steps = [change, "selpath.install()"] if is_changed_first else ["selpath.install()", change]
    program = f"""
{steps[0]}
{steps[1]}
with warnings.catch_warnings(record=True) as caught:
    print(len({select}), "stays on cssselect" in str(caught[0].message))
"""
    assert python("-c", START + program) == "1 True\n"


def test_a_brace_in_a_tag():
    program = """
selpath.install()
text = "<div><h{{n}}>1</h{{n}}><h{{n}}>2</h{{n}}></div>"
print(parsel.Selector(text).css("div > :first-of-type::text").getall(), end=" ")
print(len(lxml.cssselect.CSSSelector("div > :first-of-type")(lxml.html.fromstring(text))))
"""
    assert python("-c", START + program) == "['1'] 1\n"


def test_lxmls_keyword():
    program = "selpath.install(); print(len(lxml.cssselect.CSSSelector('a')(_etree_or_element=lxml.etree.XML('<a/>'))))"
    assert python("-c", START + program) == "1\n"


def test_frozen_with_pyinstaller(tmp_path):
    script = tmp_path / "frozen.py"
    script.write_text(
        "import parsel, selpath; selpath.install()\nprint(parsel.Selector('<p>a').css(':text-is(a)::text').get())"
    )
    python("-m", "PyInstaller", *(f"--{name}path={tmp_path / name}" for name in ("spec", "work", "dist")), script)
    assert subprocess.check_output([tmp_path / "dist/frozen/frozen"], text=True) == "a\n"
