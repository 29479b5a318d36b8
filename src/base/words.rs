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
        .map(|name| (edit_distance(typed.as_bytes(), name.as_bytes()), name))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

/// The bytes of `word` as a set, in which some share a place.
fn letters(word: &str) -> u64 {
    word.bytes().fold(0, |set, byte| set | 1 << (byte % 64))
}

/// Insertions, deletions, replacements and swaps of neighbours, each at a cost of one.
fn edit_distance(a: &[u8], b: &[u8]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i; b.len() + 1];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row[j] = best;
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
