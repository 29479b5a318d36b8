//! Bounds and rare branches that the other tests do not reach.
