//! Reading XPath.
