"""`--style short` against Chromium's querySelectorAll, on random pages that were made to meet its assumptions."""

from __future__ import annotations

import re
import sys
from contextlib import ExitStack
from dataclasses import replace
from random import Random

from differential import check, engines, judge_same_tree, report, rounds
from generate import PageWriter
from harness import chromium
from judge import Judge
from queries import Member

PAGES = 12
TOOLS = {"Chromium": "browser", "lxml": "lxml", "Nokogiri HTML5": "nokogiri-html5", "lxml on XML": "java"}
TIDY = r"""key => {
    const page = loaded.get(key), all = selector => [...page.querySelectorAll(selector)];
    const isHtmlName = name => /^[a-z\d]+$/.test(name) && !(page.createElement(name) instanceof HTMLUnknownElement);
    const foreign = all('svg *, math *').filter(it => !(it instanceof HTMLElement));
    foreign.filter(it => isHtmlName(it.localName)).forEach(it => it.remove());
    for (const attribute of all('*').flatMap(it => [...it.attributes])) {
        attribute.value = attribute.value.replace(/[A-Z]/g, it => it.toLowerCase());
    }
    const states = [
        ['input', 'checked', ':checked'], ['option', 'selected', ':checked'],
        [':enabled, :disabled', 'disabled', ':disabled'],
        ['input', 'required', ':required'], ['input, textarea', 'readonly', ':read-only'],
    ];
    const changes = states.flatMap(([controls, name, state]) => all(controls).map(it => [it, name, it.matches(state)]));
    changes.forEach(([control, name, has]) => control.toggleAttribute(name, has));
    return '<!doctype html>' + page.documentElement.outerHTML.replace(/&nbsp;|[\u017f\u212a]/g, ' ');
}"""


def with_lower_values(member: Member) -> Member:
    def lower(text: str) -> str:
        return re.sub(r"""=("(\\.|[^"])*"|'[^']*')""", lambda value: value[0].lower(), text)

    return replace(member, first=lower(member.first), rest=tuple(map(lower, member.rest)))


def without_namespaces(xml: str) -> str:
    return re.sub(r"(</?[\w.-]+):", r"\1-", re.sub(' xmlns="[^"]*"', "", xml))


def main() -> None:
    with ExitStack() as stack:
        browser = stack.enter_context(chromium())
        chosen = list(engines(stack, browser, f"^({'|'.join(TOOLS)})$"))
        judges = {source: Judge(browser, f"judge of {source}", source) for source in ("page", "xml")}
        for number in range(PAGES):
            random = Random(number)
            writer = PageWriter(random)
            page = writer.page()
            # Reading it again may move elements, so it is tidied until nothing changes.
            for _ in range(3):
                judges["page"].markup = ""
                judges["page"].load(page)
                page = browser.evaluate(TIDY, judges["page"].key)
            judges["page"].load(page)
            markup = {"page": page, "xml": without_namespaces(judges["page"].as_xml())}
            turns = [turn for turn in rounds(random, writer) if turn.context is not None]
            for engine in chosen:
                judge = judges[engine.source]
                if not judge_same_tree(engine, judge, markup[engine.source]):
                    continue
                engine.counts["pages"] += 1
                names = judge.element_names().replace("{null}", "{}")
                for turn in (it for it in turns if judge.has(f'[n="{it.context}"]')):
                    turn = replace(turn, queries=tuple(tuple(map(with_lower_values, it)) for it in turn.queries))
                    options = ["--for", TOOLS[engine.name], "--style", "short", "--scope", turn.scope]
                    check(engine, judge, turn, [*options, "--element-names", names], f"on page {number}, {turn.scope}")
    # On XML without namespaces, HTML's states are refused.
    sys.exit(not all([report(engine, PAGES, 8, 0.5 if engine.source == "xml" else 0.1) for engine in chosen]))


if __name__ == "__main__":
    main()
