//! What the parsers of all languages share: spans, and the wording of syntax errors.

use pest::RuleType;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pair;

use crate::base::words::quoted;
use crate::diagnostic::{Error, Span, Warnings};

pub(crate) fn span_of<R: RuleType>(pair: &Pair<'_, R>) -> Span {
    let span = pair.as_span();
    span.start()..span.end()
}

/// The first token directly inside `pair` that is a `rule`.
pub(crate) fn find<'s, R: RuleType>(pair: &Pair<'s, R>, rule: R) -> Option<Pair<'s, R>> {
    pair.clone().into_inner().find(|inner| inner.as_rule() == rule)
}

/// The first token inside `pair`, or `pair` itself if it has none.
pub(crate) fn first_inner<'s, R: RuleType>(pair: &Pair<'s, R>) -> Pair<'s, R> {
    pair.clone().into_inner().next().unwrap_or_else(|| pair.clone())
}

/// A value without quotes, less the white space around it.
pub(crate) fn trimmed<'s, R: RuleType>(pair: &Pair<'s, R>) -> (&'s str, Span) {
    let start = span_of(pair).end - pair.as_str().trim_ascii_start().len();
    let text = pair.as_str().trim_ascii();
    (text, start..start + text.len())
}

/// For languages whose values have no quotes, where CSS's habit would match nothing.
pub(crate) fn warn_of_quotes(value: &str, span: &Span, warnings: &Warnings) {
    if let [first @ (b'"' | b'\''), .., last] = value.as_bytes()
        && first == last
    {
        warnings.add(
            span.clone(),
            "these quotes are part of the value",
            "this language writes values without quotes",
        );
    }
}

/// pest's error for the text at `offset` in `source`, with its rules put in the words of `describe`.
pub(crate) fn unexpected<R: RuleType>(
    source: &str,
    offset: usize,
    error: &pest::error::Error<R>,
    describe: fn(R) -> Option<&'static str>,
) -> Error {
    let (ErrorVariant::ParsingError { positives, .. }, InputLocation::Pos(position)) =
        (&error.variant, &error.location)
    else {
        return parser_gave_up(source, error);
    };
    let mut options: Vec<&str> = positives.iter().filter_map(|&rule| describe(rule)).collect();
    options.dedup();
    let what = match options.split_last() {
        None => "something else".to_owned(),
        Some((only, [])) => (*only).to_owned(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    };
    expected(&what, source, offset + position)
}

/// Whether `rule` could have stood where pest stopped.
pub(crate) fn expects<R: RuleType>(error: &pest::error::Error<R>, rule: R) -> bool {
    matches!(&error.variant, ErrorVariant::ParsingError { positives, .. } if positives.contains(&rule))
}

/// "expected `what`, found …", pointing at the word or the character at `position`.
pub(crate) fn expected(what: &str, source: &str, position: usize) -> Error {
    let rest = &source[position..];
    let is_word = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let (length, found) = match rest.chars().next() {
        None => (0, "the end of the selector".to_owned()),
        Some(' ' | '\t') => (1, "a space".to_owned()),
        Some('\n' | '\r') => (1, "a line break".to_owned()),
        Some(c) if c.is_control() => (c.len_utf8(), format!("the character U+{:04X}", u32::from(c))),
        Some(c) => {
            let length =
                if is_word(c) { rest.find(|c| !is_word(c)).unwrap_or(rest.len()) } else { c.len_utf8() };
            (length, quoted(&rest[..length]))
        }
    };
    Error::syntax(position..position + length, format!("expected {what}, found {found}"))
}

/// pest has hit a limit of its own.
pub(crate) fn parser_gave_up<R: RuleType>(source: &str, error: &pest::error::Error<R>) -> Error {
    Error::limit(0..source.len(), format!("the parser gave up: {}", error.variant.message()))
}
