"""Random HTML pages."""

from __future__ import annotations

from html import escape
from random import Random

import vocabulary


class PageWriter:
    """Writes one page. Elements carry a number in `n`.

    A page takes a small part of the vocabulary and uses it often, so that selectors from that part find something.
    """

    def __init__(self, random: Random) -> None:
        self.random = random
        self.count = 0
        self.form_ids = ["form-i", "form-j"]
        self.boxes = vocabulary.BOXES + random.sample(vocabulary.RARE_BOXES, 5)
        self.shapes = random.sample(vocabulary.SHAPES, 5)
        self.classes = ["k", "kk", "K", *random.sample(vocabulary.CLASSES, 3)]
        self.ids = ["i", "j", random.choice(vocabulary.CLASSES)]
        self.values = ["x", *random.sample(vocabulary.VALUES, 4)]
        self.texts = random.sample(vocabulary.TEXTS, 6)
        self.attributes = vocabulary.COMMON_ATTRIBUTES | dict.fromkeys(
            ["title", *random.sample(vocabulary.RARE_ATTRIBUTES, 6)], self.values
        )
        # For each element written so far: its name, and how many elements are in it, up to a limit.
        self.names: list[str] = []
        self.sizes: list[int] = []
        self.fragment = ""

    def page(self) -> str:
        """Also leaves the content of the body in `fragment`."""
        pragma = self.element("meta", extra=' http-equiv="content-language" content="fr"') * self.random.randint(0, 1)
        self.fragment = "".join(self.flow(3, in_form=False) for _ in range(7))
        content = self.element("head", pragma) + self.element("body", self.fragment)
        return "<!doctype html>" + self.element("html", content)

    def element(self, name: str, content: str | None = None, extra: str = "") -> str:
        random = self.random
        self.count += 1
        self.names.append(name)
        self.sizes.append(min(50, (content or "").count(" n=")))
        classes = random.choice([" ", " ", "\t", "\n "]).join(random.sample(self.classes, random.randint(1, 3)))
        chances = {key: (0.12, values) for key, values in self.attributes.items()}
        chances |= {"class": (0.4, [classes]), "id": (0.15, self.ids)}
        for key, values in vocabulary.OWN_ATTRIBUTES.get(name, {}).items():
            chances[key] = (0.8 if key in ("type", "name") else 0.4, values)
        written = {key: random.choice(values) for key, (chance, values) in chances.items() if random.random() < chance}
        # A `form` attribute means the first element with that id, so forms have theirs alone.
        if name == "form" and self.form_ids:
            written["id"] = self.form_ids.pop()
        attributes = "".join(
            f" {key}" if not value and random.random() < 0.5 else f' {key}="{escape(value)}"'
            for key, value in written.items()
        )
        start = f"<{name} n={self.count}{extra}{attributes}>"
        return start if content is None else f"{start}{content}</{name}>"

    def text(self) -> str:
        return self.random.choice(["", "", "<!---->", *map(escape, self.random.sample(self.texts, 2))])

    def flow(self, depth: int, in_form: bool) -> str:
        random = self.random
        kinds = ["box"] * 4 * depth + ["input"] * 3 + ["leaf", "leaf", "select", "svg", "math", "form", "list", "table"]
        kind = random.choice(kinds)
        if kind in ("box", "form"):
            name = "form" if kind == "form" and not in_form else random.choice(self.boxes)
            children = [
                self.flow(depth - 1, in_form or name == "form") for _ in range(random.randint(0, 4) * (depth > 0))
            ]
            return self.element(name, "".join(child + self.text() for child in ["", *children]))
        if kind == "input":
            return self.element("input")
        if kind == "select":
            group = self.element("optgroup", self.several("option"))
            return self.element("select", self.several("option") + group + self.several("option"))
        if kind == "list":
            return self.element("ul", self.several("li") + self.element("li", self.leaf()))
        if kind == "table":
            rows = "".join(self.element("tr", self.several("td")) for _ in range(2))
            return self.element("table", self.element("tbody", rows))
        if kind == "svg":
            return self.svg(in_form)
        return self.math() if kind == "math" else self.leaf()

    def leaf(self) -> str:
        name = self.random.choice(["a", "a", "button", "button", "textarea", "progress", "p", "h2", "template"])
        return self.element(name, "" if name == "template" else self.text())

    def several(self, name: str) -> str:
        return "".join(self.element(name, self.text()) for _ in range(self.random.randint(0, 2)))

    def svg(self, in_form: bool) -> str:
        random = self.random
        shapes = "".join(self.element(name, "") for name in random.choices(self.shapes, k=3))
        group = self.element(random.choice(["g", "a", "clipPath"]), self.element(random.choice(self.shapes), ""))
        stray = self.element("input", "") if random.random() < 0.1 else ""
        inner = self.element(random.choice(["foreignObject", "foreignObject", "desc"]), self.flow(0, in_form))
        return self.element("svg", shapes + group + stray + inner)

    def math(self) -> str:
        random = self.random
        token = self.element(random.choice(["mi", "mtext"]), self.element(random.choice([*self.boxes, "mglyph"]), ""))
        encoding = random.choice(["text/html", "application/x-tex"])
        annotation = self.element("annotation-xml", self.element("section", ""), f' encoding="{encoding}"')
        return self.element("math", self.element(random.choice(vocabulary.FORMULA_PARTS), token) + annotation)
