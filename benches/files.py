"""Times `--in` on large files, beside htmlq, lxml, xmllint, lexbor and jq, by CPU time and peak memory."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import cycle, islice
from pathlib import Path

import harness
import pages

TOOLS = harness.TARGET / "tools"
HTMLQ = TOOLS / "bin" / "htmlq"
ROUNDS = 5

LXML = """
import sys
from lxml import etree
method, path, xpath = sys.argv[1:]
parser = etree.HTMLParser(encoding="utf-8", huge_tree=True) if method == "html" else etree.XMLParser(huge_tree=True)
for match in etree.parse(path, parser).xpath(xpath):
    sys.stdout.buffer.write(etree.tostring(match, method=method, encoding="utf-8", with_tail=False) + b"\\n")
"""

LXML_FOLDER = """
import pathlib, sys
from lxml import etree
count = etree.XPath("count(descendant::a[@href])")
for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    print(path, count(etree.parse(path, etree.HTMLParser(encoding="utf-8"))))
"""

# It is given the selectors one on a line, so it is spared the parsing of the style sheet.
LXML_SHEET = """
import sys
import cssselect
from lxml import etree
page, translator = etree.parse(sys.argv[1], etree.HTMLParser(encoding="utf-8")), cssselect.HTMLTranslator()
for selector in open(sys.argv[2]).read().splitlines():
    try:
        print(len(page.xpath(translator.css_to_xpath(selector))), selector)
    except cssselect.SelectorError:
        print()
"""

LEXBOR = """
import sys
from selectolax.lexbor import LexborHTMLParser
print(len(LexborHTMLParser(open(sys.argv[1], "rb").read()).css("a[href]")))
"""

Command = Sequence[str | Path]


@dataclass
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"

    def ratio(self, other: Cost) -> str:
        return f"{self.seconds / other.seconds:.2f}x, {self.megabytes / other.megabytes:.2f}x"


@dataclass
class Work:
    name: str
    kind: str
    # The document at so many times the usual size.
    text: Callable[[int], str]
    selector: str
    xpath: str


def real_pages() -> list[Path]:
    return sorted(harness.REAL_PAGES.glob("*.html"))


def concatenated(scale: int) -> str:
    """Some pages leave elements open, so each is followed by end tags that take the depth back."""
    texts = (path.read_text(encoding="utf-8", errors="replace") for path in real_pages())
    return "<meta charset=utf-8><div>" + "".join(f"<object>{text}</table></object>" for text in texts) * scale


def feed(scale: int) -> str:
    def item(n: int) -> str:
        return (
            f"<item>\n<title>Item {n} &amp; more</title>\n<link>https://example.org/{n}</link>\n"
            f'<guid isPermaLink="false">{n}</guid>\n<dc:creator>Author {n % 97}</dc:creator>\n'
            f"<description><![CDATA[<p>Some words about the café at number {n}.</p>]]></description>\n</item>\n"
        )

    items = "".join(map(item, range(68_000 * scale)))
    return f'<?xml version="1.0"?>\n<rss xmlns:dc="http://purl.org/dc/elements/1.1/"><channel>\n{items}</channel></rss>'


def kdl(path: str) -> str:
    def package(n: int) -> str:
        children = f'    dep "a{n}" weight=1.5\n    dep "b" path="{path}"\n'
        return f'package "name-{n}" version="1.{n}.0" size={n} {{\n{children}}}\n'

    return "".join(map(package, range(45_000)))


WORKS = [
    Work("real pages", "html", concatenated, "a[href]", "descendant::a[@href]"),
    Work("table", "html", lambda scale: pages.page("table", 52_000 * scale), "td > a", "descendant::a[parent::td]"),
    Work("feed", "xml", feed, "item > title", "descendant::title[parent::item]"),
]


def run(command: Command) -> Cost:
    """The shell reports the CPU time in milliseconds, and `time` the peak memory."""
    script = 'TIMEFORMAT="%3U %3S"; time /usr/bin/time --quiet -f %M sh -c \'exec "$@" >/dev/null 2>&1\' sh "$@"'
    done = subprocess.run(["bash", "-c", script, "bash", *command], capture_output=True, text=True, check=False)
    # Status 1 is for a selector of the style sheet that is refused.
    if done.returncode > 1:
        raise RuntimeError(f"{command} ended with status {done.returncode}")
    kilobytes, user, system = map(float, done.stderr.split())
    return Cost(user + system, kilobytes / 1000)


def least(costs: Sequence[Cost]) -> Cost:
    return Cost(min(cost.seconds for cost in costs), min(cost.megabytes for cost in costs))


def measure(commands: Sequence[Command], rounds: int = ROUNDS) -> list[Cost]:
    """The commands take turns, so that a busy machine slows them all."""
    return [least(costs) for costs in zip(*([run(it) for it in commands] for _ in range(rounds)), strict=True)]


def selpath(path: Path, *arguments: str | Path) -> Command:
    return [harness.SELPATH, "--dialect", "kql" if path.suffix == ".kdl" else "css", "--in", path, *arguments]


def python(script: str, *arguments: str | Path) -> Command:
    return [sys.executable, "-c", script, *arguments]


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def large_files(folder: Path) -> None:
    print("\nPrinting every match in one file")
    row("work", "selpath", "htmlq", "lxml", "xmllint", "the best over ours", "selpath on ten times the size")
    for work in WORKS:
        path = folder / f"large.{work.kind}"
        size = path.write_bytes(work.text(1).encode())
        is_html = work.kind == "html"
        peers: list[Command] = [[HTMLQ, "--filename", path, work.selector]] if is_html else []
        peers.append(python(LXML, work.kind, path, work.xpath))
        peers.append(["xmllint", "--huge", *["--html"] * is_html, "--xpath", work.xpath, path])
        ours, *theirs = measure([selpath(path, work.selector), *peers])
        path.write_bytes(work.text(10).encode())
        [tenfold] = measure([selpath(path, work.selector)], rounds=2)
        cells = theirs if is_html else ["", *theirs]
        row(f"{work.name}, {size / 1e6:.0f} MB", ours, *cells, least(theirs).ratio(ours), tenfold.ratio(ours))


def style_sheet(folder: Path) -> None:
    page, selectors = folder / "page.html", folder / "selectors.txt"
    by_size = sorted(real_pages(), key=lambda path: path.stat().st_size)
    sheet = harness.FRAMEWORKS["Bootstrap"]
    selectors.write_text("\n".join(harness.framework_selectors()["Bootstrap"]), encoding="utf-8")
    for name, source in [("median", by_size[len(by_size) // 2]), ("largest", by_size[-1])]:
        size = page.write_bytes(source.read_bytes())
        ours, lxml = measure([selpath(page, "--stylesheet", sheet, "--count"), python(LXML_SHEET, page, selectors)])
        row(f"Bootstrap's style sheet on the {name} page, {size / 1e3:.0f} kB", ours, lxml, lxml.ratio(ours))


def site(folder: Path) -> None:
    path = folder / "site"
    path.mkdir()
    for count in (200, 2000):
        sources = enumerate(islice(cycle(real_pages()), count))
        size = sum((path / f"{n}.html").write_bytes(source.read_bytes()) for n, source in sources)
        ours, lxml = measure([selpath(path, "--count", "a[href]"), python(LXML_FOLDER, path)], rounds=2)
        row(f"a folder of {count} pages, {size / 1e6:.0f} MB", ours, lxml, lxml.ratio(ours))


def kdl_files(folder: Path) -> None:
    path = folder / "large.kdl"
    for name, value in [("plain", "./crates/b"), ("with an escape in every third node", r"crates\\b")]:
        size = path.write_bytes(kdl(value).encode())
        row(f"KDL, {name}, {size / 1e6:.0f} MB", *measure([selpath(path, "package > dep[path]")]), "", "")


def lexbor(folder: Path) -> None:
    path = folder / "large.html"
    path.write_bytes(concatenated(1).encode())
    ours, theirs, start = measure(
        [selpath(path, "--count", "a[href]"), python(LEXBOR, path), python("import selectolax.lexbor")]
    )
    print(f"\nCounting in the real pages: {ours}; lexbor {theirs}, of which Python's start {start.seconds:.2f} s")


def members(folder: Path) -> None:
    def member(n: int) -> object:
        tags = {"os": ["Linux", "BSD"][n % 2], "rack": n % 40}
        return {
            "id": f"{n:010x}",
            "name": f"Server-{n}",
            "online": n % 3 > 0,
            "ips": [f"10.0.{n % 250}.1"],
            "tag": tags,
        }

    path = folder / "members.json"
    path.write_text(json.dumps([member(n) for n in range(100_000)], indent=1))
    program = '.[] | select((.name | ascii_downcase | startswith("server-1")) and .tag.os == "BSD")'
    filtering = [harness.SELPATH, "--dialect", "filter", "--in", str(path), "[name^=server-1] AND [tag:os=bsd]"]
    ours, theirs = measure([list(map(str, filtering)), ["jq", "--compact-output", program, path]])
    print(f"Filtering 100,000 members: {ours}; jq {theirs}")


def records(folder: Path) -> None:
    path = folder / "offers.html"
    fields = ["name=h3", "link=a::attr(href)", "cost=.cost", "sku=span::attr(data-sku)", "class=:scope::attr(class)"]
    for rows in (100_000, 1_000_000):
        path.write_text(pages.page("offers", rows))
        asked = [selpath(path, "--count", "article"), selpath(path, *(f"--field={it}" for it in fields), "article")]
        counting, extracting = measure(asked, rounds=2)
        print(f"Five fields from each of {rows} rows: {extracting}; counting the rows: {counting}")


def forms(folder: Path) -> None:
    path = folder / "offers.html"
    for form in ("text", "lines", "raw", "markup", "inner", "url", "path"):
        command = selpath(path, "--as", form, *["--base", "https://example.org/"] * (form == "url"), "article, a")
        costs = []
        for rows in (20_000, 200_000):
            path.write_text(pages.page("offers", rows))
            costs += measure([command], rounds=2)
        print(f"`--as {form}` on 20,000 rows: {costs[0]}; on ten times as many: {costs[1].ratio(costs[0])}")


def main() -> None:
    if not HTMLQ.exists():
        subprocess.run(["cargo", "install", "--quiet", "--locked", "--root", TOOLS, "htmlq@0.4.0"], check=True)
    with tempfile.TemporaryDirectory() as name:
        large_files(Path(name))
        print()
        row("work", "selpath", "lxml", "lxml over ours")
        for part in (style_sheet, site, kdl_files):
            part(Path(name))
        for part in (lexbor, members, records, forms):
            part(Path(name))


if __name__ == "__main__":
    main()
