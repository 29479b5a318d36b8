//! What is taken from a match.
