//! Names: which ones XPath can spell as a node test, and how to test for the others.

use super::Function;
use super::tree::{Axis, Builder, Expr, NodeTest, Text};

/// Letters that every engine takes in a name. Beyond these they differ: libxml2 follows the
/// fourth edition of XML, others the fifth, and browsers Unicode's categories.
pub(crate) fn is_name_start(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, '_' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ı' | 'Ĵ'..='ľ' | 'Ł'..='ň' | 'Ŋ'..='ž'
            | '\u{391}'..='\u{3A1}' | '\u{3A3}'..='\u{3CE}' // Greek
            | '\u{401}'..='\u{40C}' | '\u{40E}'..='\u{44F}' | '\u{451}'..='\u{45C}' // Cyrillic
            | '\u{5D0}'..='\u{5EA}' | '\u{621}'..='\u{63A}' | '\u{641}'..='\u{64A}' // Hebrew, Arabic
            | '\u{3041}'..='\u{3094}' | '\u{30A1}'..='\u{30FA}' // kana
            | '\u{4E00}'..='\u{9FA5}' | '\u{AC00}'..='\u{D7A3}') // Han, Hangul
}

fn is_spellable(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(is_name_start)
        && characters.all(|c| is_name_start(c) || c.is_ascii_digit() || c == '-' || c == '.')
}

impl Builder {
    /// `local` as a node test, if XPath can spell it.
    pub fn name_test(&self, local: &str) -> Option<NodeTest> {
        is_spellable(local).then(|| NodeTest::Name(self.store(&[local])))
    }

    /// `prefix:local`, or `prefix:*` without a local name, if XPath can spell it.
    pub fn prefixed_name_test(&self, prefix: &str, local: Option<&str>) -> Option<NodeTest> {
        (is_spellable(prefix) && local.is_none_or(is_spellable))
            .then(|| NodeTest::Name(self.store(&[prefix, ":", local.unwrap_or("*")])))
    }

    pub(super) fn has_prefix(&self, name: Text) -> bool {
        self.text.borrow()[name.start as usize..name.end as usize].contains(':')
    }

    /// A node test for a name in our own source.
    pub fn known_name(&self, name: &'static str) -> NodeTest {
        debug_assert!(is_spellable(name));
        NodeTest::Name(self.store(&[name]))
    }

    /// `@name`, for a name in our own source.
    pub fn known_attribute(&self, name: &'static str) -> Expr {
        self.axis(Axis::Attribute, self.known_name(name))
    }

    /// `@name`, for any name.
    pub fn attribute(&self, name: &str) -> Expr {
        match self.name_test(name) {
            Some(test) => self.axis(Axis::Attribute, test),
            None => self.filter(self.axis(Axis::Attribute, NodeTest::Any), self.qualified_name_is(name)),
        }
    }

    /// `local` as a node test for an attribute in a browser's HTML document. Firefox would put
    /// one with capitals in lower case.
    pub fn html_attribute_test(&self, local: &str) -> Option<NodeTest> {
        self.name_test(local).filter(|_| !local.bytes().any(|byte| byte.is_ascii_uppercase()))
    }

    pub fn local_name_is(&self, local: &str) -> Expr {
        self.equal(self.call(Function::LocalName, []), self.literal(local))
    }

    pub fn qualified_name_is(&self, name: &str) -> Expr {
        self.equal(self.call(Function::Name, []), self.literal(name))
    }

    pub fn namespace_is(&self, uri: &str) -> Expr {
        let own = self.call(Function::NamespaceUri, []);
        // In Chromium, no namespace does not equal the empty string.
        if uri.is_empty() { self.not(own) } else { self.equal(own, self.literal(uri)) }
    }

    /// The attribute `local` in the namespace `uri`, found without a prefix.
    pub fn attribute_in(&self, uri: &str, local: &str) -> Expr {
        let test = self.and(self.local_name_is(local), self.namespace_is(uri));
        self.filter(self.axis(Axis::Attribute, NodeTest::Any), test)
    }
}
