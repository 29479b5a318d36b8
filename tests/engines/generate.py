"""Random HTML pages and selectors that use the same small vocabulary."""

from __future__ import annotations

from random import Random

FLOW = ["div", "div", "span", "section", "nav", "x-y", "font-face", "fieldset", "legend", "details", "dialog"]
SVG = ["g", "a", "title", "linearGradient", "input", "x-y", "svg"]
INPUT_TYPES = ["text", "RADIO", "radio", "radio", "checkbox", "submit", "image", "hidden", "range", "number", "number"]
INPUT_TYPES += ["email", "url", "date", "file", "color", "reset", "button", "password", "nonsense", ""]
VALUES = [
    "",
    " ",
    "&#10;",
    "&#9;",
    "x",
    "1",
    "1.",
    ".5",
    "-",
    "-.",
    "+1",
    "1e3",
    "1E-3",
    "1e",
    "1e+",
    "1e999",
    "1-1",
    " 1",
]
LANGUAGES = ["en", "EN-us", "en_US", "en-", "en-US.x", "en-abcdefghi", "de-Latn-DE", "eng", ""]
COMMON: dict[str, list[str]] = {
    "class": ["k", "k l", "kk&#9;l", "K"],
    "id": ["i", "j"],
    "title": ["x", "X-y", "y x", "", "é😀"],
    "type": ["x", "X"],
    "lang": LANGUAGES,
    "xml:lang": ["de", "en"],
    "contenteditable": ["", "TRUE", "false", "plaintext-only", "nonsense"],
    "viewBox": ["0 0 1 1"],
    "href": ["#x"],
    "xlink:href": ["#x"],
}
FLAG = [""]
OWN: dict[str, dict[str, list[str]]] = {
    "input": {"type": INPUT_TYPES, "name": ["r", "r", "s", ""], "value": VALUES, "placeholder": ["", "p"]}
    | dict.fromkeys(["checked", "disabled", "required", "readonly"], FLAG),
    "button": {"type": ["submit", "reset", "BUTTON", "nonsense"], "disabled": FLAG, "form": ["i", "j", ""]},
    "textarea": {"placeholder": ["p"]} | dict.fromkeys(["disabled", "required", "readonly"], FLAG),
    "select": {"size": ["0", "1", "2", "2px", "1.5", " +3", "-2", "x"]}
    | dict.fromkeys(["multiple", "disabled", "required"], FLAG),
    "option": {"selected": FLAG, "disabled": FLAG},
    "optgroup": {"disabled": FLAG},
    "fieldset": {"disabled": FLAG},
    "details": {"open": FLAG, "name": ["d", ""]},
    "dialog": {"open": FLAG},
    "progress": {"value": ["1"]},
    "nav": {"is": ["x-z"]},
}
NAMES = sorted({*FLOW, *SVG, *OWN, "html", "head", "body", "meta", "form", "foreignObject", "math", "mi"})

STATES = ["link", "any-link", "checked", "default", "disabled", "enabled", "required", "optional", "read-only"]
STATES += ["read-write", "placeholder-shown", "defined", "open", "indeterminate", "hover", "root", "empty", "scope"]
STATES += ["lang(en)", "lang(EN-US)", "lang(de)", "lang(de-DE)", "lang(fr)"]
EDGES = [f"{end}-{kind}" for end in ("first", "last", "only") for kind in ("child", "of-type")]
FORMULAS = ["1", "2", "3", "odd", "even", "-n+2", "n+2", "3n-1", "-2n+3", "n", "0"]


class PageWriter:
    """Writes one page. Elements carry a number in `n`."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.count = 0
        self.form_ids = ["i", "j"]

    def page(self) -> str:
        pragma = self.element("meta", extra=' http-equiv="content-language" content="fr"') * self.random.randint(0, 1)
        body = self.element("body", "".join(self.flow(3, in_form=False) for _ in range(4)))
        return "<!doctype html>" + self.element("html", self.element("head", pragma) + body)

    def element(self, name: str, content: str | None = None, extra: str = "") -> str:
        self.count += 1
        chances = {key: (0.15, values) for key, values in COMMON.items()}
        chances |= {key: (0.8 if key in ("type", "name") else 0.4, values) for key, values in OWN.get(name, {}).items()}
        written = {key: self.random.choice(values) for key, (p, values) in chances.items() if self.random.random() < p}
        # A `form` attribute means the first element with that id, so forms have theirs alone.
        if name == "form" and self.form_ids:
            written["id"] = "form-" + self.form_ids.pop()
        if written.get("form"):
            written["form"] = "form-" + written["form"]
        attributes = "".join(f' {key}="{value}"' for key, value in written.items())
        start = f"<{name} n={self.count}{extra}{attributes}>"
        return start if content is None else f"{start}{content}</{name}>"

    def flow(self, depth: int, in_form: bool) -> str:
        random = self.random
        kind = random.choice(
            ["box"] * 3 * depth + ["input"] * 4 + ["leaf", "leaf", "select", "svg", "math", "form", "form"]
        )
        if kind in ("box", "form"):
            name = "form" if kind == "form" and not in_form else random.choice(FLOW)
            inside = in_form or name == "form"
            return self.element(
                name, "".join(self.flow(depth - 1, inside) for _ in range(random.randint(0, 4) * (depth > 0)))
            )
        if kind == "input":
            return self.element("input")
        if kind == "select":
            return self.element("select", self.options() + self.element("optgroup", self.options()) + self.options())
        if kind == "svg":
            shapes = "".join(self.element(name, "") for name in random.sample([n for n in SVG if n != "input"], 3))
            stray = self.element("input", "") * (random.random() < 0.1)
            return self.element("svg", shapes + stray + self.element("foreignObject", self.flow(0, in_form)))
        if kind == "math":
            return self.element("math", self.element("mi", self.element("span", "")))
        name = random.choice(["a", "button", "button", "textarea", "progress"])
        return self.element(name, random.choice(["", "text", "<!---->"]))

    def options(self) -> str:
        return "".join(self.element("option", "") for _ in range(self.random.randint(0, 2)))


def simple(random: Random, depth: int, may_have: bool) -> str:
    kind = random.choice(["plain", "attribute", "state", "state", "edge", "nth"] + ["logic"] * depth)
    if kind == "plain":
        return random.choice(
            [".k", ".l", "#i", "[href]", "[*|href]", "[viewbox]", "[viewBox]", "[*|lang]", "[disabled]"]
        )
    if kind == "attribute":
        name, operator = random.choice(["title", "TYPE", "lang", "*|title", "|type"]), random.choice(["", *"~|^$*"])
        value = random.choice(["x", "X", "y", "", "y x", "radio", "en", "😀"])
        return f'[{name}{operator}="{value}"{random.choice(["", "", " i"])}]'
    if kind in ("state", "edge"):
        return ":" + random.choice(STATES if kind == "state" else EDGES)
    if kind == "nth":
        return f":nth-{random.choice(['', 'last-'])}{random.choice(['child', 'of-type'])}({random.choice(FORMULAS)})"
    name = random.choice(
        ["not(", "not(", "is(", "where(", f"nth-child({random.choice(FORMULAS)} of "] + ["has("] * may_have
    )
    leading = random.choice(["", "> ", "+ ", "~ "]) if name == "has(" else ""
    members = [complex_selector(random, depth - 1, may_have and name != "has(") for _ in range(random.randint(1, 2))]
    return f":{name}{leading}{', '.join(members)})"


def complex_selector(random: Random, depth: int = 2, may_have: bool = True) -> str:
    def compound() -> str:
        name = random.choice([random.choice(NAMES), random.choice(NAMES).upper(), "div", "input", "", "", "", ""])
        return name + "".join(simple(random, depth, may_have) for _ in range(random.choice([0, 1, 1, 1, 2]))) or "*"

    links = (
        random.choice([" ", " ", " > ", " + ", " ~ "]) + compound() for _ in range(random.choice([0, 0, 1, 1, 2, 3]))
    )
    return compound() + "".join(links)


def selectors(random: Random, count: int) -> list[list[str]]:
    """Selector lists, as their members. Each state also stands alone."""
    alone = [[f"{name}:{state}"] for state in STATES for name in ("", "input", "option", "a")]
    alone += [[f"textarea:{state}"] for state in ("valid", "invalid", "in-range")]
    return alone + [[complex_selector(random) for _ in range(random.choice([1, 1, 2, 3]))] for _ in range(count)]
