//! What to tell someone whose XPath is refused, and the XPath that they meant.

use super::ast::Step;
use super::functions::Callee;
use crate::base::words::{closest, quoted};
use crate::diagnostic::{Error, Hint, Piece, Reason, Span, hint};
use crate::options::Dialect;
use crate::xpath::Axis;

pub(super) const NODE_TYPES: [&str; 4] = ["text", "node", "comment", "processing-instruction"];

/// A part of the source, and what to write in its place.
pub(super) type Edit = (Span, String);

/// `source` after `edits`, which are in order. `None` if there are none, or if nobody has typed so long a text.
pub(super) fn edited(source: &str, edits: &[Edit]) -> Option<String> {
    (!edits.is_empty() && source.len() <= 8 << 10).then(|| {
        let mut text = source.to_owned();
        edits.iter().rev().for_each(|(span, new)| text.replace_range(span.clone(), new));
        text
    })
}

/// An error, and the edit that may mend it.
pub(crate) struct Fault {
    error: Error,
    edit: Option<Edit>,
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { error, edit: None }
    }
}

impl Fault {
    pub fn mended(error: Error, hint: impl Piece, span: Span, text: &str) -> Self {
        Self { error: error.with_hint(hint), edit: Some((span, text.to_owned())) }
    }

    /// The error, with a fix if mending one fault after another leads to a text that passes `attempt`.
    pub fn into_error(self, source: &str, attempt: impl Fn(&str) -> Result<(), Self>) -> Error {
        const MOST_SLIPS: usize = 16;
        let Self { mut error, mut edit } = self;
        let mut text = source.to_owned();
        for _ in 0..MOST_SLIPS {
            let Some(mended) = edited(&text, edit.take().as_slice()) else { break };
            text = mended;
            match attempt(&text) {
                Ok(()) => error.add_fix(text.clone(), None),
                Err(next) => edit = next.edit,
            }
        }
        error
    }
}

/// The place of each bracket and parenthesis outside strings, with the number that are open after it.
pub(super) fn brackets(source: &str) -> impl Iterator<Item = (usize, usize)> {
    let (mut quote, mut depth) = (None, 0usize);
    source.bytes().enumerate().filter_map(move |(at, byte)| {
        match (quote, byte) {
            (None, b'(' | b'[') => depth += 1,
            (None, b')' | b']') => depth = depth.saturating_sub(1),
            (None, b'"' | b'\'') => quote = Some(byte),
            _ => quote = quote.filter(|&open| open != byte),
        }
        (quote.is_none() && b"()[]".contains(&byte)).then_some((at, depth))
    })
}

/// What closes the innermost bracket that is open at the end of `text`.
fn closer(text: &str) -> Option<&'static str> {
    let mut open = Vec::new();
    for (at, depth) in brackets(text) {
        open.resize(depth, if text[at..].starts_with('(') { ")" } else { "]" });
    }
    open.pop()
}

/// What word processors, markup and strings make of quotes.
#[rustfmt::skip]
const QUOTES: &[(&str, &str)] = &[
    ("“", "\""), ("”", "\""), ("„", "\""), ("&quot;", "\""), ("\\\"", "\""), ("‘", "'"), ("’", "'"), ("\\'", "'"),
];

/// What other languages write: each with XPath's spelling, and the hint.
const FOREIGN: &[(&[&str], &str, &str)] = &[
    (&["=="], "=", "XPath compares with one `=`"),
    (&["<>"], "!=", "XPath writes this as `!=`"),
    (&["&&", "AND", "And"], " and ", "XPath writes this as `and`"),
    (&["||", "OR", "Or"], " or ", "XPath writes this as `or`"),
    (&["&lt;"], "<", "write `<` itself"),
    (&["&gt;"], ">", "write `>` itself"),
    (&["\u{A0}"], " ", "this is a no-break space; write a plain one"),
    (&["///"], "//", "two slashes go to any depth"),
];

/// Adds to the grammar's `error` what was likely meant at its place.
pub(super) fn malformed(error: Error, source: &str) -> Fault {
    let at = error.span().start;
    let (before, rest) = (source[..at].trim_ascii_end(), &source[at..]);
    // Quotes come in pairs, so all are mended at once.
    let straightened = QUOTES.iter().fold(rest.to_owned(), |text, (other, plain)| text.replace(other, plain));
    if QUOTES.iter().any(|(other, _)| rest.starts_with(other)) {
        return Fault::mended(error, "write plain quotes", at..source.len(), &straightened);
    }
    for (spellings, text, hint) in FOREIGN {
        // The grammar may have taken the first characters for something of XPath's.
        let places = spellings.iter().flat_map(|it| (0..3).map(move |back| (at.saturating_sub(back), it)));
        for (start, spelling) in places {
            let end = start + spelling.len();
            if end > at && source.get(start..end) == Some(spelling) {
                let is_spaced = source[..start].ends_with(' ') && source[end..].starts_with(' ');
                let text = if is_spaced { text.trim_ascii() } else { text };
                return Fault::mended(error, *hint, start..end, text);
            }
        }
    }
    let (last, here) = (before.len().saturating_sub(1)..before.len(), at..at);
    match (before.bytes().last(), rest.bytes().next(), closer(before)) {
        (Some(b'/'), Some(b'['), _) if before.ends_with("//") => {
            Fault::mended(error, "a predicate follows a name, or `*` for any element", here, "*")
        }
        (Some(b'/'), Some(b'['), _) => {
            Fault::mended(error, "a predicate follows its step directly", last, "")
        }
        (Some(b'/'), None, _) if !before.ends_with("//") => {
            Fault::mended(error, "a path does not end with `/`", last, "")
        }
        (Some(b'/'), Some(b'('), _) => {
            error.with_hint("XPath 1.0 has no parentheses after `/`; write `*[self::a or self::b]`").into()
        }
        (Some(b'*'), Some(b':'), _) => {
            error.with_hint("for a name in any namespace, write `*[local-name() = \"name\"]`").into()
        }
        (Some(b'/' | b'@' | b'[' | b'(' | b',' | b'=' | b'|'), None | Some(b']' | b')'), _) => error.into(),
        (_, None, Some(closer)) => Fault::mended(error, format!("close it with `{closer}`"), here, closer),
        (_, Some(found @ (b']' | b')')), Some(closer)) if closer.as_bytes() != [found] => {
            Fault::mended(error, format!("a `{closer}` is missing before it"), here, closer)
        }
        (_, Some(b']' | b')'), None) => Fault::mended(error, "nothing is open here", at..at + 1, ""),
        (Some(b'\'' | b'"'), Some(_), _) if before.len() == at && before[..last.start].ends_with('\\') => {
            error.with_hint("a string has no escapes; use the other kind of quote, or `concat()`").into()
        }
        (Some(b']'), Some(b'@' | b'a'..=b'z'), None) | (Some(_), Some(b'@'), None) if before.len() == at => {
            Fault::mended(error, "a `/` comes between two steps", here, "/")
        }
        _ if looks_like_css(source) => error
            .because(Reason::ForeignSyntax)
            .with_hint(hint!("this looks like CSS, which needs ", Dialect::Css))
            .into(),
        _ => error.into(),
    }
}

fn looks_like_css(source: &str) -> bool {
    let is_name_start = |c: char| c.is_ascii_alphabetic() || "#.".contains(c);
    source.trim_ascii_start().starts_with(is_name_start) && !source.contains(['/', '@', '('])
}

pub(super) fn check_strings(source: &str) -> Result<(), Fault> {
    let mut rest = source;
    while let Some(at) = rest.find(['"', '\'']) {
        let (quote, inside) = rest[at..].split_at(1);
        let Some((_, after)) = inside.split_once(quote) else {
            let start = source.len() - inside.len() - 1;
            let error = Error::syntax(start..source.len(), "this string is not closed");
            if source.contains(&["\\", quote].concat()) {
                return Err(error.with_hint("a string has no escapes; use the other kind of quote").into());
            }
            // It likely ends before a bracket that it did not open.
            let end = start
                + 1
                + inside
                    .find([']', ')'])
                    .filter(|_| closer(&source[..start]).is_some())
                    .unwrap_or(inside.len());
            let other = source[..end].ends_with(['"', '\'']) && end > start + 1;
            return Err(Fault::mended(
                error,
                format!("close it with `{quote}`"),
                end - usize::from(other)..end,
                quote,
            ));
        };
        rest = after;
    }
    Ok(())
}

pub(super) fn filtered_dots(step: &Step<'_>) -> Fault {
    let error = Error::syntax(step.span.clone(), "in XPath 1.0, `.` and `..` take no predicate");
    let long = [step.axis.name(), "::node()"].concat();
    Fault::mended(error, format!("write `{long}`"), step.span.clone(), &long)
}

/// `error`, with the one of `known` that `name` is nearest to. `suffix` follows a name in the hint.
fn misspelled<'k>(error: Error, name: &str, known: impl Iterator<Item = &'k str>, suffix: &str) -> Fault {
    let span = error.span().start..error.span().start + name.len();
    match closest(&name.to_ascii_lowercase(), known) {
        Some(meant) => Fault::mended(error, Hint::guess(&[meant, suffix].concat()), span, meant),
        None => error.into(),
    }
}

pub(super) fn unknown_axis(name: &str, span: Span, step: &str) -> Fault {
    if name == "namespace" {
        let error = Error::not_expressible(span, "the `namespace` axis is not supported");
        return error.with_hint("`namespace-uri()` gives a node's namespace").into();
    }
    let error = Error::syntax(span.clone(), format!("unknown axis {}", quoted(name)));
    let (rest, pseudo_element) = (&step[name.len()..], span.end..span.start + step.len());
    if rest == "::text" {
        return Fault::mended(error, "XPath takes a text with `/text()`", pseudo_element, "/text()");
    }
    if let Some(attribute) = rest.strip_prefix("::attr(").and_then(|it| it.strip_suffix(')')) {
        return Fault::mended(
            error,
            "XPath takes an attribute with `/@`",
            pseudo_element,
            &["/@", attribute].concat(),
        );
    }
    misspelled(error, name, Axis::ALL.into_iter().map(Axis::name), "::")
}

pub(super) fn unknown_function(name: &str, span: Span) -> Fault {
    let error = Error::syntax(span.clone(), format!("unknown function {}", quoted(&[name, "()"].concat())));
    let older =
        |meant| Fault::mended(error.clone(), format!("XPath 1.0 has `{meant}()` for this"), span, meant);
    match name {
        "exists" => older("boolean"),
        "empty" => older("not"),
        "trim" | "strip" => older("normalize-space"),
        "matches" => older("re:test"),
        "lower-case" | "upper-case" => {
            error.with_hint("XPath 1.0 changes case with `translate(., \"ABC\", \"abc\")`").into()
        }
        _ => misspelled(error, name, Callee::all().map(Callee::name).chain(NODE_TYPES), "()"),
    }
}

/// For the call at `span`, which stands where a node test has to.
pub(super) fn not_a_node_test(name: &str, span: Span) -> Fault {
    let call = quoted(&[name, "()"].concat());
    if NODE_TYPES.contains(&name) {
        let error = Error::syntax(span, format!("{call} does not take this argument"));
        return error.with_hint(format!("to compare it, write `{name}() = \"…\"`")).into();
    }
    let error = Error::syntax(span, format!("{call} is not a node test"));
    if Callee::all().any(|callee| callee.name() == name) {
        return error.with_hint(format!("in XPath 1.0 a function takes the path: `{name}(a/b)`")).into();
    }
    misspelled(error, name, NODE_TYPES.into_iter(), "()")
}
