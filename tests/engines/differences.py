"""Where the tools that selpath replaces select other nodes. Each has a row in docs/recipes.md."""

from __future__ import annotations

from dataclasses import dataclass

from vocabulary import RARE_ATTRIBUTES, SHAPES


@dataclass(frozen=True)
class Difference:
    tools: set[str]
    selector: str
    # A regular expression for the selectors that may differ in this way.
    kind: str
    markup: str
    # The labels of what the tool and selpath select, or `error`.
    theirs: str
    ours: str
    path: str = "*"


PYTHON = {"cssselect", "lxml", "parsel"}
GENERIC = {"cssselect on XML"}
SYMFONY = {"Symfony"}
NOKOGIRI_HTML4 = {"Nokogiri", "Nokogiri's NodeSet"}
NOKOGIRI_HTML = NOKOGIRI_HTML4 | {"Nokogiri HTML5"}
NOKOGIRI = NOKOGIRI_HTML | {"Nokogiri on XML"}
KEYWORD_TEST = r"(?i)\[(\*?\|)?(type|lang|rel|method|target|dir|media|disabled)\W?="
FOREIGN_NAMES = ["viewBox", "foreignObject", *SHAPES, *RARE_ATTRIBUTES]
CAPITALIZED = "(?i)" + "|".join(name for name in FOREIGN_NAMES if name.isalpha() and name != name.lower())
# Both kinds of parser read this.
P = "<r><p n='1' id='1' class='k' a='x'><!-- --></p></r>"
DISABLED_SELECT = "<select n=1 disabled><option n=2></select>"

DIFFERENCES = [
    Difference(PYTHON | SYMFONY | NOKOGIRI_HTML, "[type=radio]", KEYWORD_TEST, "<input n=1 type=RADIO>", "", "1"),
    Difference(PYTHON | SYMFONY, r"[xlink\:href]", r"(?i)\[\W*(xlink|xml)\\:", "<svg n=1 xlink:href=x>", "1", ""),
    Difference(PYTHON | SYMFONY | NOKOGIRI_HTML4, "svg[xmlns]", r"(?i)\[\W*xmlns", "<svg n=1 xmlns=x>", "1", ""),
    Difference(PYTHON | SYMFONY, "[*|href]", r"\[\*\|", "<svg n=1 xlink:href=x>", "", "1"),
    Difference(PYTHON | NOKOGIRI_HTML, "|p", r"(^|[ (])\|", P, "1", ""),
    Difference(GENERIC, "|*", r"(^|[ (])\|\*", "<r xmlns='urn:a' n='1'/>", "1", ""),
    Difference(PYTHON | SYMFONY, ":link", ":(any-)?link", "<link n=1 href=x>", "1", ""),
    Difference(PYTHON | SYMFONY, ":checked", ":checked", "<select><option n=1></select>", "", "1"),
    Difference(PYTHON | SYMFONY, ":disabled", ":(dis|en)abled", DISABLED_SELECT, "1", "1 2"),
    Difference(PYTHON | SYMFONY, ":lang(en)", ":lang", "<svg n=1 xml:lang=en>", "", "1"),
    Difference(PYTHON, "[data-É]", "É", "<p n=1 data-É>", "", "1"),
    Difference({"lxml"}, "p:contains(a)", ":contains", "<p n=1>A", "1", ""),
    Difference({"parsel"}, "a::attr(HREF)", r"::attr\([^)]*[A-Z]", "<a n=1 href=x>", "", "1@x"),
    Difference(PYTHON | GENERIC, ":matches(p)", ":matches", P, "1", "error"),
    Difference(PYTHON | GENERIC | SYMFONY, "#1", r"#\d", P, "1", "error"),
    Difference(GENERIC, r"[xml\:lang]", r"\\:", "<r><p n='1' xml:lang='en'/></r>", "1", ""),
    Difference(GENERIC, "input:enabled", ":enabled", "<r><input n='1'/></r>", "", "error"),
    Difference(SYMFONY, ":first-child", "-child", P, "", "1", "descendant::p"),
    Difference(SYMFONY, ":hover.k", ':hover|=""', P, "1", ""),
    Difference(SYMFONY | NOKOGIRI, ".k:nth-of-type(1)", "-of-type", P, "1", "error"),
    Difference(NOKOGIRI, 'p[a*=""]', '=""', P, "1", ""),
    Difference(NOKOGIRI, "p[b!=x]", "!=", P, "", "1"),
    Difference(NOKOGIRI, "p:empty", ":empty", P, "", "1"),
    Difference(NOKOGIRI, "p:eq(1)", ":eq", P, "1", "error"),
    Difference(NOKOGIRI, r'p:contains("a\9 b")', r"\(.*\\", "<r><p n='1'>a\tb</p></r>", "", "1"),
    Difference({"Nokogiri HTML5"}, r"x-a\.b", r"(^|[ (])[\w-]+\\", "<x-a.b n=1>", "", "1"),
    Difference(NOKOGIRI_HTML, "P", r"(^|[ (\[|])[\w-]*[A-Z]", P, "", "1"),
    Difference({"Nokogiri HTML5"}, "[viewbox]", CAPITALIZED, "<svg n=1 viewBox=x>", "", "1"),
    Difference(NOKOGIRI - {"Nokogiri's NodeSet"}, "> html", "^> html", "<html n='1'><p/></html>", "1", "", "."),
    Difference({"Nokogiri on XML"}, "entry", "^entry", "<feed xmlns='urn:a'><entry n='1'/></feed>", "1", ""),
]
