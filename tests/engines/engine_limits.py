"""Our output against the limits of engines: libxml2's recursion, and the JDK's counts."""

from __future__ import annotations

from lxml import etree

from harness import Tally, finish, framework_selectors, translate
from workers import Case, JavaEngine

# What docs/engines.md says of the JDK's default limits.
LEAST_WITHIN_DEFAULTS = {"--any-namespace": 0.99, "--document html --style plain": 0.99, "--document html": 0.97}


def main() -> None:
    lists = Tally("long lists in libxml2")
    page = etree.XML("<r><e7 class='c7' n='7'/><e9999 class='c9999' n='9999'/><x class='c' n='x'/></r>")
    for options in (["--dialect", "oga"], ["--dialect", "css"], ["--dialect", "css", "--style", "plain"]):
        for member in ("e{}", ".c{}", "r > e{}:nth-of-type(odd)", ":root .c{}"):
            members = ",".join(member.format(n) for n in range(10_000))
            selectors = [members, f":is({members})"]
            for xpath in translate(selectors, *options, "--scope", "document"):
                found = etree.XPath(str(xpath))(page)
                assert isinstance(found, list)
                lists.compare(len(found), 2, f"10,000 of {member} with {options}")

    selectors = [selector for found in framework_selectors().values() for selector in found]
    for flags, least in LEAST_WITHIN_DEFAULTS.items():
        xpaths = [xpath for xpath in translate(selectors, "--dialect", "css", *flags.split()) if xpath]
        jdk = JavaEngine("JDK", [], [])
        jdk.add("<r/>", "/", [Case("", xpath, "", "") for xpath in xpaths])
        errors = [line for line in jdk.results() if line.startswith("error")]
        print(f"{flags}: {len(xpaths) - len(errors)} of {len(xpaths)} framework selectors fit the JDK's default limits")
        assert all("limit" in error for error in errors), errors
        assert len(errors) <= (1 - least) * len(xpaths)
    finish(lists)


if __name__ == "__main__":
    main()
