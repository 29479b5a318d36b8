// The lines of code that run an XPath in each tool.

import type { Tool } from "selpath/web";

import { forJava, forPhp, forPythonOrJavaScript, forRuby, forRust, forXml } from "./quote.js";

export interface Line {
  label: string;
  code: string;
}

export interface Output {
  /** As the library writes it for the tool. */
  xpath: string;
  /** For XSLT, if the selector has one. */
  pattern: string | undefined;
  usesExslt: boolean;
  startsAtElement: boolean;
}

export function linesFor(tool: Tool, { xpath, pattern, usesExslt, startsAtElement }: Output): Line[] {
  const from = (whole: string, element = "element"): string => (startsAtElement ? element : whole);
  const quoted = forPythonOrJavaScript(xpath);
  const prefixes = usesExslt ? ", namespaces={'re': 'http://exslt.org/regular-expressions'}" : "";
  const nokogiri = { Nokogiri: `${from("doc")}.xpath(${forRuby(xpath)})` };
  const php = (engine: string): string => `(new ${engine}($doc))->query(${forPhp(xpath)}${from("", ", $element")});`;
  const lines: Record<Tool, Record<string, string | false>> = {
    "selenium": { "Selenium, in Python": `${from("driver")}.find_elements(By.XPATH, ${quoted})` },
    "playwright": { Playwright: `${from("page")}.locator(${quoted})` },
    "browser": {
      "In a script": `document.evaluate(${quoted}, ${from("document")}, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE)`,
      "In the developer tools": `$x(${quoted}${from("", ", $0")})`,
    },
    "lxml": { lxml: `${from("tree")}.xpath(${quoted}${prefixes})` },
    "scrapy": { Scrapy: `${from("response")}.xpath(${quoted})` },
    "nokogiri": nokogiri,
    "nokogiri-html5": nokogiri,
    "php": { PHP: php("DOMXPath") },
    "php-html5": { "PHP 8.4": php("Dom\\XPath") },
    "java": {
      Java: `(NodeList) XPathFactory.newInstance().newXPath().evaluate(${forJava(xpath)}, ${from("doc")}, XPathConstants.NODESET)`,
    },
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
  return Object.entries(lines[tool]).flatMap(([label, code]) => (code ? [{ label, code }] : []));
}
