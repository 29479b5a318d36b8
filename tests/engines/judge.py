"""What a selector should select, by Chromium's `querySelectorAll`."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, replace
from typing import Any

from adapters import InBrowser
from harness import Browser
from queries import Member, Query

# What Chromium lacks is modelled here: a test of text becomes a list of the elements that pass it.
EXPECTED = r"""request => {
    const [key, n, queries, wantsOwners, isOga] = JSON.parse(request), top = loaded.get(key);
    const elements = [...top.querySelectorAll('*')];
    const context = n === null ? top : top.querySelector(`[n="${n}"]`);
    const inOrder = node => [node, ...node.attributes ?? [], ...[...node.childNodes].flatMap(inOrder)];
    const nodes = inOrder(top);
    const unescaped = text => text.replace(/\\(?:([0-9a-f]+) |(.))/g,
        (_, code, itself) => itself ?? String.fromCodePoint(parseInt(code, 16)));
    const collapsed = text => text.split(isOga ? /[ \t\r\n]+/ : /[ \t\r\n\u00a0]+/).filter(Boolean).join(' ');
    const ignoringCase = text => new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'iu');
    const textTests = {
        'childless': (text, wanted, element) => !element.hasChildNodes(),
        'contains': (text, wanted) => text.includes(wanted),
        'has-text': (text, wanted) => ignoringCase(collapsed(wanted)).test(collapsed(text)),
        'text-is': (text, wanted) => collapsed(text) === collapsed(wanted),
    };
    const modelled = selector => selector.replace(
        /:(childless|contains|has-text|text-is)\((["'])((?:\\.|(?!\2).)*)\2\)/g,
        (_, test, quote, wanted) => {
            const passing = elements.filter(it => textTests[test](it.textContent, unescaped(wanted), it));
            return `:is(${passing.map(it => `[n="${label(it)}"]`)})`;
        });
    const matching = {
        below: selector => [...context.querySelectorAll(selector)],
        context: () => [context],
        itself: selector => context.matches?.(selector) ? [context] : [],
        anywhere: selector => [...top.querySelectorAll(selector)],
    };
    const isXml = top.contentType === 'application/xml';
    const folded = name => isXml ? name : name.replace(/[A-Z]/g, it => it.toLowerCase());
    const parts = (node, ending) => {
        if (!ending) return [node];
        if (ending === '::text') return [...node.childNodes].filter(it => it.nodeType === Node.TEXT_NODE);
        const name = folded(unescaped(ending.slice('::attr('.length, -1)));
        return [...node.attributes].filter(it => folded(it.name) === name);
    };
    const ownersNumber = node => (node.ownerElement ?? (node.attributes ? node : node.parentNode)).attributes?.n;
    return JSON.stringify(queries.map(members => {
        const found = members.flatMap(([where, selector, ending]) =>
            matching[where](modelled(selector)).flatMap(it => parts(it, ending)));
        const distinct = new Set(wantsOwners ? found.map(ownersNumber) : found);
        return nodes.filter(it => distinct.has(it)).map(label).join(' ');
    }));
}"""
# The page as XML, with its prefixes declared and without the names that XML forbids.
AS_XML = r"""key => {
    const escaped = text => text.replace(/[<&"\t\n]/g, it => `&#${it.charCodeAt(0)};`);
    const isName = name => /^([A-Za-z_][\w.-]*:)?[A-Za-z_À-ÿ名前][\w.À-ÿ名前-]*$/.test(name) && !/^xmlns/.test(name);
    const uris = {xlink: 'http://www.w3.org/1999/xlink'};
    const written = node => {
        if (node.nodeType === Node.TEXT_NODE) return escaped(node.data);
        if (node.nodeType === Node.COMMENT_NODE) return '<!---->';
        const name = isName(node.localName) ? node.localName : 'x';
        const attributes = [...node.attributes].map(it => [it.name, it.value]).filter(([it]) => isName(it));
        const prefixes = [name, ...attributes.map(([it]) => it)].flatMap(it => it.match(/^(?!xml:).*(?=:)/) ?? []);
        for (const prefix of new Set(prefixes)) attributes.push([`xmlns:${prefix}`, uris[prefix] ?? `urn:${prefix}`]);
        if (node.namespaceURI !== node.parentNode.namespaceURI) attributes.push(['xmlns', node.namespaceURI]);
        const start = name + attributes.map(([key, value]) => ` ${key}="${escaped(value)}"`).join('');
        return `<${start}>${[...node.childNodes].map(written).join('')}</${name}>`;
    };
    return written(loaded.get(key).documentElement);
}"""
NAMES = """([key, withUris]) => [...new Set([...loaded.get(key).querySelectorAll('*')]
    .map(it => (withUris ? `{${it.namespaceURI}}` : '') + it.localName))]"""
DESCRIBE = """([key, n]) => {
    const element = loaded.get(key).querySelector(`[n="${n}"]`), path = [];
    for (let it = element?.parentElement; it; it = it.parentElement) path.unshift(it.localName);
    return element ? `${path.join(' > ')} > ${element.cloneNode().outerHTML}` : '';
}"""


@dataclass(frozen=True)
class Round:
    scope: str
    # The `n` of the context node. None is the document or the fragment.
    context: int | None
    queries: tuple[Query, ...]
    # Whether a step to `@n` follows each XPath.
    appends: bool = False
    is_oga: bool = False

    @property
    def path(self) -> str:
        return "." if self.context is None else f"descendant::*[@n = {self.context}]"


def starts_at_scope(member: Member) -> bool:
    """Whether `:scope` stands outside every pseudo-class."""
    text = re.sub(r"""\\.|"(\\.|[^"])*"|'[^']*'""", "", member.first + "".join(member.rest))
    while (shorter := re.sub(r"\([^()]*\)", "", text)) != text:
        text = shorter
    return ":scope" in text


def in_scope(member: Member, scope: str, context: int | None) -> tuple[str, str]:
    """Where to match, and a standard selector that means there what `member` means in the scope."""
    here = ":root" if context is None or scope == "document" else f'[n="{context}"]'
    whole = member.first + "".join(member.rest)
    if member.leading:
        text = f":scope {member.leading}{whole}"
    elif scope in ("query", "self", "document"):
        return {"query": "below", "self": "itself", "document": "anywhere"}[scope], whole
    elif starts_at_scope(member):
        if scope == "within":
            return "below", whole
        text = whole
    else:
        starts = {"within": f"{here} *", "subtree": f"{here}, {here} *", "bare": f"{here} > *"}
        from_top = {"within": "*", "subtree": "*", "bare": ":not(* > *)"}
        text = f"{member.first}:is({(from_top if context is None else starts)[scope]}){''.join(member.rest)}"
    return "anywhere", text.replace(":scope", here)


def searches(member: Member, turn: Round, is_fragment: bool) -> list[tuple[str, str, str]]:
    """Where to match, what, and which part of each match to take.

    To parsel, `a ::text` and `a *::text` take in the text of `a` too, and so for attributes.
    """
    ending = member.pseudo_element.strip()
    if turn.is_oga:
        member = replace(member, first=by_ogas_rules(member.first), rest=tuple(map(by_ogas_rules, member.rest)))
    if member.pseudo_element.startswith(" "):
        member = replace(member, rest=(*member.rest, " *"))
    is_alone = (member.leading, member.first, member.rest) == ("", "*", ())
    if is_fragment and turn.context is None and member.leading == "> ":
        member, turn = replace(member, leading=""), replace(turn, scope="bare")
    found = [in_scope(member, turn.scope, turn.context)]
    is_all_text = ending == "::text" and turn.scope != "self"
    if is_all_text and is_alone:
        found = found * (turn.scope != "bare") + [("context", "")]
    elif member.rest[-1:] == (" *",) and (is_all_text or ending.startswith("::attr")):
        found.append(in_scope(replace(member, rest=member.rest[:-1]), turn.scope, turn.context))
        found += [("itself", selector) for where, selector in found if is_all_text and where == "below"]
    return [(where, selector, ending) for where, selector in found]


def by_ogas_rules(selector: str) -> str:
    """Only a space separates words, any element at the top is a root, and a comment is content."""

    def by_spaces(test: re.Match[str]) -> str:
        name, value, flag = test.groups()
        quote, word = (value[0], value[1:-1]) if value[0] in "'\"" else ('"', value)
        forms = [("=", word), ("^=", rf"{word}\20 "), ("$=", rf"\20 {word}"), ("*=", rf"\20 {word}\20 ")]
        return f"{test[0]}:is({', '.join(f'[{name}{op}{quote}{text}{quote}{flag}]' for op, text in forms)})"

    words = r"""\[((?:\\.|[^\]=~])*)~=("(?:\\.|[^"])*"|'(?:\\.|[^'])*'|(?:\\[0-9a-f]+ |\\.|[^\] ])+)( [isIS]|)\]"""
    selector = re.sub(r"(?i)(?<!\\):root\b", ":not(* > *)", re.sub(words, by_spaces, selector))
    return re.sub(r"(?i)(?<!\\):empty\b", ':childless("")', selector)


class Judge(InBrowser):
    def __init__(self, browser: Browser, key: str, parser: str) -> None:
        super().__init__(browser, key, parser)
        self.markup = ""
        self.tree: Any = None
        self.verdicts: dict[Round, list[str]] = {}

    def load(self, markup: str) -> Any:
        if markup != self.markup:
            self.markup, self.tree, self.verdicts = markup, super().load(markup), {}
        return self.tree

    def expected(self, turn: Round) -> list[str]:
        """The labels of what each query selects."""
        if turn not in self.verdicts:
            is_fragment = self.parser == "fragment"
            queries = [[it for member in query for it in searches(member, turn, is_fragment)] for query in turn.queries]
            request = json.dumps([self.key, turn.context, queries, turn.appends, turn.is_oga])
            self.verdicts[turn] = json.loads(self.browser.evaluate(EXPECTED, request))
        return self.verdicts[turn]

    def has(self, selector: str) -> bool:
        return bool(self.browser.evaluate("([key, it]) => !!loaded.get(key).querySelector(it)", [self.key, selector]))

    def as_xml(self) -> str:
        return str(self.browser.evaluate(AS_XML, self.key))

    def element_names(self) -> str:
        return ",".join(self.browser.evaluate(NAMES, [self.key, self.parser == "xml"]))

    def describe(self, label: str) -> str:
        """The ancestors and the tag of the element behind a label."""
        number = re.match(r"\d+", label)
        return str(self.browser.evaluate(DESCRIBE, [self.key, number[0]])) if number else label
