//! The parts of the help that are about no single option.

pub const EXAMPLES: &str = "\
Examples:
  selpath --for selenium --style short 'form button[type=submit]'
  selpath --in page.html --text 'nav a'
  selpath --dialect xpath --emit css '//ul/li[2]'
  selpath --stylesheet site.css --in site/ --unused";

pub const EXIT_STATUS: &str = "\
Exit status: 0 success, 1 a selector was refused, 2 wrong usage or unreadable input,
3 `--expect` did not hold.";

pub const LAYOUT: &str = "{about}\n\n{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";

/// What `-h` prints. The one that clap makes would fill three screens.
pub fn summary() -> String {
    format!(
        "\
Compiles selectors to XPath 1.0 and XPath to CSS, or runs them on files

{EXAMPLES}

Usage: selpath [OPTIONS] [SELECTOR]...
  --for TOOL             Write for selenium, playwright, lxml, scrapy, java, ...
  --style STYLE          fast, plain or short
  --dialect DIALECT      oga (default), css, xpath, jquery, nest, kql, filter
  --in FILE              Print the matches in a file or folder; - is stdin
  --text                 Print each match's text
  --attribute NAME       Print each match's attribute
  --as FORM              Print its lines, raw, inner, url or path
  --field NAME=SELECTOR  Print a JSON object for each match; repeatable
  --count                Print the number of matches
  --stylesheet FILE      Take the selectors from a style sheet; see --unused
  --json                 Print JSON Lines
  --help                 Print all the options"
    )
}
