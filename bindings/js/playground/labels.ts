// The names that the page gives the library's choices, in the order in which it lists them.

import type { Dialect, Tool } from "selpath/web";

export const DIALECTS: Record<Dialect, string> = {
  css: "CSS",
  xpath: "XPath",
  jquery: "jQuery",
  oga: "Oga’s CSS",
  nest: "Nest",
  kql: "KDL query",
  filter: "Node filter",
};

export const TOOLS: Record<Tool, string> = {
  "selenium": "Selenium",
  "playwright": "Playwright",
  "browser": "The browser",
  "robot": "Robot Framework",
  "appium": "Appium",
  "lxml": "lxml",
  "scrapy": "Scrapy",
  "nokogiri": "Nokogiri",
  "nokogiri-html5": "Nokogiri::HTML5",
  "php": "PHP",
  "php-html5": "PHP’s HTML5 parser",
  "java": "Java",
  "xslt": "XSLT",
  "xmldom": "xmldom",
  "sxd": "sxd-xpath",
};

export function countOf(matches: number): string {
  return matches === 1 ? "1 match" : `${matches ? matches.toLocaleString("en") : "no"} matches`;
}
