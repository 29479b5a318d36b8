//! Sets of UTF-16 code units, and JavaScript's rule for their case.

use std::sync::LazyLock;

pub(super) const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);
const LAST: u32 = 0xFFFF;

/// Each unit that is not its own [`canonical`] form with that form, and the same pairs reversed.
static CASES: LazyLock<[Vec<(u32, u32)>; 2]> = LazyLock::new(|| {
    let up: Vec<_> = (0..=LAST).map(|unit| (unit, canonical(unit))).filter(|(a, b)| a != b).collect();
    let mut down: Vec<_> = up.iter().map(|&(unit, upper)| (upper, unit)).collect();
    down.sort_unstable();
    [up, down]
});

/// ECMAScript's Canonicalize: the upper case, unless that is longer or crosses into ASCII.
pub(super) fn canonical(unit: u32) -> u32 {
    let Some(c) = char::from_u32(unit) else { return unit };
    let mut upper = c.to_uppercase();
    match (upper.next(), upper.next()) {
        (Some(upper), None) if upper.is_ascii() == c.is_ascii() => upper.into(),
        _ => unit,
    }
}

/// Inclusive ranges, in order, that do not touch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Units(Vec<(u32, u32)>);

impl Units {
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges)
    }

    pub fn one(unit: u32) -> Self {
        Self(vec![(unit, unit)])
    }

    pub fn dot(takes_all: bool) -> Self {
        Self::new([(0xA, 0xA), (0xD, 0xD), (0x2028, 0x2029)].into_iter().filter(|_| !takes_all)).complement()
    }

    /// What `\d`, `\w`, `\s` and their capitals stand for.
    pub fn named(letter: char) -> Self {
        #[rustfmt::skip]
        let ranges: &[(char, char)] = match letter.to_ascii_lowercase() {
            'd' => &[('0', '9')],
            'w' => &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')],
            _ => &[
                ('\t', '\r'), (' ', ' '), ('\u{A0}', '\u{A0}'), ('\u{1680}', '\u{1680}'), ('\u{2000}', '\u{200A}'),
                ('\u{2028}', '\u{2029}'), ('\u{202F}', '\u{202F}'), ('\u{205F}', '\u{205F}'),
                ('\u{3000}', '\u{3000}'), ('\u{FEFF}', '\u{FEFF}'),
            ],
        };
        let units = Self::new(ranges.iter().map(|&(first, last)| (first.into(), last.into())));
        if letter.is_ascii_uppercase() { units.complement() } else { units }
    }

    pub fn ranges(&self) -> impl Iterator<Item = (u32, u32)> {
        self.0.iter().copied()
    }

    /// The unit, if there is just one.
    pub fn only(&self) -> Option<u32> {
        match self.0[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    pub fn contains(&self, unit: u32) -> bool {
        self.0.get(self.0.partition_point(|range| range.1 < unit)).is_some_and(|range| range.0 <= unit)
    }

    pub fn has_surrogate(&self) -> bool {
        self.without(SURROGATES) != *self
    }

    pub fn complement(&self) -> Self {
        let starts = std::iter::once(0).chain(self.ranges().map(|(_, last)| last + 1));
        let ends = self.ranges().map(|(first, _)| first).chain([LAST + 1]);
        Self(
            starts
                .zip(ends)
                .filter(|(start, end)| start < end)
                .map(|(start, end)| (start, end - 1))
                .collect(),
        )
    }

    pub fn with(&self, range: (u32, u32)) -> Self {
        Self::new(self.ranges().chain([range]))
    }

    pub fn without(&self, range: (u32, u32)) -> Self {
        self.complement().with(range).complement()
    }

    /// These units, and all that have the same canonical form as one of them.
    pub fn in_any_case(self, applies: bool) -> Self {
        CASES.iter().filter(|_| applies).fold(self, |units, pairs| {
            let others = units.keys_of(pairs).map(|(_, other)| other).filter(|&other| !units.contains(other));
            Self::new(units.ranges().chain(others.map(|other| (other, other))))
        })
    }

    /// The units that are not in canonical form, each with that form.
    pub fn lower_case(&self) -> impl Iterator<Item = (u32, u32)> {
        self.keys_of(&CASES[0])
    }

    fn keys_of(&self, pairs: &[(u32, u32)]) -> impl Iterator<Item = (u32, u32)> {
        self.ranges().flat_map(move |(first, last)| {
            let from = pairs.partition_point(|pair| pair.0 < first);
            pairs[from..].iter().copied().take_while(move |pair| pair.0 <= last)
        })
    }
}
