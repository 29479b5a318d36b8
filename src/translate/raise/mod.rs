//! From XPath to CSS.
