//! A style sheet's selectors.
