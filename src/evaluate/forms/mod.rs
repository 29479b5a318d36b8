//! What can be taken from a match.
