//! Answers of real engines, recorded so that these tests need only Rust.
