"""The examples in the manual and the READMEs, and the manual's table of differences."""

import os
import re
import shutil

import parsel
import pytest
from lxml import etree
from selenium import webdriver
from support import ROOT, on_selpath, python

MANUAL = (ROOT / "docs/python.md").read_text(encoding="utf-8")
READMES = [(ROOT / path).read_text(encoding="utf-8") for path in ("README.md", "bindings/python/README.md")]
EXAMPLES = re.findall("```python\n(.*?)```", "".join([MANUAL, *READMES]), re.DOTALL)
(SETTINGS,) = (it for it in EXAMPLES if it.startswith("# settings.py"))
CHECKED = [it for it in EXAMPLES if "driver" not in it and it != SETTINGS]
TABLE = MANUAL.partition("## Differences from cssselect")[2].partition("\n## ")[0]
ROWS = [
    [cell.strip(" `").replace(r"\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:5]]
    for line in TABLE.splitlines()
    if line.startswith("| `")
]


@pytest.mark.parametrize("example", CHECKED, ids=lambda it: it.split("\n")[0])
def test_example(example):
    assert "assert " in example
    python("-c", example)


def test_scrapy_settings(tmp_path):
    (tmp_path / "settings.py").write_text(SETTINGS)
    program = """
import sys, scrapy.settings
sys.path.append(sys.argv[1])
scrapy.settings.Settings().setmodule("settings")
print(scrapy.http.HtmlResponse("file:a", body=b"<b></b><p class=a>x").css(".a:first-of-type::text").get())
"""
    assert python("-c", program, tmp_path) == "x\n"


def test_selenium_example():
    options = webdriver.ChromeOptions()
    options.binary_location = os.environ.get("CHROMIUM") or shutil.which("chromium")
    # Chromium does not start as root with its sandbox on.
    sandbox = ["--no-sandbox"] * (os.geteuid() == 0)
    for flag in ["--headless", "--disable-background-networking", "--disable-component-update", *sandbox]:
        options.add_argument(flag)
    (example,) = (it for it in EXAMPLES if "driver" in it)
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        driver.get((ROOT / "tests/cases/page.html").as_uri())
        exec(example, {"driver": driver})


def test_the_table_is_found():
    assert len(ROWS) > 10


@pytest.mark.parametrize(("css", "markup", "theirs", "ours"), ROWS, ids=[row[0] for row in ROWS])
def test_difference(css, markup, theirs, ours):
    def select():
        # Markup with a namespace is XML. As in pyquery and Scrapy's link extractors, it meets the HTML translator.
        page = parsel.Selector(root=etree.XML(markup)) if "xmlns" in markup else parsel.Selector(markup)
        found = [it.root if isinstance(it.root, str) else etree.QName(it.root).localname for it in page.css(css)]
        return " ".join(found) or "nothing"

    assert select() == theirs != ours
    with on_selpath():
        assert select() == ours
