//! Runs selectors on a document.
