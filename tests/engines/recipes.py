"""Runs the code in docs/recipes.md."""

from __future__ import annotations

import os
import re
import shutil
import subprocess

from lxml import etree
from selenium import webdriver

from harness import CHROMIUM_FLAGS, ROOT, SELPATH, Tally, chromium_path, finish


def blocks(language: str) -> list[str]:
    return re.findall(f"```{language}\n(.*?)```", (ROOT / "docs/recipes.md").read_text(), re.DOTALL)


def main() -> None:
    os.chdir(ROOT / "tests/cases")
    os.environ["PATH"] = f"{SELPATH.parent}{os.pathsep}{os.environ['PATH']}"
    recipes = Tally("recipes")

    options = webdriver.ChromeOptions()
    options.binary_location = chromium_path()
    # Chromium does not start as root with its sandbox on.
    for flag in ["--headless", *CHROMIUM_FLAGS, *["--no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        driver.get((ROOT / "tests/cases/page.html").as_uri())
        # Each recipe asserts its own result.
        for code in blocks("python"):
            exec(code, {"driver": driver})
    recipes.compare(len(blocks("python")), 2, "lxml and Selenium")

    [ruby] = blocks("ruby")
    recipes.compare(subprocess.run(["ruby", "-e", ruby], check=False).returncode, 0, "Nokogiri")
    [xslt] = blocks("xml")
    recipes.compare(str(etree.XSLT(etree.XML(xslt))(etree.parse("feed.xml"))), "1 < 2", "XSLT")
    finish(recipes)


if __name__ == "__main__":
    main()
