//! The library, for JavaScript.
