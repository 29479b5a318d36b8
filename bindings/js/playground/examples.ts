import { FIRST, type State } from "./state.js";

const FORM = `<form>
  <label>Email</label> <input type="email" required>
  <label>Coupon</label> <input type="text" disabled>
  <button type="button">Save for later</button>
  <button>Save</button>
</form>`;

const TABLE = `<table>
  <tbody>
    <tr><td>Oslo</td><td>4 °C</td></tr>
    <tr><td>Lima</td><td>19 °C</td></tr>
    <tr><td>Pune</td><td>31 °C</td></tr>
  </tbody>
</table>`;

const FEED = `<?xml version="1.0"?>
<feed xmlns="http://www.w3.org/2005/Atom"
      xmlns:dc="http://purl.org/dc/elements/1.1/">
  <entry><title>Plums are in</title><dc:subject>Fruit</dc:subject></entry>
  <entry><title>Closed on Monday</title></entry>
</feed>`;

const FLEET = `<fleet>
  <group name="prod">
    <host name="web-1" class="nixos"/>
    <host name="lb" class="nixos proxy"/>
  </group>
  <host name="web-2" class="nixos"/>
</fleet>`;

const KDL_VIEW = `<document>
  <node name="dependencies">
    <node name="pest">
      <value type="string">2.9</value>
    </node>
    <node name="insta">
      <prop name="dev" type="boolean">true</prop>
    </node>
  </node>
</document>`;

const NODES = `<nodes>
  <node name="Server" os="Linux"/>
  <node name="server-2" os="BSD"/>
  <node name="Laptop" os="Linux"/>
</nodes>`;

const XML = { kind: "xml", tool: "lxml" } as const;

/** Each says how it differs from the state that the page opens with. */
export const EXAMPLES: Record<string, Partial<State>> = {
  "Not struck out": {},
  "By text": { selector: 'button:text-is("Save")', markup: FORM },
  "Scrape links": { selector: ".dish a::attr(href)", tool: "lxml" },
  "Table cells": { selector: "tr:nth-child(odd) > td:last-child", tool: "nokogiri", markup: TABLE },
  "Atom feed": { selector: "entry:has(dc|subject) > title", tool: "xslt", style: "plain", kind: "xml", markup: FEED },
  "jQuery": { dialect: "jquery", selector: "tr:gt(0) td:last", tool: "playwright", markup: TABLE },
  "A typo": { selector: "#menu > li:frist-child" },
  "XPath to CSS": { selector: '//ul[@id="menu"]/li[not(s)]/a' },
  "Nest": { ...XML, dialect: "nest", selector: "prod > .nixos:not(.proxy)", markup: FLEET },
  "KDL query": { ...XML, dialect: "kql", selector: "dependencies > [dev]", markup: KDL_VIEW },
  "Node filter": { ...XML, dialect: "filter", selector: "[name^=server] AND [os=linux]", markup: NODES },
};

export function isOwnMarkup(markup: string): boolean {
  return markup.trim() !== "" && [FIRST, ...Object.values(EXAMPLES)].every((it) => it.markup !== markup);
}
