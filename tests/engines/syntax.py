"""Random runs of CSS tokens: what Chromium accepts is valid to us, and selects the same."""

from __future__ import annotations

import re
from random import Random

from harness import EVALUATE, Tally, chromium, finish, selpath

PAGE = "<!doctype html><p n=1 class='a -b' id=a a=a><a n=2 a='a b' class=1></a><b n=3 a=''></b><a n=4 a=A></a></p>"
PIECES = [
    *"abpn1*|.#:[](){},>+~&='\"\\- ",
    "a",
    "p",
    " ",
    ")",
    "[a",
    "~=",
    "|=",
    " i",
    "/**/",
    "/*",
    "\\61 ",
    "\\31",
    "\\a",
]
PIECES += [
    ":not(",
    ":is(",
    ":is(",
    ":where(",
    ":has(",
    ":nth-child(",
    "2n",
    " of ",
    "odd",
    ":root",
    ":nope",
    "url(",
    "-->",
]
QUERY = """all => all.map(text => {
    try { return [...document.querySelectorAll(text)].map(it => it.getAttribute('n') ?? '').join(' '); }
    catch { return null; }
})"""


def main() -> None:
    random, tally = Random(1), Tally("syntax in Chromium")
    texts = {"".join(random.choices(PIECES, k=random.randint(1, 8))) for _ in range(150_000)}
    with chromium() as page:
        page.set_content(PAGE)
        # `:is()` drops an unbound prefix in a browser. We leave it for the engine to bind.
        candidates = sorted(text for text in texts if not re.search(r":(is|where)\(.*[^*(\[,>+~]\|", text))
        accepted = {
            text: found
            for text, found in zip(candidates, page.evaluate(QUERY, candidates), strict=True)
            if found is not None
        }
        records = selpath(["--dialect", "css", "--document", "browser", "--scope", "document"], list(accepted))
        results = page.evaluate(EVALUATE, [[record.get("xpath", "/..") for record in records], "/"])
    for record, found, (text, expected) in zip(records, results, accepted.items(), strict=True):
        error = record.get("error")
        if not error or error["kind"] == "syntax":
            tally.compare(error["message"] if error else found, expected, repr(text))
    finish(tally)


if __name__ == "__main__":
    main()
