"""Writes the answers of Chromium, css-tree and Node to tests/cases/recorded/, where `cargo test` replays them.

No answer comes from selpath. Run this after a change to the inputs here, and read the difference.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from itertools import product
from random import Random
from typing import Any

from lxml import etree
from playwright.sync_api import Page

import blind_spots
import languages
import syntax
import vocabulary
from frameworks import ODD_SELECTORS, TREES
from generate import PageWriter
from harness import ROOT, chromium, node
from judge import Judge, Round
from queries import Member, Query, QueryWriter, written

FOLDER = ROOT / "tests/cases/recorded"
PAGES = 4
LARGEST_PAGE = 45
# What a random page seldom has. Each `?` becomes the element's number.
WRITTEN_PAGES = [
    """<form ? id=f><fieldset ? disabled><legend ?><input ?></legend><legend ?><input ? required></legend>
    <select ?><option ?></select></fieldset><select ? required><optgroup ? disabled><option ?></optgroup><option ?>
    </select><select ? size=2><option ?></select><select ? multiple><option ? selected><option ? selected></select>
    <input ? type=radio name=r checked><input ? type=RADIO name=r checked><input ? type=checkbox checked required>
    <button ? type=button></button><button ?></button><input ? type=submit required></form><form ? id=g></form>
    <input ? type=radio name=r checked><button ? form=g></button><input ? type=image form=g><progress ?></progress>
    <input ? placeholder=p type=number value=1e><input ? placeholder=p type=number value=1e3 readonly>
    <textarea ? placeholder=p required></textarea><textarea ? required>x</textarea><input ? placeholder=p type=date>""",
    """<div ? lang=en-GB contenteditable><b ? contenteditable=false title=X-y></b><p ? lang=en-abcdefgh></p>
    <p ? lang=en-abcdefghi type="y X"></p><svg ? viewBox=X xml:lang=de type=X><a ? xlink:href=x title=x></a>
    <a ? href></a><linearGradient ? lang=fr type=x /><font-face ? /><x-y ? /><foreignObject ?><a ? href type=X-Y></a>
    </foreignObject></svg></div><math ? lang=de><mi ?><x-y ? type=X></x-y></mi></math><area ? href title="">
    <nav ? is=x-z lang=1a></nav><details ? open name=d></details><details ? open name=d></details>
    <dialog ? open type=yx></dialog>""",
]
NAMES = ["input", "textarea", "option", "button", "a", "x-y", "font-face", "*|A"]
TYPES = ["[type=radio]", "[type^=r]", "[name=r]", "[*|type=number]"]
SOUP = [
    *["<a>", "<b>", "<p>", "<li>", "<table>", "<tr>", "<td>", "<caption>", "<template>", "<svg>", "<math>", "<mi>"],
    *["<desc>", "<title>", "<script>", "<pre>", "<br>"],
    *["</a>", "</b>", "</p>", "</table>", "</template>", "</svg>", "</title>", "</script>", "<div>", "</div>"],
    *["<html a=1 b=2>", "<body a=1 a=2>", "<body b=3 a=4>", "<i a='<&\"\u00a0'>", "<g/>", "<frameset>", "<xmp>"],
    *["<![CDATA[<]]>", "<!--c-->", "<style>", "x", "x", "\n", "\0", "&lt;é"],
]
# HTML inside SVG and MathML, and the tags that look for an open element to close.
FOREIGN_SOUP = [
    *["<svg><desc>", "<svg><foreignObject>", "<math><mi>", "<math><annotation-xml encoding=text/html>", "<svg>"],
    *["<math><annotation-xml>", "<mglyph>", "<p>", "<li>", "<div>", "<span>", "<b>", "<applet>", "<x-y>", "x"],
    *["</p>", "</li>", "</div>", "</span>", "</b>", "</applet>", "</x-y>", "</annotation-xml>", "</math>", "</svg>"],
]
WRITTEN_SOUP = [
    "<div><template shadowrootmode=open><p></template></div>",
    "<p><style><!--<script></style><b></style>",
    "<!--x--><!doctype html><p><table>",
    "<?a?><p><?php echo 1 ?>x<?b><?c d?e><?xml v?><?1><?a:b c?><?A  b ??><!--f-->",
    "<table><?a b><tr><svg><?c d></table><script><?e?></script><p>x<?cut short",
    "<!doctype html public '' 'x'><p><table>",
    "<!doctype html public '-//W3O//DTD W3 HTML Strict 3.0//EN//'><p><table>",
]
WRITTEN_SELECTORS = [
    *['[a="a\\', '[a="a\\"'],
    *[":nth-child(+even)", ":nth-child(2even)", ":nth-child(even 2)", ":nth-child(n-)", ":nth-child(n-a)"],
    *[r'[a="a\\"]', r'[a="a\\\"]', "\\61\r\n", "\\61\r\n.\\31", "a\0"],
]
WRITTEN_SCRIPTS = [
    *[r"$ == '\x61'", r"$ == '\u00e9'", r"$ == 'a\x20b'", r"'\n' == '\x0a'", r"'\r' == '\x0d'", r"'\t' == '\x09'"],
    *[r"""'\'' == "'" """.strip(), "'b' > $", "!!!$", "!!!!$", "!!!!!$ === true", "null === null"],
    *["undefined === undefined", "null == undefined", "null === undefined", "null >= 0", "null < 1"],
]
PARSED = "all => all.map(text => new DOMParser().parseFromString(text, 'text/html').documentElement.outerHTML)"
# Chromium lacks leading combinators, prefixes that are not bound, and the flag `s`. It takes `&p` for a compound,
# and does not forgive every brace in `:is()`.
BEYOND_CHROMIUM = r"^(\s|/\*.*\*/)*[>+~]|,\s*[>+~]|[^*(\[,>+~ ]\|(?!=)|&[\w*|\\-]|:(is|where)\(.*\{"


def write(name: str, rows: Iterable[Any]) -> None:
    lines = (json.dumps(row, ensure_ascii=False, separators=(",", ":")) + "\n" for row in rows)
    (FOLDER / f"{name}.jsonl").write_text("".join(lines), encoding="utf-8")


def single_tests(has_forms: bool) -> list[Query]:
    """Each state alone and beside what settles a part of it, and each attribute operator."""
    states = vocabulary.FORM_STATES if has_forms else [*vocabulary.STATES[6:], "lang(\\31 a)", "dir(up)"]
    tests = [f"{before}:{state}" for state in states for before in ["", *(NAMES[:4] if has_forms else NAMES[4:])]]
    if has_forms:
        tests += [f"input{kind}:{state}" for kind, state in product(TYPES, ["checked", "read-write"])]
        tests += ["textarea:valid", "textarea:invalid", "textarea:in-range", "progress:indeterminate", "p:valid"]
    else:
        names, values = ["type", "title", "*|type", "viewbox"], ["x", "x i", "''"]
        tests += [f"[{name}{sign}={value}]" for name, sign, value in product(names, ["", *"~|^$*"], values)]
    return [(Member(test),) for test in tests]


def pages() -> Iterator[tuple[str, list[Round]]]:
    for index, body in enumerate(WRITTEN_PAGES):
        first, *pieces = f"<!doctype html><html ?><head ?></head><body ?>{body}".split("?")
        numbered = first + "".join(f"n={n}{piece}" for n, piece in enumerate(pieces, 1))
        yield numbered, [Round("query", None, tuple(single_tests(index == 0)))]
    random, found = Random(1), 0
    while found < PAGES:
        writer = PageWriter(random)
        markup = writer.page()
        if writer.count > LARGEST_PAGE or "<svg" not in markup:
            continue
        found += 1
        queries = QueryWriter(random, writer)
        contexts = [("query", None), (random.choice(["query", "within", "subtree", "bare"]), writer.count - 2)]
        yield markup, [Round(*it, tuple(filter(selects_elements, queries.queries(50)))) for it in contexts]


def selects_elements(query: Query) -> bool:
    return not any(member.pseudo_element for member in query)


def selections(browser: Page) -> Iterator[Any]:
    """A page, and then its cases: the scope, the context, the selector, the nodes, and where it may differ."""
    as_html, as_xml = Judge(browser, "html", "page"), Judge(browser, "xml", "xml")
    for markup, turns in pages():
        as_html.load(markup)
        for judge, text in [(as_html, markup), (as_xml, as_html.as_xml())]:
            judge.load(text)
            yield {"kind": judge.key, "names": judge.element_names().split(","), "markup": text}
            documents = ["xml"] if judge is as_xml else ["html", "html5", "browser"]
            for turn in turns:
                for selector, nodes in zip(map(written, turn.queries), judge.expected(turn), strict=True):
                    admitted = [it for it in documents if blind_spots.covers(selector, {it}, judge.has)]
                    yield [turn.scope, turn.context, selector, nodes, admitted]


def validity(browser: Page) -> Iterator[Any]:
    """The page, and then runs of tokens with what they select, or null."""
    random = Random(1)
    texts = {"".join(random.choices(syntax.PIECES, k=random.randint(1, 7))) for _ in range(30_000)}
    candidates = sorted(text for text in texts if not re.search(BEYOND_CHROMIUM, text))
    browser.set_content(syntax.PAGE)
    answers = list(zip(candidates, browser.evaluate(syntax.QUERY, candidates), strict=True))
    yield syntax.PAGE
    yield from zip(WRITTEN_SELECTORS, browser.evaluate(syntax.QUERY, WRITTEN_SELECTORS), strict=True)
    for wanted in (True, False):
        yield from random.sample([row for row in answers if (row[1] is not None) == wanted], 600)


def parsed_pages(browser: Page) -> Iterator[Any]:
    random = Random(1)
    doctypes = ["", "<!doctype html>", "<!doctype html public '-//IETF//DTD HTML//' 'x'>", "<!doctype html x>"]
    texts = [random.choice(doctypes) + "".join(["<p>", *random.choices(SOUP, k=12)]) for _ in range(200)]
    starts = ["<p>", "<li>", "<div>", "<span>", "<applet>"]
    texts += ["".join([random.choice(starts), *random.choices(FOREIGN_SOUP, k=7), "y"]) for _ in range(200)]
    texts += WRITTEN_SOUP
    return zip(texts, browser.evaluate(PARSED, texts), strict=True)


def trees() -> Iterator[Any]:
    selectors = [*ODD_SELECTORS, "a,\r\nb\n>\fc\r[d=e]", r":a\(b(c):\\(d)", ":lang(a/*,*/,b):nth-child(even of a )"]
    selectors += [":host-context(a):not(a):nth-last-of-type(-N/**/+1):slotted(a.b):nth-child(-2n)", r'[a="\1 \\"]']
    for positions in (False, True):
        yield from zip(selectors, [positions] * len(selectors), node(TREES, [selectors, positions]), strict=True)


def scripts() -> Iterator[Any]:
    """The document, and then scripts with the nodes that they hold for."""
    random = Random(2)
    nodes, root = languages.nodes_of(["", " ", "a", "a b", "É A ", "0", "10", "1e1", "0x1F", "😀"])
    texts = sorted({languages.script(random, 1) for _ in range(400)}) + WRITTEN_SCRIPTS
    texts += sorted({languages.script(random, 0, True) for _ in range(150)})
    yield etree.tostring(root, encoding="unicode")
    yield from zip(texts, node(languages.RUN_SCRIPTS, [texts, nodes]), strict=True)


def main() -> None:
    with chromium() as browser:
        write("selections", selections(browser))
        write("validity", validity(browser))
        write("pages", parsed_pages(browser))
    write("trees", trees())
    write("scripts", scripts())


if __name__ == "__main__":
    main()
