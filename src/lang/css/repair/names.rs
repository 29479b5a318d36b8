//! Finds where a class or an id ends, when its punctuation was not escaped.

use super::joined;
use super::mender::{Mender, closing, guess, is_foreign, is_known};
use crate::base::escape::escape;
use crate::lang::css::read::PUNCTUATION;
use crate::lang::css::read::identifier;
use crate::lang::css::read::tokens::{Kind, Token};

/// What stands before a colon in Tailwind's classes, whole or before a hyphen.
#[rustfmt::skip]
const VARIANTS: &[&str] = &[
    "xs", "sm", "md", "lg", "xl", "2xl", "3xl", "dark", "print", "portrait", "landscape", "ltr", "rtl", "hover", "focus", "active",
    "visited", "target", "first", "last", "only", "odd", "even", "empty", "disabled", "enabled", "checked", "indeterminate",
    "required", "valid", "invalid", "open", "before", "after", "placeholder", "file", "marker", "selection", "backdrop", "*", "**",
];
#[rustfmt::skip]
const VARIANT_STARTS: &[&str] = &[
    "group-", "peer-", "aria-", "data-", "max-", "min-", "not-", "has-", "supports-", "motion-", "contrast-", "focus-", "first-",
    "last-", "placeholder-", "read-", "nth-", "[", "@",
];
/// The first words of its utilities.
#[rustfmt::skip]
const UTILITIES: &[&str] = &[
    "absolute", "bg", "block", "border", "bottom", "col", "fixed", "flex", "font", "gap", "grid", "h", "inline", "items", "justify",
    "left", "m", "max", "mb", "min", "ml", "mr", "mt", "mx", "my", "opacity", "order", "p", "pb", "pl", "pr", "pt", "px", "py",
    "relative", "right", "rounded", "shadow", "space", "sticky", "text", "top", "underline", "w", "z",
];

impl Mender<'_, '_> {
    /// Writes the class or id that `tokens` start with, after its marker. Gives the count of its tokens.
    pub(super) fn name(&mut self, marker: &str, tokens: &[Token<'_>]) -> Option<usize> {
        let (mut end, mut segment) = (0, 0);
        while let Some(token) = tokens.get(end) {
            let (so_far, rest) = (joined(&tokens[segment..end]), &tokens[end + 1..]);
            let next = rest.first().map_or("", |it| it.text);
            let is_number = next.starts_with(|c: char| c.is_ascii_digit());
            end += match token.kind {
                Kind::Word | Kind::Sign(b'/' | b'%' | b'@' | b'!' | b'$' | b'?') => 1,
                Kind::Sign(b'*') if so_far.is_empty() || so_far == "*" => 1,
                Kind::Sign(b'.')
                    if is_number
                        && !next.ends_with("xl")
                        && (marker == "#" || so_far.ends_with(|c: char| c.is_ascii_digit())) =>
                {
                    1
                }
                Kind::Sign(b'[' | b'(')
                    if marker == "." && (so_far.is_empty() || so_far.ends_with(['-', '/', '@'])) =>
                {
                    closing(&tokens[end..])? + 1
                }
                Kind::Sign(b'[')
                    if let Some(length) =
                        indexes(&tokens[end..]).filter(|&length| marker == "#" || length > 3) =>
                {
                    length
                }
                Kind::Sign(b':') if self.is_in_name(marker, &so_far, &tokens[..end], rest) => {
                    segment = end + 1;
                    1
                }
                _ => break,
            };
        }
        let written = joined(&tokens[..end]);
        let escaped = escape(&identifier(&written));
        match &tokens[..end] {
            [] => return None,
            [_] if escaped.len() <= written.len() => self.out.extend([marker, &written]),
            _ => {
                let escaped = self.because(escaped, PUNCTUATION);
                self.out.extend([marker, &escaped]);
            }
        }
        Some(end)
    }

    /// Whether the colon between `before`, which ends in `segment`, and `rest` is part of the name.
    fn is_in_name(&self, marker: &str, segment: &str, before: &[Token<'_>], rest: &[Token<'_>]) -> bool {
        let next = rest.first().filter(|it| it.kind == Kind::Word).map(|it| it.text);
        let is_call =
            rest.get(1).is_some_and(|it| it.text == "(") && next.is_some_and(|it| !it.ends_with('-'));
        // All that follows is valid, as in `.first:hover`, or is a pseudo-element.
        let mut chain = rest.chunks(2).map_while({
            let mut goes_on = true;
            move |pair| {
                std::mem::replace(&mut goes_on, pair.get(1).is_some_and(|it| it.text == ":"))
                    .then_some(pair[0])
            }
        });
        let is_valid =
            |token: Token<'_>| token.text == ":" || is_known(token.text, false, self.draft.options);
        if marker == "#" {
            let is_generated = before.is_empty()
                || before.iter().any(|it| it.text == ":" || it.text.to_ascii_lowercase().ends_with("form"));
            return match next {
                // React's `:r7:` ends in a colon, which a pseudo-class or two colons may follow.
                None => before.is_empty() || is_react(before) || before[before.len() - 1].text.ends_with('-'),
                Some(_)
                    if is_react(before)
                        && before.iter().filter(|it| it.text == ":").count() == 1
                        && !is_call =>
                {
                    true
                }
                Some(_) if is_call || chain.all(is_valid) => false,
                Some(name) => {
                    is_generated
                        || !is_foreign(name, false)
                            && (guess(name, false).is_none() || self.either(false, true))
                }
            };
        }
        let is_variant =
            |name: &str| VARIANTS.contains(&name) || VARIANT_STARTS.iter().any(|it| name.starts_with(it));
        let is_utility =
            |name: &str| UTILITIES.contains(&name.trim_start_matches('-').split('-').next().unwrap_or(name));
        match next {
            None => {
                is_variant(segment) && rest.first().is_some_and(|it| matches!(it.text, "[" | "!" | "@" | "*"))
            }
            Some(_) if is_call => false,
            Some("visible" | "hidden") => is_variant(segment),
            Some(_) if chain.clone().all(is_valid) => false,
            Some(name) if is_variant(segment) => {
                is_utility(name)
                    || is_variant(name)
                    || guess(name, false).is_none()
                    || self.either(false, true)
            }
            Some(name) => is_utility(name) && !is_foreign(name, false) && guess(name, false).is_none(),
        }
    }
}

/// Whether the last colon so far has opened one of React's ids.
fn is_react(before: &[Token<'_>]) -> bool {
    matches!(before, [.., colon, id] if colon.text == ":" && id.text.starts_with(['r', 'R']))
}

/// The length of a run such as `[6][end]`, if no attribute has the name in one of its brackets.
fn indexes(tokens: &[Token<'_>]) -> Option<usize> {
    let (mut length, mut is_index) = (0, false);
    loop {
        length += match &tokens[length..] {
            [open, close, ..] if (open.text, close.text) == ("[", "]") => 2,
            [open, key, close, ..] if (open.text, key.kind, close.text) == ("[", Kind::Word, "]") => 3,
            _ => return is_index.then_some(length),
        };
        is_index |= tokens[length - 2].text.starts_with(|c: char| c.is_ascii_digit() || c == '[');
    }
}
