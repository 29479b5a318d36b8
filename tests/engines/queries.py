"""Random selectors for a generated page."""

from __future__ import annotations

import re
from dataclasses import dataclass
from random import Random

import vocabulary
from generate import PageWriter


@dataclass(frozen=True)
class Member:
    """One selector of a list, in the parts that scopes tell apart."""

    first: str
    # The compounds after the first, each behind its combinator.
    rest: tuple[str, ...] = ()
    leading: str = ""
    pseudo_element: str = ""

    def __str__(self) -> str:
        return "".join([self.leading, self.first, *self.rest, self.pseudo_element])


Query = tuple[Member, ...]


def written(query: Query) -> str:
    return ", ".join(map(str, query))


def identifier(text: str) -> str:
    escaped = re.sub(r"[^\w\x80-\U0010ffff-]", r"\\\g<0>", text)
    return re.sub(r"^\d", lambda digit: f"\\3{digit[0]} ", escaped)


def string(text: str) -> str:
    quote = "'" if '"' in text and "'" not in text else '"'
    return quote + re.sub(rf"[\\{quote}]", r"\\\g<0>", text).replace("\n", "\\a ").replace("\t", "\\9 ") + quote


class QueryWriter:
    def __init__(self, random: Random, page: PageWriter) -> None:
        self.random = random
        self.page = page

    def queries(self, count: int) -> list[Query]:
        """A third are a single test, which shows a fault in its smallest form."""
        random = self.random
        alone = [(Member(random.choice(["", "", self.name()]) + self.simple(0, True)),) for _ in range(count // 4)]
        alone += [(Member(self.name()),) for _ in range(count // 20)]
        alone += [(Member("*", pseudo_element=self.pseudo_element()),) for _ in range(count // 40)]
        alone += [(Member(f"textarea:{random.choice(['valid', 'invalid', 'in-range'])}"),)]
        return alone + [self.query() for _ in range(count - len(alone))]

    def query(self) -> Query:
        random = self.random
        ending = self.pseudo_element() if random.random() < 0.15 else ""
        return tuple(
            Member(
                *self.chain(random.choice([0, 0, 1, 2]), True),
                leading=random.choice(["> ", "> ", "+ ", "~ "]) if random.random() < 0.05 else "",
                pseudo_element=ending if random.random() < 0.9 else "",
            )
            for _ in range(random.choice([1, 1, 2, 2, 3]))
        )

    def pseudo_element(self) -> str:
        name = identifier(self.cased(self.attribute_name()))
        return self.random.choice(["", "", " "]) + self.random.choice(["::text", f"::attr({name})"])

    def chain(self, depth: int, may_have: bool) -> tuple[str, tuple[str, ...]]:
        links = self.random.choices(
            [" ", " ", " > ", " > ", " + ", " ~ "], k=self.random.choice([0, 0, 0, 1, 1, 1, 1, 2, 2, 3])
        )
        first = ":scope" if links and self.random.random() < 0.05 else self.compound(depth, may_have)
        return first, tuple(link + self.compound(depth, may_have) for link in links)

    def compound(self, depth: int, may_have: bool) -> str:
        name = self.name() if self.random.random() < 0.5 else ""
        count = self.random.choice([0, 0, 1] if name else [0, 1, 1, 1, 1, 2])
        return name + "".join(self.simple(depth, may_have) for _ in range(count)) or "*"

    def cased(self, name: str) -> str:
        return self.random.choice([name, name, name, name.lower(), name.upper()])

    def name(self) -> str:
        random = self.random
        name = random.choice(self.page.names)
        name = random.choice([name, name, name, name.split(":")[-1]])
        if random.random() < 0.1:
            return random.choice(["*|", "*|", "|"]) + random.choice([identifier(name), "*"])
        return identifier(self.cased(name))

    def attribute_name(self) -> str:
        name = self.random.choice([*self.page.attributes, *self.page.attributes, "class", "id", "disabled", "xmlns"])
        return self.random.choice([name, name, name, name.split(":")[-1] or name])

    def part_of(self, text: str) -> str:
        start, end = sorted(self.random.choices(range(len(text) + 1), k=2))
        return self.cased(self.random.choice([text, text, text[:end], text[start:], text[start:end]]))

    def attribute(self) -> str:
        random = self.random
        name = self.attribute_name()
        test = random.choice(["", "", "", "", "*|", "|"]) + identifier(self.cased(name))
        if random.random() < 0.4:
            return f"[{test}]"
        values = {"class": self.page.classes, "type": ["x", "radio"], "disabled": ["", "disabled"]}
        value = self.part_of(random.choice(values.get(name) or self.page.attributes.get(name, self.page.values)))
        return f"[{test}{random.choice(['', '', *'~|^$*'])}={string(value)}{random.choice(['', '', ' i'])}]"

    def simple(self, depth: int, may_have: bool) -> str:
        random = self.random
        kinds = ["class", "class", "id", "attribute", "attribute", "attribute", "state", "state", "edge", "nth", "text"]
        match random.choice(kinds + ["logic"] * 3 * depth):
            case "class":
                return "." + identifier(random.choice(self.page.classes))
            case "id":
                return "#" + identifier(random.choice(self.page.ids))
            case "attribute":
                return self.attribute()
            case "state":
                return ":" + random.choice(vocabulary.STATES)
            case "edge":
                return ":" + random.choice(vocabulary.EDGES)
            case "nth":
                name = f"nth-{random.choice(['', 'last-'])}{random.choice(['child', 'of-type'])}"
                return f":{name}({random.choice(vocabulary.FORMULAS)})"
            case "text":
                name = random.choice(["contains", "has-text", "has-text", "text-is"])
                return f":{name}({string(self.part_of(random.choice(self.page.texts)))})"
        counted = f"nth-{random.choice(['', 'last-'])}child({random.choice(vocabulary.FORMULAS)} of "
        name = random.choice(["not(", "not(", "is(", "where(", counted] + ["has("] * 2 * may_have)
        leading = random.choice(["", "> ", "+ ", "~ "]) if name == "has(" else ""
        members = (
            str(Member(*self.chain(depth - 1, may_have and name != "has("))) for _ in range(random.randint(1, 2))
        )
        return f":{name}{leading}{', '.join(members)})"
