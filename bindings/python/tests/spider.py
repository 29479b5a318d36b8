"""Crawls the site at the first argument and prints its items. With a second, it runs on selpath."""

import json
import sys

import selpath
from scrapy import FormRequest, signals
from scrapy.crawler import CrawlerProcess
from scrapy.linkextractors import LinkExtractor
from scrapy.spiders import CrawlSpider, Rule


class Shop(CrawlSpider):
    name = "shop"
    rules = (
        Rule(LinkExtractor(restrict_css="nav.pages li:last-child"), "parse_list", follow=True),
        Rule(LinkExtractor(restrict_css=[".card:not(.ad) > h3", "#1"]), "parse_product"),
    )

    def parse_start_url(self, response):
        yield FormRequest.from_response(response, formcss="form.search", formdata={"q": "3"}, callback=self.parse_list)
        yield from self.parse_list(response)

    def parse_list(self, response):
        for card in response.css("main .card"):
            yield {
                "from": response.url,
                "name": card.css(":scope > h3 ::text").getall(),
                "price": card.css("h3 + .price::attr(data-cents)").get(),
                "tags": card.css("li:nth-child(odd)::text, li:contains('ale')::text").getall(),
            }
        yield from response.follow_all(css="a[href$='.xml']", callback=self.parse_feed)

    def parse_product(self, response):
        page = selpath.parse(response.text, document="html")
        assert page.css("h1::text").getall() == [response.css("h1::text").get()]
        yield {"product": response.css("h1::text").get(), "icon": response.css(r"use::attr(xlink\:href)").get()}

    def parse_feed(self, response):
        response.selector.register_namespace("g", "urn:g")
        yield {"feed": response.css(r"Item > g|id::text, g\:price::text").getall()}


def main(start, *on_selpath):
    if on_selpath:
        selpath.install()
    items = []

    def keep(item):
        items.append(json.dumps(item))

    unwanted = ["TELNETCONSOLE_ENABLED", "REMOTE_CONTROL_ENABLED", "HTTPPROXY_ENABLED"]
    process = CrawlerProcess({"LOG_LEVEL": "ERROR", **dict.fromkeys(unwanted, False)})
    crawler = process.create_crawler(Shop)
    crawler.signals.connect(keep, signals.item_scraped)
    process.crawl(crawler, start_urls=[start])
    process.start()
    assert not crawler.stats.get_value("log_count/ERROR")
    print("\n".join(sorted(items)))


if __name__ == "__main__":
    main(*sys.argv[1:])
