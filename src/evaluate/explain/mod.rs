//! Why nothing matched.
