"""The benchmark's pages: Rust's documentation, and generated ones whose size can be scaled."""

from __future__ import annotations

import subprocess
from collections.abc import Callable
from pathlib import Path


def table(rows: int = 3000) -> str:
    def row(n: int) -> str:
        cells = "".join(f'<td class="c{column}"><a href="/{n}/{column}">x</a></td>' for column in range(5))
        return f'<tr class="row r{n}">{cells}</tr>'

    return f"<table><tbody>{''.join(map(row, range(rows)))}</tbody></table>"


def wide(items: int = 3000) -> str:
    def item(n: int) -> str:
        classes = "item new" if n % 50 == 7 else "item"
        return f'<li class="{classes}"><a href="/{n}">x</a> <span>y</span></li>'

    return f'<ul id="list" class="list">{"".join(map(item, range(items)))}</ul>'


def deep(depth: int = 200) -> str:
    thread = '<div class="reply"><p>text <a href="#">link</a></p>' * depth + "</div>" * depth
    return f"<section>{thread * 10}</section>"


def shop(cards: int = 1000) -> str:
    def card(n: int) -> str:
        badge = '<span class="badge">Sale</span>' * (n % 20 == 0)
        return (
            f'<div class="col"><div class="card" data-id="{n}"><img src="/{n}.png" alt=""><div class="card-body">'
            f'<h3><a href="/p/{n}.html">Name</a></h3><p class="text">Text</p><span class="price">1</span>{badge}'
            '<button type="button" class="btn btn-primary">Buy</button></div></div></div>'
        )

    links = "".join(f'<li><a href="/{n}">x</a></li>' for n in range(30))
    form = '<form><input type="text" name="q"><input type="checkbox" checked></form>'
    return (
        f'<header><nav><ul class="menu">{links}</ul></nav>{form}</header>'
        f'<main><div class="grid">{"".join(map(card, range(cards)))}</div></main>'
        f'<footer id="end"><ul>{links}</ul></footer>'
    )


def offers(items: int = 3000) -> str:
    def offer(n: int) -> str:
        link = f'<h3><a class="go" id="same" href="/{n}">Name</a></h3>'
        return f'<article class="offer">{link}<span class="cost" data-sku="{n}">1</span></article>'

    return f"<main>{''.join(map(offer, range(items)))}</main>"


def with_matches(name: str, count: int) -> str:
    """A generated page on which its everyday selectors match about that often. A deep one grows deeper."""
    return page(name, count // {"table": 5, "deep": 100}.get(name, 1))


GENERATED: dict[str, Callable[..., str]] = {"table": table, "wide": wide, "deep": deep, "shop": shop, "offers": offers}


def page(name: str, *size: int) -> str:
    if name in GENERATED:
        return f"<!doctype html><html><head><title>x</title></head><body>{GENERATED[name](*size)}</body></html>"
    sysroot = subprocess.check_output(["rustc", "--print", "sysroot"], text=True).strip()
    return Path(sysroot, "share/doc/rust/html", name).read_text(encoding="utf-8")
