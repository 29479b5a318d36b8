//! Attribute names, in each kind of document and under each namespace option.

use super::name::Namespace;
use super::{Lowering, NameMatch};
use crate::base::vocabulary;
use crate::lang::css::ast::{Name, Prefix};
use crate::lang::css::read::lower_case;
use crate::options::Model;
use crate::xpath::{Axis, Expr};

impl Lowering<'_> {
    /// The attributes of `owners` that have the name. Only a `*` can find several on one.
    pub(super) fn attribute_nodes(&self, owners: Expr, name: &Name<'_>) -> Expr {
        if self.model.takes_names_as_written {
            return self.attributes(owners, self.name_as_written(name));
        }
        let namespace = match (&name.prefix, &name.local) {
            (Prefix::Unstated, None) => Namespace::Any,
            (prefix, _) => self.stated_namespace(prefix),
        };
        match name.local.as_deref() {
            Some(local) if !self.model.has_namespaces => {
                self.attributes_without_namespaces(owners, namespace, &lower_case(local))
            }
            Some(local) if self.model.is_html => {
                self.attributes_in_dom(owners, namespace, &lower_case(local))
            }
            local => self.attributes(owners, self.xml_name(namespace, local)),
        }
    }

    /// `::attr(name)`. As in parsel, a name without `|` is the name as the markup has it, so a
    /// colon in it may follow a prefix.
    pub(super) fn attributes_as_written(&self, owners: Expr, name: &Name<'_>) -> Expr {
        let x = self.x;
        let (Prefix::Unstated, Some(written)) = (&name.prefix, name.local.as_deref()) else {
            return self.attribute_nodes(owners, name);
        };
        if self.model.takes_names_as_written {
            return self.attributes_in_either_case(owners, written);
        }
        let lower = lower_case(written);
        let qualified = |name| self.attributes(owners, NameMatch::checking(x.qualified_name_is(name)));
        match self.model {
            Model { has_namespaces: false, .. } => self.attributes(owners, self.plain_name(&lower)),
            // html5lib's trees have prefixes of their own.
            Model { respells_names: true, .. } => x.union(
                self.attribute_nodes(owners, name),
                vocabulary::foreign_namespace(&lower).map_or(Expr::FALSE, |(uri, local)| {
                    self.attributes(owners, self.xml_name(Namespace::Uri(uri), Some(local)))
                }),
            ),
            _ if !written.contains(':') => self.attribute_nodes(owners, name),
            Model { is_html, .. } => qualified(if is_html { &lower } else { written }),
        }
    }

    fn attributes(&self, owners: Expr, name: NameMatch) -> Expr {
        self.step_to_name(owners, Axis::Attribute, name)
    }

    /// A browser gives some attributes a namespace on SVG and MathML. libxml2 keeps the prefix
    /// in the name, so the owner has to tell.
    fn attributes_without_namespaces(&self, owners: Expr, namespace: Namespace<'_>, lower: &str) -> Expr {
        let x = self.x;
        if matches!(namespace, Namespace::Unbound(_)) {
            return self.attributes_in_dom(owners, namespace, lower);
        }
        let on =
            |owner_test, name: &str| self.attributes(x.filter(owners, owner_test), self.plain_name(name));
        let plain = match namespace {
            Namespace::Uri(_) => Expr::FALSE,
            _ if vocabulary::foreign_namespace(lower).is_some() => on(self.is_html(None), lower),
            _ => on(Expr::TRUE, lower),
        };
        let foreign = vocabulary::NAMESPACED_ATTRIBUTES.iter().filter(|written| {
            vocabulary::foreign_namespace(written).is_some_and(|(uri, local)| {
                local == lower && [Namespace::Any, Namespace::Uri(uri)].contains(&namespace)
            })
        });
        foreign.fold(plain, |all, written| x.union(all, on(x.not(self.is_html(None)), written)))
    }

    fn attributes_in_dom(&self, owners: Expr, namespace: Namespace<'_>, lower: &str) -> Expr {
        let x = self.x;
        let names = match self.spellings(lower, vocabulary::foreign_attribute(lower)) {
            Ok(names) => names,
            Err(refusal) => return refusal,
        };
        if namespace != Namespace::None {
            return x.union_of(
                names.iter().map(|name| self.attributes(owners, self.xml_name(namespace, Some(name)))),
            );
        }
        let test = x.html_attribute_test(&names[0]).filter(|_| names.len() == 1);
        let name = test.map_or_else(
            // A parser puts no other name in a namespace, and a local name has its colon only in none.
            || NameMatch::checking(x.any(names.iter().map(|name| x.local_name_is(name)))),
            NameMatch::testing,
        );
        self.attributes(owners, name)
    }
}
