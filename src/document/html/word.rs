//! A name that the tokenizer gives in pieces, and what each such name stands for.

use rustc_hash::FxHashMap;

/// Nearly every name fits into a number, which is quick to make, to hash and to compare. None has a NUL.
#[derive(Default)]
pub(super) struct Word {
    short: u128,
    /// The pieces that `short` had no room for.
    long: Vec<u8>,
    length: usize,
}

const ROOM: usize = size_of::<u128>();

#[inline]
fn packed(before: u128, bytes: &[u8]) -> u128 {
    bytes.iter().fold(before, |packed, &byte| packed << 8 | u128::from(byte))
}

impl Word {
    #[inline]
    pub fn push(&mut self, bytes: &[u8]) {
        self.length += bytes.len();
        if self.length > ROOM { self.push_long(bytes) } else { self.short = packed(self.short, bytes) }
    }

    #[cold]
    fn push_long(&mut self, bytes: &[u8]) {
        self.long.extend_from_slice(bytes);
    }

    #[inline]
    pub fn clear(&mut self) {
        self.long.clear();
        (self.short, self.length) = (0, 0);
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn is(&self, short: &str) -> bool {
        self.length == short.len() && self.short == packed(0, short.as_bytes())
    }

    fn text(&self) -> String {
        let first = &self.short.to_be_bytes()[ROOM - (self.length - self.long.len())..];
        // The text came in as UTF-8, and tokens are split at ASCII.
        String::from_utf8([first, &self.long].concat()).unwrap_or_default()
    }
}

pub(super) struct Words<T> {
    short: FxHashMap<u128, T>,
    long: FxHashMap<String, T>,
}

impl<T> Default for Words<T> {
    /// With room for those of a usual page.
    fn default() -> Self {
        Self {
            short: FxHashMap::with_capacity_and_hasher(100, Default::default()),
            long: FxHashMap::default(),
        }
    }
}

impl<T> Words<T> {
    #[inline]
    pub fn get_or_make(&mut self, word: &Word, make: impl FnOnce(&str) -> T) -> &mut T {
        match word.long.is_empty() {
            true => self.short.entry(word.short).or_insert_with(|| make(&word.text())),
            false => self.long.entry(word.text()).or_insert_with_key(|text| make(text)),
        }
    }
}
