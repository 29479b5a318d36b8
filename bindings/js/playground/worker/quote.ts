// A text as a literal of each language, always on one line.

const ESCAPES: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };
/** What an editor or a parser may take for white space or the end of a line. */
const UNSEEN = /[\t\n\r\u0085\u2028\u2029]/g;

function escaped(text: string, special: RegExp, unicode: (digits: string) => string): string {
  const escape = (c: string): string => ESCAPES[c] ?? unicode(c.charCodeAt(0).toString(16).padStart(4, "0"));
  return text.replace(special, "\\$&").replace(UNSEEN, escape);
}

export function forPythonOrJavaScript(text: string): string {
  return `'${escaped(text, /['\\]/g, (digits) => `\\u${digits}`)}'`;
}

export function forJava(text: string): string {
  return `"${escaped(text, /["\\]/g, (digits) => `\\u${digits}`)}"`;
}

export function forRust(text: string): string {
  return `"${escaped(text, /["\\]/g, (digits) => `\\u{${digits}}`)}"`;
}

/** Single quotes have no escape for a line break, and double quotes interpolate at `special`. */
function inEitherQuotes(text: string, special: RegExp): string {
  return text.search(UNSEEN) < 0
    ? `'${text.replace(/['\\]/g, "\\$&")}'`
    : `"${escaped(text, special, (digits) => `\\u{${digits}}`)}"`;
}

export function forRuby(text: string): string {
  return inEitherQuotes(text, /["\\#]/g);
}

export function forPhp(text: string): string {
  return inEitherQuotes(text, /["\\$]/g);
}

/** An XML parser turns a literal tab or line break in an attribute into a space. */
export function forXml(text: string): string {
  const safe = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replace(UNSEEN, (c) => `&#${String(c.charCodeAt(0))};`);
  return safe.includes("'") ? `"${safe.replaceAll('"', "&quot;")}"` : `'${safe}'`;
}

/** A cell ends at two spaces of any kind, and `${`, `@{`, `&{` and `%{` start variables. */
export function forRobot(text: string): string {
  const unicode = (digits: string): string => `\\u${digits}`;
  const space = (c: string): string => unicode(c.charCodeAt(0).toString(16).padStart(4, "0"));
  return escaped(text, /\\|[$@&%](?=\{)|^#/g, unicode).replace(/[^\S ]|(?<= ) | $/g, space);
}
