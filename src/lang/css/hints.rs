//! What to tell someone whose selector is not CSS: whose it is, and what to write.

use crate::base::vocabulary;
use crate::base::words::{closest, quoted};
use crate::diagnostic::{Error, Hint, Reason, Span, hint};
use crate::lang::css::ast::{Kind, Name, Part, Prefix};
use crate::lang::css::pseudo::{self, Pseudo};
use crate::options::{Dialect, Model, Options};

pub const ONE_COLON: &str = "a pseudo-class has one colon";

/// The error for the pseudo-class that `parts` ends with. It makes no guess for one that will be forgiven.
pub fn unknown(source: &str, parts: &[Part<'_>], options: &Options, is_forgiven: bool) -> Error {
    let (part, model) = (&parts[parts.len() - 1], options.model());
    let (name_span, has_arguments) = (part.span.start..part.name_end, part.has_arguments());
    let written = &source[name_span.clone()];
    let error = |before: &str, after: &str| {
        Error::syntax(name_span.clone(), [before, &quoted(written), after].concat())
    };
    let name = written[1..].to_ascii_lowercase();
    if has_arguments && pseudo::find_bare(&name) != Pseudo::Unknown {
        return error("", " takes no argument").with_hint("leave out the parentheses");
    }
    let as_prefix = || as_prefix(source, parts, &part.span, model).filter(|_| !has_arguments);
    if !has_arguments && pseudo::find_function(&name) != Pseudo::Unknown {
        return error("", " needs an argument in parentheses").with_any_hint(as_prefix());
    }
    // A long list could ask for very many guesses.
    let in_jquery = pseudo::find_in_jquery(&name, has_arguments).filter(|it| *it != Pseudo::Layout);
    let foreign = match (in_jquery, for_foreign(&name, has_arguments)) {
        (Some(_), Some(in_css)) => Some(hint!("this is jQuery's: use ", Dialect::Jquery, ", or ", in_css)),
        (Some(_), None) => {
            Some(hint!("this is jQuery's, and counts among all the matches: use ", Dialect::Jquery))
        }
        (None, other) => other.map(|hint| hint!(hint)),
    };
    let hint = match foreign {
        None if name == "attr" && has_arguments => Some(Hint::guess("::attr()")),
        None if is_forgiven => None,
        None if name.starts_with("--") => {
            Some(hint!("define it with ", Hint::option("definitions", None, "NAME=SELECTORS")))
        }
        None => for_unknown(source, parts, model),
        Some(hint)
            if is_also_an_element(&name)
                && let Some(prefix) = as_prefix() =>
        {
            Some(hint!(hint, "; ", prefix))
        }
        hint => hint,
    };
    error("unknown pseudo-class ", "").because(Reason::UnknownPseudoClass).with_any_hint(hint)
}

/// For a pseudo-class that another tool has.
#[rustfmt::skip]
pub(super) fn for_foreign(lower_name: &str, has_arguments: bool) -> Option<&'static str> {
    Some(match (lower_name, has_arguments) {
        ("visible", false) => "`:visible` is jQuery's and Playwright's, and depends on layout, which XPath cannot see; leave it out, and ask the browser about each match",
        ("hidden", false) => "`:hidden` is jQuery's, and depends on layout, which XPath cannot see; for the attributes, write `[hidden], input[type=hidden]`",
        ("animated", false) => "`:animated` is jQuery's, and depends on its running effects, which XPath cannot see",
        ("header", false) => "write `:is(h1, h2, h3, h4, h5, h6)`",
        ("input", false) => "write `:is(input, textarea, select, button)`",
        ("button", false) => "write `:is(button, input[type=button])`",
        ("submit", false) => "write `:is(input[type=submit], button[type=submit], button:not([type]))`",
        ("reset", false) => "write `:is(input, button)[type=reset]`",
        ("checkbox", false) => "write `input[type=checkbox]`",
        ("radio", false) => "write `input[type=radio]`",
        ("password", false) => "write `input[type=password]`",
        ("file", false) => "write `input[type=file]`",
        ("image", false) => "write `input[type=image]`",
        ("text", false) => "write `::text` for an element's text, and for a field `input:is([type=text], :not([type]))`",
        ("selected", false) => "write `option:checked`",
        ("parent", false) => "write `:not(:empty)`",
        ("text", true) => "`:text()` is Playwright's; write `:has-text()`, which also matches the elements around the text",
        ("text-matches", true) => "`:text-matches()` is Playwright's, and XPath 1.0 has no regular expressions; use `:has-text()` or `:text-is()`",
        ("nth-match", true) => "`:nth-match(S, n)` is Playwright's, and counts all the matches; in the dialect `jquery` it is `S:eq(n - 1)`",
        ("near" | "left-of" | "right-of" | "above" | "below", true) => "this is Playwright's, and depends on layout, which XPath cannot see; go by the markup, with `+`, `~` or `:has()`",
        ("light", true) => "`:light(S)` is Playwright's; XPath never enters a shadow tree, so write `S` alone",
        ("containsown", true) => "`:containsOwn()` is jsoup's; `:has-text()` is the nearest, and reads the descendants' text too",
        ("matches", true) => "`:matches()` is an old name of `:is()`, and to jsoup takes a regular expression; for a text, write `:contains()`",
        ("icontains", true) => "`:icontains()` is css-select's; `:has-text()` ignores case too",
        ("matchesown" | "matcheswholetext" | "containsdata" | "containswholetext", true) => "this is jsoup's; the nearest are `:contains()` and `:has-text()`",
        ("if" | "if-not" | "upward" | "xpath" | "style" | "remove" | "-abp-has" | "-abp-contains", true) => "this is an ad blocker's; CSS has `:has()`, and selpath `:has-text()`",
        ("any" | "-moz-any", true) => "this is an old name; write `:is()`",
        ("deep" | "global" | "local" | "slotted", true) => "this is for the compiler of Vue, Svelte or CSS Modules; write the selector inside it alone",
        _ => return None,
    })
}

/// Whether XML's vocabularies have this name of jQuery's too, as in `xsl:text`.
pub(super) fn is_also_an_element(lower_name: &str) -> bool {
    matches!(
        lower_name,
        "text"
            | "image"
            | "file"
            | "header"
            | "input"
            | "button"
            | "password"
            | "parent"
            | "submit"
            | "reset"
    )
}

/// For a pseudo-class that nobody has: a slip of the fingers, a prefix, or a colon in a class.
fn for_unknown(source: &str, parts: &[Part<'_>], model: Model) -> Option<Hint> {
    let part = parts.last()?;
    let (span, written, has_arguments) =
        (&part.span, &source[part.span.start..part.name_end], part.has_arguments());
    let name = written[1..].to_ascii_lowercase();
    let (names, parentheses) =
        if has_arguments { (pseudo::FUNCTION_NAMES, "()") } else { (pseudo::BARE_NAMES, "") };
    let guess =
        closest(&name, names.iter().copied()).map(|known| Hint::guess(&format!(":{known}{parentheses}")));
    match (guess, as_prefix(source, parts, span, model).filter(|_| !has_arguments)) {
        (Some(guess), Some(prefix)) if !name.contains('-') => Some(hint!(prefix, "; or ", guess)),
        (None, None) if !has_arguments => {
            let before = part_before(parts, span)?;
            match &before.kind {
                Kind::Type(_) if !model.is_html => {
                    Some(hint!(prefix_hint(&source[before.span.clone()], &written[1..], model)))
                }
                Kind::Type(_) | Kind::Class(_) | Kind::Id(_) => {
                    Some(hint!("if the colon is part of the name, put a backslash before it"))
                }
                _ => None,
            }
        }
        (guess, prefix) => guess.or(prefix.map(|prefix| hint!(prefix))),
    }
}

/// For the pseudo-class at `span`, where it may be the rest of a name such as `dc:language`.
pub fn as_prefix(source: &str, parts: &[Part<'_>], span: &Span, model: Model) -> Option<String> {
    match &part_before(parts, span)?.kind {
        Kind::Type(Name { prefix: Prefix::Unstated, local: Some(prefix), .. })
            if !vocabulary::is_html_element(&prefix.to_ascii_lowercase()) =>
        {
            Some(prefix_hint(prefix, &source[span.start + 1..span.end], model))
        }
        _ => None,
    }
}

fn prefix_hint(prefix: &str, local: &str, model: Model) -> String {
    // HTML's parsers know no prefixes, and keep the colon in the name.
    let separator = if model.is_html { "\\:" } else { "|" };
    format!(
        "for the element {}, write {}",
        quoted(&format!("{prefix}:{local}")),
        quoted(&format!("{prefix}{separator}{local}"))
    )
}

fn part_before<'p, 's>(parts: &'p [Part<'s>], span: &Span) -> Option<&'p Part<'s>> {
    parts[..parts.partition_point(|part| part.span.start < span.start)]
        .last()
        .filter(|part| part.span.end == span.start)
}

pub fn for_pseudo_element(written: &str) -> &'static str {
    match written {
        "::-p-text" => {
            "this is Puppeteer's; write `:contains()`, which also matches the elements around the text"
        }
        "::ng-deep" | "::v-deep" => "this is for the compiler of Angular or Vue; leave it out",
        _ if written.strip_prefix("::").is_some_and(is_pseudo_class) => ONE_COLON,
        _ => "leave it out to select its element; only `::text` and `::attr(name)` select nodes",
    }
}

/// Whether a pseudo-class has this name, and no pseudo-element.
pub(super) fn is_pseudo_class(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let found = [pseudo::find_bare(&name), pseudo::find_function(&name)];
    found.iter().any(|it| !matches!(it, Pseudo::Unknown | Pseudo::OldPseudoElement))
}
