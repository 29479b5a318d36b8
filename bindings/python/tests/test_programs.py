"""Whole programs give the same output on cssselect and on selpath."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from support import python

EMAIL = """<html><head><style>
body, td { font-family: Arial } H1, h1 + p, #1st { margin: 0 } .btn.primary > a[href^="https"] { color: white }
table tr:nth-child(even) td { background: gray } td:first-child, li:last-child { font-weight: bold }
a:hover { color: red } a:link { color: blue } [align=center] * { padding: 1px } p ~ p { color: green }
@media (max-width: 600px) { td { display: block } }
</style></head><body><h1>Receipt</h1><p>Thanks</p><p class="primary btn"><a href="https://shop.example/">Open</a></p>
<table align="center"><tr><td>1</td><td>2</td></tr><tr><td>3</td><td>4</td></tr></table>
<ul><li>a<li>b</ul></body></html>"""


def write_site(folder):
    def card(n):
        return (
            f'<div class="card {"ad" * (n % 5 == 0)}"><h3><a href="/p{n}.html">Tea <b>№{n}</b></a></h3>'
            f"<span class=price data-cents={n}99></span><ul><li>new<li>Sale<li>green<li>loose</ul></div>"
        )

    for page in range(3):
        (folder / f"{page}.html").write_text(
            "<meta charset=utf-8><form action=/wrong></form><form class=search action=/1.html><input name=q></form>"
            f"<main>{''.join(map(card, range(4 * page, 4 * page + 4)))}</main><a href=/feed.xml>Feed</a>"
            f"<p id=1><a href=/p0.html>Offer</a></p><nav class=pages><ul><li><a href=/wrong>Back</a>"
            f"<li><a href=/{min(page + 1, 2)}.html>Next</a></ul></nav>",
            encoding="utf-8",
        )
    for n in range(12):
        (folder / f"p{n}.html").write_text(f"<h1>Tea {n}</h1><svg><use xlink:href=#i{n} /></svg>")
    (folder / "feed.xml").write_text('<r xmlns:g="urn:g"><Item><g:id>1</g:id><g:price>2</g:price></Item><item/></r>')


@pytest.fixture
def site(tmp_path):
    write_site(tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}/0.html"
        server.shutdown()


def test_a_scrapy_spider(site):
    spider = Path(__file__).with_name("spider.py")
    items = python(spider, site)
    assert [items.count(key) for key in ('"name"', "1.html?q=3", '"product"', '"feed": ["1", "2"]')] == [16, 4, 10, 1]
    assert python(spider, site, "on selpath") == items


def test_premailer():
    program = "import premailer, selpath, sys; {}; print(premailer.transform(sys.argv[1], allow_network=False))"
    inlined = python("-c", program.format("pass"), EMAIL)
    assert inlined.count("style=") > 8
    assert python("-c", program.format("selpath.install()"), EMAIL) == inlined
