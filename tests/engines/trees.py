"""The tree that a parser built, in a form that compares across parsers.

An element is `[name, attributes, children]`, a text is a string, and a comment is None.
"""

from __future__ import annotations

import re
from html import escape
from typing import Any

VOID = {"input", "meta"}


def folded(name: str) -> str:
    return re.sub("[A-Z]+", lambda capitals: capitals[0].lower(), name)


def normalized(nodes: list[Any]) -> list[Any]:
    return [
        [folded(node[0]), sorted([folded(name), value] for name, value in node[1]), normalized(node[2])]
        if isinstance(node, list)
        else node
        for node in nodes
    ]


def markup(nodes: list[Any]) -> str:
    def one(node: Any) -> str:
        if not isinstance(node, list):
            return "<!---->" if node is None else escape(node)
        name, attributes, children = node
        start = name + "".join(f' {key}="{escape(value)}"' for key, value in attributes)
        # A parser drops one line break at the start of a text area.
        content = "\n" * (name == "textarea") + markup(children)
        return f"<{start}/>" if name in VOID else f"<{start}>{content}</{name}>"

    return "".join(map(one, nodes))
