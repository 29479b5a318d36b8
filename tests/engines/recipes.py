"""Runs the code in docs/recipes.md."""

from __future__ import annotations

import os
import re
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from lxml import etree

import workers
from adapters import InLxml, InWorker
from harness import ROOT, SELPATH, Tally, finish, translate


def blocks(language: str) -> list[str]:
    found = re.findall(f"```{language}\n(.*?)```", (ROOT / "docs/recipes.md").read_text(), re.DOTALL)
    assert found, f"no recipe in {language}"
    return found


def check_xslt(recipes: Tally) -> None:
    results = [str(etree.XSLT(etree.XML(sheet))(etree.parse("tests/cases/feed.xml"))) for sheet in blocks("xml")]
    recipes.compare(results, ["1 < 2", "Café & Co;Thé;1 < 2;"], "XSLT")
    for command, sheet in zip(blocks("console"), blocks("xml"), strict=True):
        recipes.compare(f"='{command.splitlines()[1]}'" in sheet, True, "the style sheet has the command's output")

    script = blocks("sh")[-1]
    selector = r"""[a="\9 \a \d &<\"'é"]"""
    escaped = subprocess.check_output(["sh", "-c", script], env=os.environ | {"selector": selector}, text=True)
    sheet = re.sub("select='.*'", lambda _: f"select='{escaped}'", blocks("xml")[0])
    feed = """<r><e a="   &amp;&lt;&quot;'é">spaces</e><e a="&#9;&#10;&#13;&amp;&lt;&quot;'é">as written</e></r>"""
    recipes.compare(str(etree.XSLT(etree.XML(sheet))(etree.XML(feed))), "as written", "escaping for XSLT")


def check_records(recipes: Tally) -> None:
    expected = [
        '"title","subjects"\n"Café & Co","Thé"\n"1 < 2",""\n',
        '"Tea","4,50"\n',
        '{"label":"SKU","value":"123"}\n{"label":"EAN","value":"456"}\n',
    ]
    for script, printed in zip(blocks("sh")[:-1], expected, strict=True):
        recipes.compare(subprocess.check_output(["sh", "-c", script], text=True), printed, script)


def check_bare_attributes(recipes: Tally) -> None:
    selectors = ["[disabled=disabled][checked=checked]", "[selected=selected]", '[disabled=""]', "[disabled]"]
    xpaths = [str(it) for it in translate(selectors, "--dialect", "css", "--document", "html")]
    with closing(workers.Worker(workers.RUBY)) as ruby, closing(workers.Worker(workers.PHP)) as php:
        for engine in (InLxml("html4"), InWorker(ruby, "html4"), InWorker(php, "html4")):
            engine.load("<input n=1 disabled checked><select><option n=2 selected></select>")
            recipes.compare(engine.select("*", xpaths), ["1", "2", "", "1"], "bare attributes")


def main() -> None:
    os.chdir(ROOT)
    recipes = Tally("recipes")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "selpath").symlink_to(SELPATH)
        os.environ["PATH"] = f"{folder}{os.pathsep}{os.environ['PATH']}"
        # Each recipe checks its own result.
        for language in ("ruby", "php"):
            for code in blocks(language):
                done = subprocess.run([language], input=code, text=True, check=False)
                recipes.compare(done.returncode, 0, code)
        check_records(recipes)
        check_xslt(recipes)
    check_bare_attributes(recipes)
    finish(recipes)


if __name__ == "__main__":
    main()
