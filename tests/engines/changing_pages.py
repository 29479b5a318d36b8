"""Small pages that a browser changes or reads its own way, with random rules for each."""

from __future__ import annotations

from base64 import b64encode
from random import Random
from typing import NamedTuple

from harness import Browser


class Kind(NamedTuple):
    name: str
    body: str
    compounds: str
    header: str = ""


AROUND = "<!doctype html><meta charset=utf-8><div class=box><p class=a></p><p class=b>x</p>{}</div><ul class=list></ul>"
COMMON = ["*", "p", ".box", ".a", ".b", ".list", ".gone"]
SHADOW = "<template shadowrootmode=open><slot></slot></template>"
STATES = "[hidden] [aria-expanded=true] [aria-selected] [data-state=on]"
SCRIPT = """<script>function change() {
    const item = document.createElement('li');
    item.className = 'item is-' + ['on', 'off'][+(window.n = !window.n)];
    item.dataset.userId = 1;
    document.body.lastElementChild.append(item);
    document.body.firstChild.firstChild.classList.toggle('open');
}</script>"""
KINDS = [
    Kind("escapes", "<b class=a1><i class=b></i></b>", r".a\31 .a\000031 .\62 b i"),
    Kind("comments", "", "p::/**/before p:/**/:before ./**/a :/**/empty"),
    Kind("charset", "<b class=é></b>", ".é b", "@charset 'iso-8859-1';"),
    Kind(
        "default namespace",
        "<svg><g class=a><path/></g></svg>",
        "*|body *|div *|p *|* path g",
        "@namespace url(http://www.w3.org/2000/svg);",
    ),
    Kind(
        "selectedcontent",
        "<select><button><selectedcontent></selectedcontent></button><option>a<option><i class=icon>b</i></select>",
        "selectedcontent button option .icon",
    ),
    Kind("shadow", f"<x-a>{SHADOW}<h2></h2></x-a><x-b>{SHADOW}</x-b><x-c><b></b>{SHADOW}<i></i></x-c>", "x-b h2 b i"),
    Kind("editable", "<div class=f contenteditable></div><div contenteditable><p class=g>x</div>", ".f .g b br div"),
    Kind(
        "language",
        "<b lang=zh-Hant-TW></b><i lang=de_CH></i><u lang=en-Latn-US-x-a></u>",
        r":lang(zh-TW) b:lang(zh) :lang(de) :lang(de-CH) :lang(en-US) :lang(\*-TW) :lang(und-TW)",
    ),
    Kind("template", "<template><li class=item><b></b></li></template>", ".item b li"),
    Kind("state", "<button hidden aria-expanded=false></button>", f"button {STATES}"),
    Kind("script", SCRIPT, "li .item .is-on .is-off .a.open [data-user-id]"),
]
TESTS = [":empty", ":first-child", ":last-child", ":only-child", ":nth-child(2)", ":nth-last-of-type(2)"]

# The numbers of the rules that apply at some time, while the page goes through all that its kind allows.
APPLIED = """async ([markup, sheet, count]) => {
    const frame = document.createElement('iframe'), found = new Set();
    frame.srcdoc = markup.replace('<div', `<link rel=stylesheet href="data:text/css;base64,${sheet}"><div`);
    await new Promise(loaded => { frame.onload = loaded; document.body.append(frame); });
    const view = frame.contentWindow, page = view.document, all = selector => [...page.querySelectorAll(selector)];
    const look = () => {
        for (const element of all('body, body *')) for (const pseudo of [null, '::before']) {
            const style = view.getComputedStyle(element, pseudo);
            for (let n = 0; n < count; n++) if (!found.has(n) && style.getPropertyValue(`--r${n}`)) found.add(n);
        }
    };
    look();
    for (const option of all('option')) {
        option.parentNode.value = option.value;
        await new Promise(done => setTimeout(done));
        look();
    }
    for (const editor of all('[contenteditable]')) {
        editor.focus();
        for (const command of 'insertText insertParagraph bold insertText selectAll delete delete'.split(' ')) {
            page.execCommand(command, false, 'x');
            look();
        }
    }
    for (const template of all('template')) for (const place of all('body > *, p')) {
        const copy = template.content.firstChild.cloneNode(true);
        for (const how of ['before', 'append']) { place[how](copy); look(); }
        copy.remove();
    }
    for (const element of all('[hidden]').length ? all('button, p') : []) {
        for (const name of ['hidden', 'aria-expanded', 'aria-selected', 'data-state']) {
            element.setAttribute(name, name == 'data-state' ? 'on' : 'true');
            look();
            element.removeAttribute(name);
            look();
        }
    }
    for (let n = 0; view.change && n < 3; n++) { view.change(); look(); }
    frame.remove();
    return [...found];
}"""


def simple_rules(kind: Kind) -> list[str]:
    """Each name with each test, in the form of `rule`."""
    own = kind.compounds.split()
    tests = [*TESTS, *(f":has({it})" for it in own[:3]), *(f":is({it}  + *)" for it in own[:3])]
    selectors = [name + it for name in [*own, ".a", ".list"] for test in tests for it in [test, f":not({test})"]]
    return [f"@media all{{\n{selector}{{\0}}}}" for selector in selectors]


def rule(random: Random, kind: Kind) -> str:
    """With a NUL for the declaration. The innermost selector is on the second line."""

    def name() -> str:
        return random.choice(kind.compounds.split() if random.random() < 0.6 else COMMON)

    def link() -> str:
        return random.choice([" ", " ", "  > ", "  + ", "  ~ "])

    def compound() -> str:
        test = random.choice([*TESTS, name().join([":is(", ")"]), f":is({name()}{link()}*)"])
        test = random.choice([test, test, f":has({link()}{name()})"])
        return name() + random.choice(["", "", test, f":not({test})"])

    outer = random.choice(["@media all", "@media all", name(), name(), f"{name()},{name()}", f"@scope ({name()})"])
    inner = random.choice([name(), compound(), compound(), compound() + link() + compound()])
    return f"{outer}{{\n{inner}{{\0}}}}"


def applied(browser: Browser, markup: str, css: str, count: int) -> set[int]:
    return set(browser.evaluate(APPLIED, [markup, b64encode(css.encode()).decode(), count]))
