// The lines of code that run an XPath or CSS in each tool.

import type { Tool } from "selpath/web";

import type { Line } from "../report.js";
import { forJava, forPhp, forPythonOrJavaScript, forRobot, forRuby, forRust, forXml } from "./quote.js";

export interface Call {
  /** As the library writes it for the tool. */
  xpath: string;
  /** For XSLT, if the selector has one. */
  pattern: string | undefined;
  /** Otherwise it gives a string, a number or a boolean. */
  givesNodes: boolean;
  usesExslt: boolean;
  startsAtElement: boolean;
}

type Lines = Record<string, string | false>;

const IN_BROWSER = "The browser has to load the file as XML. In an HTML page the line may find nothing.";
const IN_NOKOGIRI = "Parse it with `Nokogiri::XML`. After `Nokogiri::HTML` or `Nokogiri::HTML5` the line may find nothing.";

/** What a line needs in order to find in XML what is shown. */
export const XML_PARSERS: Record<Tool, string | undefined> = {
  "selenium": IN_BROWSER,
  "playwright": IN_BROWSER,
  "browser": IN_BROWSER,
  "robot": IN_BROWSER,
  "appium": undefined,
  "lxml": "Parse it with `lxml.etree.parse`. After `lxml.html.parse` the line may find nothing.",
  "scrapy": "It needs an `XmlResponse`, or parsel’s `Selector(text, type='xml')`. Read as HTML, the line may find nothing.",
  "nokogiri": IN_NOKOGIRI,
  "nokogiri-html5": IN_NOKOGIRI,
  "php": "Parse it with `loadXML`. After `loadHTML` the line may find nothing.",
  "php-html5": "Parse it with `Dom\\XMLDocument`. After `Dom\\HTMLDocument` the line may find nothing.",
  "java": "The parser has to be aware of namespaces, as that of `DocumentBuilderFactory.newNSInstance()` is.",
  "xslt": undefined,
  "xmldom": "Parse it as `text/xml`.",
  "sxd": undefined,
};

export function linesFor(tool: Tool, { xpath, pattern, givesNodes, usesExslt, startsAtElement }: Call): Line[] {
  const from = (whole: string, element = "element"): string => (startsAtElement ? element : whole);
  const quoted = forPythonOrJavaScript(xpath);
  const prefixes = usesExslt ? ", namespaces={'re': 'http://exslt.org/regular-expressions'}" : "";
  const nokogiri = { Nokogiri: `${from("doc")}.xpath(${forRuby(xpath)})` };
  const php = (engine: string): string =>
    `(new ${engine}($doc))->${givesNodes ? "query" : "evaluate"}(${forPhp(xpath)}${from("", ", $element")});`;
  const java = `XPathFactory.newInstance().newXPath().evaluate(${forJava(xpath)}, ${from("doc")}`;
  const result = givesNodes ? "ORDERED_NODE_SNAPSHOT_TYPE)" : "STRING_TYPE).stringValue";
  const lines: Record<Tool, Lines> = {
    "selenium": { "Selenium, in Python": `${from("driver")}.find_elements(By.XPATH, ${quoted})` },
    "playwright": { Playwright: `${from("page")}.locator(${quoted})` },
    "browser": {
      "In a script": `document.evaluate(${quoted}, ${from("document")}, null, XPathResult.${result}`,
      "In the developer tools": `$x(${quoted}${from("", ", $0")})`,
    },
    "robot": { "Robot Framework": robot(xpath) },
    "appium": { "Appium, in Python": `${from("driver")}.find_elements(AppiumBy.XPATH, ${quoted})` },
    "lxml": { lxml: `${from("tree")}.xpath(${quoted}${prefixes})` },
    "scrapy": { Scrapy: `${from("response")}.xpath(${quoted})` },
    "nokogiri": nokogiri,
    "nokogiri-html5": nokogiri,
    "php": { PHP: php("DOMXPath") },
    "php-html5": { "PHP 8.4": php("Dom\\XPath") },
    "java": { Java: givesNodes ? `(NodeList) ${java}, XPathConstants.NODESET)` : `${java})` },
    "xslt": {
      "XSLT, to select": `<xsl:copy-of select=${forXml(xpath)}/>`,
      "XSLT, to match": pattern !== undefined && `<xsl:template match=${forXml(pattern)}></xsl:template>`,
    },
    "xmldom": { xmldom: `xpath.select(${quoted}, ${from("doc")})` },
    "sxd": {
      "sxd-xpath": from(
        `sxd_xpath::evaluate_xpath(&doc, ${forRust(xpath)})?`,
        `Factory::new().build(${forRust(xpath)})?.unwrap().evaluate(&Context::new(), element)?`,
      ),
    },
  };
  return listed(lines[tool]);
}

/** None for a tool that runs no CSS. */
export function cssLinesFor(tool: Tool, css: string, startsAtElement: boolean): Line[] {
  const from = (whole: string, element = "element"): string => (startsAtElement ? element : whole);
  const quoted = forPythonOrJavaScript(css);
  const nokogiri = { "Nokogiri, by CSS": `${from("doc")}.css(${forRuby(css)})` };
  const lines: Partial<Record<Tool, Lines>> = {
    "selenium": { "Selenium, by CSS": `${from("driver")}.find_elements(By.CSS_SELECTOR, ${quoted})` },
    "playwright": { "Playwright, by CSS": `${from("page")}.locator(${quoted})` },
    "browser": { "In a script, by CSS": `${from("document")}.querySelectorAll(${quoted})` },
    "robot": { "Robot Framework, by CSS": robot(css) },
    "lxml": { "lxml, by CSS": `${from("tree.getroot()")}.cssselect(${quoted})` },
    "scrapy": { "Scrapy, by CSS": `${from("response")}.css(${quoted})` },
    "nokogiri": nokogiri,
    "nokogiri-html5": nokogiri,
  };
  return listed(lines[tool] ?? {});
}

function robot(locator: string): string {
  return `@{found} =    Get WebElements    ${forRobot(locator)}`;
}

function listed(lines: Lines): Line[] {
  return Object.entries(lines).flatMap(([label, code]) => (code ? [{ label, code }] : []));
}
