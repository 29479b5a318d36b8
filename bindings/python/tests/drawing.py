"""Random trees, and random selectors from all of cssselect's grammar, apart from the manual's differences."""

NAMES = ["div", "p", "a", "li", "span", "x-y", "é"]
XML_NAMES = [*NAMES, "DIV", "n:a", "n:é", "m:a"]
NAMESPACES = {"n": "urn:n", "k": "urn:m"}
VALUES = ["a", "b", "a b", "a-b", "1", "", "é", "it's", "md:w-1/2", " a\tb ", "A", "[descendant-or-self::"]
ATTRIBUTES = ["class", "class", "id", "title", "data-k", "n:k", "href"]
TEXTS = ["", "", "one", "Two", " ", "ÉTÉ", "<!--c-->"]
FORMULAS = ["1", "2", "odd", "EVEN", "2n+1", "-n+2", "n", "n+2", "3n - 1", "0", "2 n", "n2", "+ 2", "-2n+5"]


def markup(random, is_xml, depth=4):
    name = random.choice(XML_NAMES if is_xml else [*NAMES[:-1], "o:p", "svg"])
    keys = sorted(set(random.sample(ATTRIBUTES, random.randrange(4))))
    attributes = "".join(f' {key}="{random.choice(VALUES)}"' for key in keys)
    if is_xml and random.random() < 0.1:
        attributes += random.choice([' xmlns="urn:n"', ' xml:lang="en-GB"', ' xml:lang="en_US"'])
    elif random.random() < 0.1:
        attributes += random.choice([' lang="EN-gb"', ' lang="en_US"'])
    children = (markup(random, is_xml, depth - 1) + random.choice(TEXTS) for _ in range(random.randint(0, depth)))
    return f"<{name}{attributes}>{random.choice(TEXTS)}{''.join(children)}</{name}>"


def page(random, is_xml):
    body = "".join(markup(random, is_xml) for _ in range(4))
    return f'<r xmlns:n="urn:n" xmlns:m="urn:m">{body}</r>' if is_xml else f"<html><body>{body}</body></html>"


def type_selector(random):
    return random.choice([*NAMES, *NAMES, "DIV", "n|a", "k|a", "n|*", "n|é", "*|a", "|a", r"n\:a", r"o\:p", "svg"])


def simple(random, depth):
    def attribute():
        name = random.choice(["class", "id", "title", "TITLE", "data-k", "n|k", r"n\:k", "|href"])
        operator = random.choice(["=", "~=", "|=", "^=", "$=", "*=", "!="])
        value = random.choice(VALUES).replace("\t", r"\9 ")
        return random.choice(
            [f"[{name}]", "[*|k]", f'[{name}{operator}"{value}"{random.choice(["", "", " i", " s"])}]']
        )

    choices = [
        lambda: random.choice([".a", ".b", ".A", ".é", r".md\:w-1\/2", "#a", "#1", r"#\31 ", "#a-b"]),
        lambda: random.choice([".a", ".b"]),
        attribute,
        lambda: random.choice([":first-child", ":LAST-child", ":only_child", ":empty", ":root", ":hover", ":link"]),
        lambda: f":{random.choice(['nth-child', 'nth-last-child'])}({random.choice(FORMULAS)})",
        lambda: random.choice(
            [":contains(one)", ':contains("two")', ":contains('été')", ":lang(en)", ":lang('en_us')"]
        ),
    ]
    if depth:
        choices += [
            lambda: f":not({chain(random, depth - 1, 2, ends_with_name=True)})",
            lambda: f":not({compound(random, depth - 1)})",
            lambda: f":{random.choice(['is', 'where', 'matches'])}({compound(random, 0)}, {compound(random, 0)})",
            lambda: f":has({random.choice(['', '> ', '+ ', '~ '])}{chain(random, depth - 1, 2)})",
        ]
    return random.choice(choices)()


def compound(random, depth, has_name=False):
    name = type_selector(random) if has_name or random.random() < 0.5 else random.choice(["", "*"])
    if name in NAMES[:-1] and random.random() < 0.2:
        name += random.choice([":first-of-type", ":last-of-type", ":only-of-type", ":nth-of-type(2n)"])
    return name + "".join(simple(random, depth) for _ in range(random.choice([0, 0, 1, 1, 2]))) or "*"


def chain(random, depth, longest, ends_with_name=False):
    links = (random.choice([" ", " ", " > ", "+", " ~ "]) for _ in range(random.randrange(longest)))
    return "".join(compound(random, depth) + link for link in links) + compound(random, depth, ends_with_name)


def selector(random, outputs=("",)):
    def member():
        start = random.choice([*[""] * 9, ":scope > ", ":scope ", ":scope + ", "div:scope ~ "])
        output = random.choice(outputs)
        if output and random.random() < 0.05:
            return output
        return start + chain(random, 2, 3, ends_with_name=bool(output)) + output

    return ", ".join(member() for _ in range(random.choice([1, 1, 1, 2, 3])))
