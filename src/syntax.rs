//! What the parsers of all languages share: spans, and the wording of syntax errors.

use pest::RuleType;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pair;

use crate::error::{Error, Span, Warnings};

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

/// Users' text for a message: in backticks, on one line, and short.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = characters.by_ref().take(LONGEST).collect();
    let ellipsis = if characters.next().is_some() { "…" } else { "" };
    format!("`{shown}{ellipsis}`")
}

/// The known name that `typed` is most likely a misspelling of.
pub(crate) fn closest<'k>(typed: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let tolerance = (typed.len() / 3).clamp(1, 3);
    known
        .into_iter()
        .filter(|name| name.len().abs_diff(typed.len()) <= tolerance)
        .map(|name| (edit_distance(typed.as_bytes(), name.as_bytes()), name))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

/// Insertions, deletions, replacements and swaps of neighbours, each at a cost of one.
fn edit_distance(a: &[u8], b: &[u8]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// pest has hit a limit of its own.
pub(crate) fn parser_gave_up<R: RuleType>(source: &str, error: &pest::error::Error<R>) -> Error {
    Error::limit(0..source.len(), format!("the parser gave up: {}", error.variant.message()))
}
