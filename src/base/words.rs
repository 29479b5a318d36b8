//! Users' words in messages, and the known words that they are near to.

/// Users' text for a message: in backticks, on one line, and short.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = characters.by_ref().take(LONGEST).collect();
    let ellipsis = if characters.next().is_some() { "…" } else { "" };
    format!("`{shown}{ellipsis}`")
}

pub(crate) fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_').next().unwrap_or_default()
}

/// The known name that `typed` is most likely a misspelling of.
pub(crate) fn closest<'k>(typed: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let tolerance = (typed.len() / 3).clamp(1, 3);
    // A change adds at most one letter, and takes at most one away.
    let own = letters(typed);
    let is_near =
        |other: u64| (own & !other).count_ones().max((other & !own).count_ones()) as usize <= tolerance;
    known
        .into_iter()
        .filter(|name| name.len().abs_diff(typed.len()) <= tolerance && is_near(letters(name)))
        .filter_map(|name| {
            Some(((0..=tolerance).find(|&it| is_within(it, typed.as_bytes(), name.as_bytes()))?, name))
        })
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

/// The bytes of `word` as a set, in which some share a place.
fn letters(word: &str) -> u64 {
    word.bytes().fold(0, |set, byte| set | 1 << (byte % 64))
}

/// Whether so many insertions, deletions, replacements and swaps of neighbours make `a` into `b`.
pub(crate) fn is_within<T: PartialEq>(slips: usize, a: &[T], b: &[T]) -> bool {
    let same = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.is_empty() || b.is_empty() {
        return a.len() + b.len() <= slips;
    }
    let is_swap = matches!((a, b), ([a1, a2, ..], [b1, b2, ..]) if (a1, a2) == (b2, b1));
    let mut skips = [(1, 1), (1, 0), (0, 1)].into_iter().chain(is_swap.then_some((2, 2)));
    slips > 0 && skips.any(|(in_a, in_b)| is_within(slips - 1, &a[in_a..], &b[in_b..]))
}
