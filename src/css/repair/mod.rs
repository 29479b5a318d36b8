//! What to tell someone whose selector is not what they meant.

pub(super) mod hints;
