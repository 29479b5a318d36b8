// The library's hints name the command's flags. These are the options that stand for them.

const CHOICE = /`--(dialect|document|scope|style|xpath) ([\w.]+)`/g;
const FLAG = /`--(any-namespace|element-names|namespace|define|verbatim|dialect|document|scope|xpath)\b[^`]*`/g;
const OPTIONS: Record<string, string> = {
  "any-namespace": "anyNamespace",
  "element-names": "elementNames",
  namespace: "namespaces",
  define: "definitions",
};

export function withOptionNames(hint: string): string {
  return hint
    .replace(CHOICE, '`$1: "$2"`')
    .replace(FLAG, (_, flag: string) => `\`${OPTIONS[flag] ?? flag}\``)
    .replace(/`--in\b/g, "`selpath --in");
}
