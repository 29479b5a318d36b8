//! Names as cssselect reads them: as written, whatever tree the XPath then runs on.

use std::borrow::Cow;

use super::name::Namespace;
use super::{Lowering, NameMatch};
use crate::lang::css::ast::{Name, Prefix};
use crate::lang::css::read::lower_case;
use crate::xpath::{Axis, Expr};

impl Lowering<'_> {
    pub(super) fn name_as_written(&self, name: &Name<'_>) -> NameMatch {
        let local = name.local.as_deref().map(|local| self.in_tree_case(local));
        match (&name.prefix, local.as_deref()) {
            (Prefix::Named(prefix), Some(local)) if !is_node_test(prefix) || !is_node_test(local) => {
                NameMatch::checking(self.x.qualified_name_is(&format!("{prefix}:{local}")))
            }
            (Prefix::Named(prefix), local) => self.xml_name(Namespace::Unbound(prefix), local),
            (Prefix::Any, local) | (_, local @ None) => self.xml_name(Namespace::Any, local),
            (_, Some(local)) => self.unprefixed(local),
        }
    }

    /// `::attr(name)`. parsel keeps the name's case even in HTML, where `getAttribute` does not.
    pub(super) fn attributes_in_either_case(&self, owners: Expr, written: &str) -> Expr {
        let named = |name| self.step_to_name(owners, Axis::Attribute, self.unprefixed(name));
        match self.in_tree_case(written) {
            Cow::Owned(lower) => self.x.union(named(written), named(&lower)),
            Cow::Borrowed(_) => named(written),
        }
    }

    fn in_tree_case<'n>(&self, name: &'n str) -> Cow<'n, str> {
        if self.model.ignores_case { lower_case(name) } else { Cow::Borrowed(name) }
    }

    fn unprefixed(&self, name: &str) -> NameMatch {
        if name.is_ascii() {
            self.plain_name(name)
        } else {
            NameMatch::checking(self.x.qualified_name_is(name))
        }
    }
}

/// For any other name cssselect tests `name()`, which reads the document's own prefix.
fn is_node_test(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_.-".contains(&byte))
}
