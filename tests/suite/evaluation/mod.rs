//! The evaluator, judged by sxd-xpath.
