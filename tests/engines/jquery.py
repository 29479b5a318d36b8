"""The dialect `jquery` against jQuery's own methods in Chromium: as XPath in two engines, and under `--in`."""

from __future__ import annotations

import re
import tempfile
from pathlib import Path
from random import Random

from playwright.sync_api import Page

from adapters import InBrowser, InLxml
from harness import NODE_MODULES, ROOT, Tally, chromium, finish, selpath

PAGES, SELECTORS = 10, 150
LEAST_TRANSLATED = 0.95
NAMES = ["div", "ul", "li", "span", "h2", "input", "button", "option", "*"]
TESTS = [".a", ".b", "[title]", "[title!=x]", '[title!=""]', "[title=1]", ":first-child", ":nth-child(2n)", ":empty"]
TESTS += [":contains(a b)", ':contains("b")', ":has(span)", ":has(> li:eq(1))", ":not(.a)", ":checked", ":disabled"]
TESTS += [":header", ":input", ":button", ":checkbox", ":radio", ":text", ":password", ":submit", ":reset", ":image"]
TESTS += [":file", ":selected", ":parent", ":contains(We'll go)", ':contains(5" b)', ':has("span")', ":has('> .a')"]
TYPES = ["text", "TEXT", "checkbox", "radio", "password", "submit", "Reset", "button", "image", "file", "nope", ""]
# A step is a combinator or nothing, and a simple selector.
Step = tuple[str, str]
BY_METHODS = """([key, n, lists]) => lists.map(list => {
    const page = loaded.get(key), start = n ? page.querySelector(`[n="${n}"]`) : page;
    const move = {' ': 'find', ' > ': 'children', ' + ': 'next', ' ~ ': 'nextAll'};
    const step = (set, [link, test]) => link ? $($.uniqueSort(set[move[link]](test).get()))
        : test.startsWith(':not(') ? set.not(set.filter(test.slice(5, -1))) : set.filter(test);
    const found = list.flatMap(steps => steps.reduce(step, $(start)).get());
    return $.uniqueSort(found).map(label).join(' ');
})"""
# The manual's table of differences: a selector, a page, and what selpath, jQuery 3.7 and jQuery 4.1 find in it.
DIFFERENCES = [
    ("div:lt(2) p:eq(2)", "<div><div><p id=a></p></div><p id=b></p></div>", ["", "a", "a"]),
    ("li:not(ul:first li)", "<ul><li id=a></ul><ul><li id=b></ul>", ["refused", "a b", "a b"]),
    (":text", "<input id=a type=nope>", ["", "", "a"]),
]
QUOTES_PAGE = "<p id=a>We'll go<p id=b title=x>I'd (not) go<p id=c>We'll <b id=d>see</b>"
QUOTES = ['p:not("#a")', "p:not('#a, [title=\"x\"]')", "p:contains(We'll):not(:contains(go))", "p:contains(I'd (not))"]
QUOTES += ["p:contains(We'll go), p:contains(I'd)", 'p:not(":contains(We\'ll)")', "p:contains(We'll) > :contains(s)"]


def check_differences(browser: Page, file: Path) -> Tally:
    tally, manual = Tally("differences from jQuery"), (ROOT / "docs/jquery.md").read_text()
    # The last one stays as `$`.
    for version, package in [(4, "jquery4"), (3, "jquery")]:
        browser.add_script_tag(path=NODE_MODULES / package / "dist/jquery.js")
        browser.evaluate(f"void (window.jquery{version} = jQuery)")
    theirs = """([selector, html]) => [jquery3, jquery4].map(
        $ => $(new DOMParser().parseFromString(html, 'text/html')).find(selector).get().map(it => it.id).join(' '))"""
    for selector, html, expected in DIFFERENCES:
        file.write_text(html)
        lines = selpath(["--dialect", "jquery", "--in", str(file), "--line-number", "--attribute", "id"], [selector])
        ours = " ".join(it.get("match", "refused") for it in lines)
        tally.compare([ours, *browser.evaluate(theirs, [selector, html])], expected, selector)
        tally.compare(f"| `{selector}`" in manual, True, f"{selector} is in the manual")
    file.write_text(QUOTES_PAGE)
    for selector in QUOTES:
        lines = selpath(["--dialect", "jquery", "--in", str(file), "--line-number", "--attribute", "id"], [selector])
        ours = " ".join(it.get("match", "refused") for it in lines)
        tally.compare([ours, ours], browser.evaluate(theirs, [selector, QUOTES_PAGE]), selector)
    return tally


def markup(random: Random, depth: int) -> str:
    def tag(name: str, more: str = "") -> str:
        attributes = random.choices(
            [' class="a"', ' class="a b"', ' title="x"', ' title=""', ' title="1"', "", ""], k=1
        )
        return f'<{name} n="?"{"".join(attributes)}{more}>'

    kind = random.choice(["div", "div", "ul", "ul", "leaf", "leaf", "select"] if depth else ["leaf"])
    inner = [markup(random, depth - 1) for _ in range(random.randint(1, 4))] if kind in ("div", "ul") else []
    if kind == "leaf":
        state = random.choice([f' type="{random.choice(TYPES)}"'] * 3 + ["", ' checked type="checkbox"', " disabled"])
        text = random.choice(["", "a b", "b", "a", "We'll go", '5" b'])
        leaves = [tag("input", state), f"{tag('button', state)}{text}</button>"]
        return random.choice([*leaves, *(f"{tag(name)}{text}</{name}>" for name in ("span", "h2"))])
    if kind == "select":
        inner = [f"{tag('option', random.choice(['', '', ' selected']))}a</option>" for _ in range(3)]
    if kind == "ul":
        inner = [f"{tag('li')}{it}</li>" for it in inner]
    return f"{tag(kind)}{''.join(inner)}</{kind}>"


def steps(random: Random) -> list[Step]:
    def position() -> str:
        indexed = f":{random.choice(['eq', 'nth', 'lt', 'gt'])}({random.randint(-3, 3)})"
        return random.choice([":first", ":last", ":even", ":odd", indexed, indexed])

    def test() -> str:
        negated = [position(), f"{position()}, {position()}", f".a{position()}", f"{position()}.a", position() * 2]
        return random.choice([position(), position(), random.choice(TESTS), f":not({random.choice(negated)})"])

    links = [" ", *random.choices([" ", " ", " > ", " + ", " ~ "], k=random.choice([0, 0, 1, 1, 2]))]
    return [
        step
        for link in links
        for step in [(link, random.choice(NAMES)), *(("", test()) for _ in range(random.randint(0, 2)))]
    ]


def main() -> None:
    tally, refused = Tally("jQuery"), 0
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        differences = check_differences(browser, Path(folder, "page.html"))
        engines: dict[str, InBrowser | InLxml] = {
            "browser": InBrowser(browser, "page", "page"),
            "html": InLxml("html4"),
        }
        for seed in range(PAGES):
            random, numbers = Random(seed), iter(range(4, 10_000))
            body = re.sub(r"\?", lambda _: str(next(numbers)), "".join(markup(random, 3) for _ in range(5)))  # noqa: B023
            page = f'<!doctype html><html n="1"><head n="2"></head><body n="3">{body}</body></html>'
            lists = [[steps(random) for _ in range(random.choice([1, 1, 1, 2]))] for _ in range(SELECTORS)]
            selectors = [", ".join("".join(map("".join, it))[1:] for it in members) for members in lists]
            for document, engine in engines.items():
                engine.load(page)
                expected = browser.evaluate(BY_METHODS, ["page", 3, lists])
                for style in ("fast", "plain"):
                    records = selpath(["--dialect", "jquery", "--document", document, "--style", style], selectors)
                    cases = [(it, wanted) for it, wanted in zip(records, expected, strict=True) if "xpath" in it]
                    refused += len(records) - len(cases)
                    found = engine.select("descendant::*[@n = 3]", [it["xpath"] for it, _ in cases])
                    for (record, wanted), labels in zip(cases, found, strict=True):
                        tally.compare(labels, wanted, f"{record} on page {seed}")
            Path(folder, "page.html").write_text(page)
            answers = selpath(
                ["--dialect", "jquery", "--in", f"{folder}/page.html", "--line-number", "--attribute", "n"], selectors
            )
            for selector, wanted in dict(
                zip(selectors, browser.evaluate(BY_METHODS, ["page", None, lists]), strict=True)
            ).items():
                own = [it for it in answers if it["selector"] == selector]
                if not any("error" in it for it in own):
                    tally.compare(
                        " ".join(dict.fromkeys(it["match"] for it in own)),
                        wanted,
                        f"{selector} under --in, page {seed}",
                    )
    share = 1 - refused / (4 * PAGES * SELECTORS)
    tally.compare(share >= LEAST_TRANSLATED, True, f"only {share:.1%} translated")
    print(f"jQuery: {share:.1%} translated, {tally.with_matches} with matches")
    finish(tally, differences)


if __name__ == "__main__":
    main()
