//! What goes past the parser, straight into the draft. The parser gets a stand-in, and the sink swaps it back.

use std::cell::Cell;
use std::ops::Range;

use html5ever::tendril::StrTendril;
use html5ever::{Attribute, QualName, local_name, ns};

use super::handle::Name;

#[derive(Default)]
pub(super) struct Passed<'a> {
    /// The start tag at hand: its name in HTML, and the place of its attributes.
    pub tag: Cell<Option<(&'a Name, Range<u32>)>>,
    /// The place of the text that the parser was last given a stand-in for.
    pub text: Cell<Option<Range<u32>>>,
    /// Makes the next comment a processing instruction.
    pub target: Cell<Option<StrTendril>>,
}

/// One attribute that stands for those at `place` in the draft. No other has an empty name.
pub(super) fn stand_in(place: Range<u32>) -> Attribute {
    // Seven bits at a time, to be ASCII. Eight bytes need no allocation, and hold what most pages need.
    let packed = u64::from(place.start) << 28 | place.len() as u64;
    let bytes = std::array::from_fn::<u8, 9, _>(|index| (packed >> (7 * index)) as u8 & 0x7F);
    let value = tendril(&bytes[..8 + usize::from(bytes[8] != 0)]);
    Attribute { name: QualName::new(None, ns!(), local_name!("")), value }
}

/// The place that `attributes` stand for, if they are a stand-in.
pub(super) fn place_in(attributes: &[Attribute]) -> Option<Range<u32>> {
    let only = attributes.first().filter(|it| it.name.local == local_name!(""))?;
    let packed = only.value.bytes().rev().fold(0, |packed, byte| packed << 7 | u64::from(byte));
    let start = (packed >> 28) as u32;
    Some(start..start + (packed & 0xFFF_FFFF) as u32)
}

/// The text came in as UTF-8, and tokens are split at ASCII.
pub(super) fn tendril(bytes: &[u8]) -> StrTendril {
    str::from_utf8(bytes).unwrap_or_default().into()
}
