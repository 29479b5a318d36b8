//! The text as the tokenizer reads it. Its own reader works out how to search at every call.

use std::convert::Infallible;

pub(super) struct Input<'t>(pub &'t [u8]);

impl html5gum::Reader for Input<'_> {
    type Error = Infallible;

    #[inline]
    fn read_byte(&mut self) -> Result<Option<u8>, Infallible> {
        Ok(self.0.split_off_first().copied())
    }

    #[inline]
    fn try_read_string(&mut self, wanted: &[u8], is_case_sensitive: bool) -> Result<bool, Infallible> {
        let is_it =
            |found: &[u8]| found == wanted || !is_case_sensitive && found.eq_ignore_ascii_case(wanted);
        let rest = self.0.split_at_checked(wanted.len()).filter(|(found, _)| is_it(found));
        Ok(rest.map(|(_, rest)| self.0 = rest).is_some())
    }

    /// Inlined, so that each state of the tokenizer compares with constants.
    #[inline(always)]
    fn read_until<'b>(
        &'b mut self,
        stops: &[u8],
        _: &'b mut [u8; 4],
    ) -> Result<Option<&'b [u8]>, Infallible> {
        let Some(&first) = self.0.first() else { return Ok(None) };
        let length = if is_among(first, stops) { 1 } else { length_before(self.0, stops) };
        Ok(self.0.split_off(..length))
    }
}

/// Without a branch, so that the compiler tests many bytes at once.
#[inline(always)]
fn is_among(byte: u8, stops: &[u8]) -> bool {
    let mut is_found = false;
    for &stop in stops {
        is_found |= stop == byte;
    }
    is_found
}

/// At least 1. The last few bytes of the text come one at a time.
#[inline(always)]
fn length_before(text: &[u8], stops: &[u8]) -> usize {
    let mut length = 0;
    while let Some(chunk) = text[length..].first_chunk::<16>() {
        let mut found = [0_u8; 16];
        for &stop in stops {
            for index in 0..16 {
                found[index] |= u8::from(chunk[index] == stop).wrapping_neg();
            }
        }
        match u128::from_le_bytes(found) {
            0 => length += 16,
            found => return length + found.trailing_zeros() as usize / 8,
        }
    }
    length.max(1)
}
