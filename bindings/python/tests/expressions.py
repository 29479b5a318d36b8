"""Random XPath 1.0 over all of its grammar, and random trees with its words."""

NAMES = ["div", "a", "li", "mod", "text", "p:item"]
ATTRIBUTES = ["class", "href", "data-n", "p:k"]
VALUES = [
    "",
    "1",
    "2",
    "3",
    " 2 ",
    "-1.5",
    "0.5",
    "card",
    "card  new",
    "new\tcard",
    "Thé",
    "/a.pdf",
    "en",
    "true",
    "NaN",
]
AXES = [
    *["ancestor", "ancestor-or-self", "child", "descendant", "descendant-or-self", "following", "following-sibling"],
    *["parent", "preceding", "preceding-sibling", "self"],
]
KINDS = ["*", "*", "node()", "text()", "comment()", "processing-instruction()", "processing-instruction('go')", "p:*"]
COMPARISONS = ["=", "=", "!=", "<", "<=", ">", ">="]
NAMESPACES = {"p": "urn:p"}


def tree(random, size):
    left = size

    def content(depth):
        nonlocal left
        parts = []
        while left > 0 and random.random() < (1 if depth == 0 else 0.7 - 0.05 * depth):
            left -= 1
            name = random.choice(NAMES)
            pairs = [(it, random.choice(VALUES).replace("\t", "&#9;")) for it in ATTRIBUTES if random.random() < 0.3]
            pairs += [("xml:lang", random.choice(["en", "en-GB", "EN", "eng", "de"]))] * (random.random() < 0.1)
            start = name + "".join(f' {key}="{value}"' for key, value in pairs)
            leaves = [*VALUES, "<!--2-->", "<?go 1?>", "<?stop card?>"]
            parts.append(f"<{start}>{content(depth + 1)}</{name}>" if random.random() < 0.6 else random.choice(leaves))
        return "".join(parts)

    return f'<!--first--><div xmlns:p="urn:p">{content(0)}</div><?go last?>'


class Expressions:
    def __init__(self, random):
        self.random = random

    def one_of(self, *makers):
        return self.random.choice(makers)()

    def pick(self, choices):
        return self.random.choice(choices)

    def any(self, depth):
        return self.pick([self.nodes, self.nodes, self.boolean, self.number, self.string])(depth)

    def step(self, depth):
        test = self.pick(NAMES + KINDS)
        if self.random.random() < 0.1:
            return self.pick([".", ".."])
        start = self.pick([test, test, *[f"{self.pick(AXES)}::{test}"] * 4])
        return start + self.predicates(depth)

    def predicates(self, depth):
        return "".join(f"[{self.predicate(depth - 1)}]" for _ in range(self.pick([0, 0, 1, 1, 2]) if depth > 0 else 0))

    def attribute(self):
        return self.pick(["@", "@", "attribute::"]) + self.pick([*ATTRIBUTES, "*", "node()"])

    def predicate(self, depth):
        return self.one_of(
            lambda: self.pick(["1", "1", "2", "3", "0", "1.5", "last()", "last() - 1", "position() mod 2 = 1"]),
            lambda: f"position() {self.pick(COMPARISONS)} {self.pick(['1', '2', '2.5', 'last()', 'last() - 1'])}",
            lambda: f"position() < 3 and {self.boolean(depth)}",
            lambda: self.boolean(depth),
            lambda: self.boolean(depth),
            lambda: self.any(depth),
        )

    def path(self, depth):
        path = self.pick(["", "", "", "", ".//", "//", "/*/"]) + self.step(depth)
        for _ in range(self.pick([0, 0, 1, 1, 2])):
            path += self.pick(["/", "/", "/", "//"]) + self.step(depth - 1)
        return path

    def nodes(self, depth):
        simple = [lambda: self.path(depth)] * 4 + [
            self.attribute,
            lambda: ".",
            lambda: f"{self.path(depth)}/{self.attribute()}{self.predicates(depth - 1)}",
        ]
        composed = [
            lambda: f"{self.nodes(depth - 1)} | {self.nodes(depth - 1)}",
            lambda: f"({self.nodes(depth - 1)})[{self.predicate(depth - 1)}]",
            lambda: f"({self.nodes(depth - 1)})/{self.step(depth - 1)}",
        ]
        return self.one_of(*simple, *composed * (depth > 0))

    def operand(self, depth):
        return self.one_of(lambda: f"({self.any(depth)})", lambda: self.nodes(depth), self.literal, self.digits)

    def literal(self):
        return self.pick(["'{}'", '"{}"']).format(self.pick(VALUES))

    def digits(self):
        return self.pick(["0", "1", "2", "3", "1.5", ".5", "2.", "007"])

    def boolean(self, depth):
        inner = depth - 1
        simple = [
            self.attribute,
            lambda: f"{self.attribute()} {self.pick(COMPARISONS)} {self.literal()}",
            lambda: self.pick(["true()", "false()", "lang('en')", "self::a", "local-name() = 'item'", "name() = 'li'"]),
            lambda: "contains(concat(' ', normalize-space(@class), ' '), ' card ')",
        ]
        composed = [
            lambda: f"{self.operand(inner)} {self.pick(COMPARISONS)} {self.operand(inner)}",
            lambda: f"{self.nodes(inner)} {self.pick(COMPARISONS)} {self.nodes(inner)}",
            lambda: f"{self.pick(['.', self.attribute()])} = {self.path(inner)}{self.pick(['', '/@class'])}",
            lambda: f"{self.operand(inner)} {self.pick(['and', 'or'])} {self.boolean(inner)}",
            lambda: f"{self.pick(['not', 'not', 'boolean'])}({self.any(inner)})",
            lambda: f"{self.pick(['contains', 'starts-with'])}({self.text(inner)}, {self.text(0)})",
            lambda: f"normalize-space({self.text(inner)}) = {self.literal()}",
        ]
        return self.one_of(*simple, *composed * 2 * (depth > 0))

    def number(self, depth):
        inner = depth - 1
        simple = [
            self.digits,
            lambda: f"count({self.nodes(depth)})",
            lambda: self.pick(["number()", "string-length()"]),
        ]
        composed = [
            lambda: f"{self.operand(inner)} {self.pick(['+', '-', '*', 'div', 'mod'])} {self.operand(inner)}",
            lambda: (
                f"{self.digits()} {self.pick('+-*')} {self.digits()} {self.pick(['-', '*', 'div'])} {self.digits()}"
            ),
            lambda: f"-{self.operand(inner)}",
            lambda: f"{self.pick(['floor', 'ceiling', 'round', 'number'])}({self.any(inner)})",
            lambda: f"sum({self.nodes(inner)})",
            lambda: f"string-length({self.text(inner)})",
        ]
        return self.one_of(*simple, *composed * (depth > 0))

    def text(self, depth):
        """Anything as a string. Both engines cut a number's digits short, so a number is a small one."""
        short = [lambda: f"round({self.any(depth - 1)}) mod 100 div 2", lambda: self.boolean(depth - 1)]
        return self.one_of(lambda: self.string(depth), lambda: self.nodes(depth), self.literal, *short * (depth > 0))

    def string(self, depth):
        inner = depth - 1
        simple = [self.literal, lambda: f"{self.pick(['string', 'name', 'local-name', 'normalize-space'])}()"]
        composed = [
            lambda: f"{self.pick(['name', 'local-name', 'namespace-uri'])}({self.nodes(inner)})",
            lambda: f"{self.pick(['string', 'normalize-space'])}({self.text(inner)})",
            lambda: f"concat({', '.join(self.text(inner) for _ in range(self.pick([2, 3, 6])))})",
            lambda: f"substring-{self.pick(['before', 'after'])}({self.text(inner)}, {self.text(0)})",
            lambda: f"substring({self.text(inner)}, {', '.join(self.number(inner) for _ in range(self.pick([1, 2])))})",
            lambda: f"translate({self.text(inner)}, {self.text(0)}, {self.literal()})",
        ]
        return self.one_of(*simple, *composed * (depth > 0))
