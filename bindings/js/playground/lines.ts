// The line of code that runs an XPath in each place.

import { forPhp, forPythonOrJavaScript, forRuby, forXml } from "./quote.js";
import type { State } from "./state.js";

export interface Line {
  label: string;
  code: string;
}

export interface Output {
  xpath: string;
  /** For XSLT, if the selector has one. */
  pattern: string | undefined;
  usesExslt: boolean;
}

/** Playwright splits a selector at `>>` outside quotes, and takes a backslash for an escape, which XPath has not. */
export function misleadsPlaywright(xpath: string): boolean {
  return /\\["'].*>>/s.test(xpath);
}

export function linesFor({ target, scope }: State, { xpath, pattern, usesExslt }: Output): Line[] {
  const from = (whole: string, element: string): string => (scope === "document" ? whole : element);
  const python = forPythonOrJavaScript(xpath);
  const prefixes = usesExslt ? ", namespaces={'re': 'http://exslt.org/regular-expressions'}" : "";
  const locator = `${from("page", "element")}.locator(${forPythonOrJavaScript(`xpath=${xpath}`)})`;
  const lines: Record<State["target"], Record<string, string | false>> = {
    browser: {
      "Selenium, in Python": `${from("driver", "element")}.find_elements(By.XPATH, ${python})`,
      "Playwright": !misleadsPlaywright(xpath) && locator,
    },
    lxml: {
      lxml: `${from("tree", "element")}.xpath(${python}${prefixes})`,
      Scrapy: `${from("response", "element")}.xpath(${python})`,
    },
    nokogiri: { Nokogiri: `${from("doc", "element")}.xpath(${forRuby(xpath)})` },
    php: { PHP: `(new DOMXPath($doc))->query(${forPhp(xpath)}${from("", ", $element")});` },
    xslt: {
      "XSLT, to select": `<xsl:copy-of select=${forXml(xpath)}/>`,
      "XSLT, to match": pattern !== undefined && `<xsl:template match=${forXml(pattern)}></xsl:template>`,
    },
  };
  return Object.entries(lines[target]).flatMap(([label, code]) => (code ? [{ label, code }] : []));
}
