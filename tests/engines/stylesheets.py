"""`--unused` against Chromium's own CSSOM and cascade.

A generated rule sets a property of its own, so the computed styles tell whether it applies, under
`@scope`, nesting and `@namespace` too. Real style sheets are judged by `querySelectorAll`. Pages that
change, and what browsers read differently, are tried in Firefox too.

Usage: stylesheets.py [SEED [PAGES]]
"""

from __future__ import annotations

import re
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random
from typing import Any

from playwright.sync_api import Page

import changing_pages
from firefox import firefox
from generate import PageWriter
from harness import FRAMEWORKS, NODE_MODULES, REAL_PAGES, Browser, Tally, chromium, finish, selpath
from queries import Member, QueryWriter

# A rule with no other pseudo-class than these has to be listed if it does not apply. Some attributes
# are states too, and XPath cannot see `xmlns`.
SETTLED = r"(not|is|where|has|root|scope|empty|(first|last|only|nth|nth-last)-(child|of-type))(?![\w-])"
STATES = "hidden|data-state|aria-(busy|checked|current|disabled|expanded|grabbed|hidden|invalid|pressed|selected|sort)"
UNSETTLED = re.compile(rf"(?<!\\):(?!{SETTLED})|open|xmlns|\[({STATES})\b", re.IGNORECASE)
# Under a default namespace, these may or may not stand for the rule around them, and are read both ways.
STANDS_IN = re.compile(r"&|:is|:scope|\{.*\{", re.IGNORECASE)
# The attributes that hold code, or let a visitor edit.
CHANGES_PAGE = r"^(on|[@:(]|x-|v-|ng-|hx-on|contenteditable)|.class|class."
PREAMBLES = ["", "", "@layer a;", "@font-face{}", "#1{}", "@unknown{}", "@media print{}", "@import 'data:,';@layer a;"]
CANDIDATES = """
    container flex grid hidden p-4 -mt-2 w-1/2 text-red-500 hover:bg-blue-500 focus-visible:ring-2 md:flex dark:bg-black
    group-hover:underline peer-checked:block space-y-2 divide-y before:content-['x'] placeholder:italic file:mr-4 *:p-2
    marker:text-sky-400 has-[:checked]:ring not-first:mt-1 odd:bg-white invalid:border-red-500 open:shadow rtl:ml-0
    aria-selected:font-bold data-[state=on]:flex [&>li]:p-1 in-focus:flex selection:bg-pink-300 starting:opacity-0
"""
TAILWIND = """require('tailwindcss')
    .compile(require('fs').readFileSync(require.resolve('tailwindcss/index.css'), 'utf8'))
    .then(compiler => console.log(compiler.build(process.argv.slice(1))))"""

# The numbers of the rules that apply to some element: as loaded, and with each control toggled.
APPLIED = """css => {
    const sheet = new CSSStyleSheet(), found = new Set();
    sheet.replaceSync(css);
    document.adoptedStyleSheets = [sheet];
    const look = () => document.querySelectorAll('*').forEach(element => {
        for (const name of element.computedStyleMap().keys()) if (name.startsWith('--r')) found.add(+name.slice(3));
    });
    look();
    for (const it of document.querySelectorAll('input, option, details, textarea')) {
        [it.checked, it.selected] = [!it.checked, !it.selected];
        if (it.matches('details')) it.toggleAttribute('open');
        it.focus();
    }
    look();
    const kept = [...sheet.cssRules].flatMap(rule => [...rule.cssText.matchAll(/--r(\\d+)/g)].map(it => +it[1]));
    return [[...found], kept];
}"""
# Whether each selector matches, less its pseudo-element and its plain states. Null if Chromium refuses it.
MATCHES = """([selectors, pages]) => {
    const documents = pages.map(page => new DOMParser().parseFromString(page, 'text/html'));
    const states = /(?<!\\\\)(::[\\w-]+$|:(hover|focus|active|checked|disabled)(?![\\w-]|[^(]*\\)))/g;
    return selectors.map(selector => {
        const bare = selector.replace(states, ':is(*)');
        try { return documents.some(it => it.querySelector(bare)); } catch { return null; }
    });
}"""

# The pages with nothing left that changes them.
STILL = """([pages, changes]) => pages.map(page => {
    const document = new DOMParser().parseFromString(page, 'text/html');
    document.querySelectorAll('script').forEach(it => it.remove());
    for (const element of document.querySelectorAll('*')) for (const {name, value} of [...element.attributes]) {
        if (name.match(changes) || /^\\s*javascript:/i.test(value)) element.removeAttribute(name);
    }
    return (document.compatMode == 'BackCompat' ? '' : '<!DOCTYPE html>') + document.documentElement.outerHTML;
})"""


def run(css: str, pages: list[str], *options: str) -> list[Any]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sheet.css").write_text(css, encoding="utf-8")
        for n, page in enumerate(pages):
            Path(folder, f"{n}.html").write_text("\ufeff" + page, encoding="utf-8")
        return selpath(["--stylesheet", f"{folder}/sheet.css", *(it.format(folder) for it in options)])


def unused(css: str, pages: list[str]) -> list[Any]:
    return run(css, pages, "--in", "{}", "--unused")


def rule(random: Random, writer: QueryWriter) -> str:
    """With a NUL for the declaration, and at most one selector in each style rule."""

    def short() -> str:
        return random.choice([writer.name(), "div", "*", ".k", ".K", ".kk", "#i", writer.compound(0, False)])

    def selector() -> str:
        return str(Member(*writer.chain(random.choice([0, 1]), True))) if random.random() < 0.4 else short()

    def relative() -> str:
        form = random.choice(["{0}", "{0}", "> {0}", "+ {0}", "& {0}", "{0} &", "{0}:not(&)", "&", ":scope > {0}"])
        return form.format(selector())

    def scope(root: str) -> str:
        return f"@scope ({root})" + random.choice(["", f" to ({short()})", f" to ({relative()})"])

    openings = random.choice(
        [
            [selector()],
            [str(Member(*writer.chain(2, True)))],
            [selector(), relative()],
            [scope(short()), relative()],
            [scope(short()), relative(), relative()],
            [scope(short()), scope(relative()), relative()],
            [short(), scope(relative()), "@media all", relative()],
        ]
    )
    return " { ".join(openings) + " { \0 " + "}" * len(openings)


def check_generated(page: Page, random: Random, may_change: bool, sound: Tally, complete: Tally) -> None:
    pages = PageWriter(random)
    if not may_change:
        pages.attributes = {name: it for name, it in pages.attributes.items() if not re.search(CHANGES_PAGE, name)}
    markup = pages.page().removeprefix(random.choice(["", "", "<!doctype html>"]))
    writer = QueryWriter(random, pages)
    rules = [rule(random, writer) for _ in range(150)]
    header = random.choice(PREAMBLES) + random.choice(["", "@namespace url(http://www.w3.org/1999/xhtml);"])
    # A selector of its own line tells which one is listed.
    lines = [re.sub(r"(.* \{ )?(.* \{ \x00)", r"\1\n\2", it).replace("\0", f"--r{n}: 1") for n, it in enumerate(rules)]
    css = "\n".join([header, "", *lines])
    page.goto("about:blank")
    page.set_content(markup)
    applied, kept = map(set, page.evaluate(APPLIED, css))
    records = [it for it in unused(css, [markup]) if it["line"] > 2]
    listed = {(it["line"] - 3) // 2 for it in records if "error" not in it and it["line"] % 2 == 0}
    faulty = {(it["line"] - 3) // 2 for it in records if "error" in it}
    for n, text in enumerate(rules):
        case = f"{header} {text!r} in {markup[:15]}"
        if n in applied:
            sound.compare(n not in listed | faulty, True, case)
        elif n in kept and not (may_change or UNSETTLED.search(text) or ("xhtml" in header and STANDS_IN.search(text))):
            complete.compare(n in listed, True, case)


def check_changing(browsers: list[Browser], random: Random, kind: changing_pages.Kind) -> Tally:
    sound, markup = Tally(f"what a browser applies is not listed: {kind.name}"), changing_pages.AROUND.format(kind.body)
    rules = changing_pages.simple_rules(kind) + [changing_pages.rule(random, kind) for _ in range(200)]
    css = "\n".join([kind.header, *(it.replace("\0", f"--r{n}: 1") for n, it in enumerate(rules))])
    listed = {(it["line"] - 2) // 2 for it in unused(css, [markup]) if it["line"] % 2 == 1 or "error" in it}
    for n in sorted(set().union(*(changing_pages.applied(it, markup, css, len(rules)) for it in browsers))):
        sound.compare(n not in listed, True, repr(rules[n]))
    hopeless = {n for n, text in enumerate(rules) if "\n.gone" in text}
    sound.compare(bool(hopeless) and hopeless <= listed, True, "the rules for a class that is nowhere are listed")
    return sound


def check_real(page: Page, css: str, pages: list[str], sound: Tally, complete: Tally | None) -> None:
    records = unused(css, pages)
    sound.compare([it for it in records if "error" in it], [], "no rule is void")
    listed = {it["selector"] for it in records}
    selectors = sorted({it["selector"] for it in run(css, [], "--dialect", "css")})
    for selector, matches in zip(selectors, page.evaluate(MATCHES, [selectors, pages]), strict=True):
        if matches:
            sound.compare(selector not in listed, True, selector)
        elif complete and matches is not None and not UNSETTLED.search(selector):
            complete.compare(selector in listed, True, selector)


def main(seed: int = 1, count: int = 12) -> None:
    sound, complete = Tally("what Chromium applies is not listed"), Tally("what it cannot apply is listed")
    real = [path.read_text(errors="replace") for path in sorted(REAL_PAGES.iterdir())[:40]]
    real = [it for it in real if "<template" not in it][::10]
    items = "".join(f'<ul class="group {it}"><li class="peer">a<li>b</ul>' for it in CANDIDATES.split()[::2])
    tailwind = subprocess.check_output(
        ["node", "-e", TAILWIND, "--", *CANDIDATES.split()], text=True, cwd=NODE_MODULES.parent
    )
    with chromium() as page:
        for n in range(count):
            check_generated(page, Random(seed * 1000 + n), n % 3 == 2, sound, complete)
        check_real(page, tailwind, [f"<!DOCTYPE html>{items}"], sound, complete)
        for path in FRAMEWORKS.values():
            check_real(page, path.read_text(), real, sound, None)
            check_real(page, path.read_text(), page.evaluate(STILL, [real, CHANGES_PAGE]), sound, complete)
        page.goto("about:blank")
        with firefox() as other:
            changing = [check_changing([page, other], Random(seed), kind) for kind in changing_pages.KINDS]
    finish(sound, complete, *changing)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
