//! Element names, in each kind of document and under each namespace option.

use super::Lowering;
use super::html5lib;
use crate::base::vocabulary;
use crate::base::vocabulary::XML_NAMESPACE;
use crate::diagnostic::AssumptionKind;
use crate::lang::css::ast::{Name, Prefix};
use crate::lang::css::read::lower_case;
use crate::xpath::{Axis, Expr, Function, NodeTest};

/// A node test, and the predicate for what a node test cannot say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lang::css) struct NameMatch {
    pub test: NodeTest,
    pub check: Expr,
}

impl NameMatch {
    pub const ANY: Self = Self::checking(Expr::TRUE);

    pub const fn checking(check: Expr) -> Self {
        Self { test: NodeTest::Any, check }
    }

    pub fn testing(test: NodeTest) -> Self {
        Self { test, check: Expr::TRUE }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Namespace<'n> {
    Any,
    None,
    Uri(&'n str),
    /// Left for the engine to resolve.
    Unbound(&'n str),
}

impl<'n> Namespace<'n> {
    pub fn of_uri(uri: &'n str) -> Self {
        if uri.is_empty() { Self::None } else { Self::Uri(uri) }
    }
}

impl<'l> Lowering<'l> {
    /// `None` is a compound without a type selector.
    pub fn element_name(&self, name: Option<&Name<'_>>) -> NameMatch {
        if let Some(name) = name.filter(|_| self.model.takes_names_as_written) {
            return self.name_as_written(name);
        }
        if let Some(tidy) = name.and_then(|name| self.tidy_name(name)) {
            return tidy;
        }
        let local = name.and_then(|name| name.local.as_deref());
        let prefix = name.map_or(&Prefix::Unstated, |name| &name.prefix);
        self.element_in(self.element_namespace(prefix, local.is_some()), local)
    }

    pub(super) fn element_namespace<'n>(&self, prefix: &'n Prefix<'_>, has_local_name: bool) -> Namespace<'n>
    where
        'l: 'n,
    {
        match (prefix, self.options.namespace("")) {
            (Prefix::Unstated, Some(uri)) => Namespace::of_uri(uri),
            (Prefix::Unstated, None)
                if !has_local_name || self.model.is_html || self.is_in_any_namespace() =>
            {
                Namespace::Any
            }
            _ => self.stated_namespace(prefix),
        }
    }

    /// Whether, in XML, a name without a prefix matches in any namespace.
    pub(super) fn is_in_any_namespace(&self) -> bool {
        self.options.any_namespace
            && !self.assumes(AssumptionKind::NoNamespace, || "a default namespace (`xmlns=\"…\"`)".to_owned())
    }

    pub(super) fn stated_namespace<'n>(&self, prefix: &'n Prefix<'_>) -> Namespace<'n>
    where
        'l: 'n,
    {
        match prefix {
            Prefix::Unstated | Prefix::Empty => Namespace::None,
            Prefix::Any => Namespace::Any,
            Prefix::Named(prefix) => self.prefixed_namespace(prefix),
        }
    }

    pub(super) fn prefixed_namespace<'n>(&self, prefix: &'n str) -> Namespace<'n>
    where
        'l: 'n,
    {
        match self.options.namespace(prefix) {
            Some(uri) => Namespace::of_uri(uri),
            // Every document binds `xml`, but browsers and sxd-xpath do not.
            None if prefix == "xml" && (!self.spelling.keeps_xml_prefix() || self.options.tool.is_some()) => {
                Namespace::Uri(XML_NAMESPACE)
            }
            None => Namespace::Unbound(prefix),
        }
    }

    pub(super) fn element_in(&self, namespace: Namespace<'_>, local: Option<&str>) -> NameMatch {
        let x = self.x;
        if !self.model.is_html || self.model.takes_names_as_written {
            return self.xml_name(namespace, local);
        }
        let lower = local.map(lower_case);
        let name = match lower.as_deref() {
            local if matches!(namespace, Namespace::Unbound(_)) => {
                return self
                    .xml_name(namespace, local.map(|local| vocabulary::svg_element(local).unwrap_or(local)));
            }
            None => NameMatch::ANY,
            Some(local) if !self.model.has_namespaces => self.plain_name(local),
            // A browser's name test finds only HTML elements.
            Some(local)
                if self.model.has_plain_html
                    && vocabulary::is_always_html(local)
                    && namespace == Namespace::Any =>
            {
                self.plain_name(local)
            }
            Some(local) => {
                let has_one = |names: Vec<String>| x.any(names.iter().map(|name| x.local_name_is(name)));
                NameMatch::checking(
                    self.spellings(local, vocabulary::svg_element(local))
                        .map_or_else(|refusal| refusal, has_one),
                )
            }
        };
        let in_namespace = match namespace {
            Namespace::Uri(uri) => self.is_in_namespace(uri),
            Namespace::None if self.model.omits_html_namespace => Expr::FALSE,
            Namespace::None => x.namespace_is(""),
            _ => Expr::TRUE,
        };
        NameMatch { check: x.and(name.check, in_namespace), ..name }
    }

    /// The local names that an HTML5 parser may have made of `lower`, or a refusal. It gives some
    /// names of SVG and MathML capitals, which selectors ignore.
    pub(super) fn spellings(&self, lower: &str, with_capitals: Option<&str>) -> Result<Vec<String>, Expr> {
        if with_capitals.is_some() || !self.model.respells_names {
            return Ok(with_capitals.into_iter().chain([lower]).map(str::to_owned).collect());
        }
        html5lib::spellings(lower).ok_or_else(|| {
            let span =
                self.source.find(lower).map_or(0..self.source.len(), |start| start..start + lower.len());
            self.refuse(
                &span,
                "has a name that html5lib may respell in too many ways",
                "for Nokogiri::HTML5, or for a browser, test with `local-name()` in XPath of your own",
            )
        })
    }

    /// A name in a tree without namespaces.
    pub(super) fn plain_name(&self, name: &str) -> NameMatch {
        self.x
            .name_test(name)
            .map_or_else(|| NameMatch::checking(self.x.qualified_name_is(name)), NameMatch::testing)
    }

    pub(super) fn xml_name(&self, namespace: Namespace<'_>, local: Option<&str>) -> NameMatch {
        let x = self.x;
        let has_local_name = || local.map_or(Expr::TRUE, |local| x.local_name_is(local));
        let in_namespace = |uri| NameMatch::checking(x.and(has_local_name(), x.namespace_is(uri)));
        match namespace {
            Namespace::Any => NameMatch::checking(has_local_name()),
            Namespace::None => local
                .and_then(|local| x.name_test(local))
                .map_or_else(|| in_namespace(""), NameMatch::testing),
            Namespace::Uri(uri) => in_namespace(uri),
            Namespace::Unbound(prefix) => {
                match (x.prefixed_name_test(prefix, local), x.prefixed_name_test(prefix, None)) {
                    (Some(test), _) => NameMatch::testing(test),
                    (None, Some(test)) => NameMatch { test, check: has_local_name() },
                    (None, None) => {
                        let has_prefix = x.call(
                            Function::StartsWith,
                            [x.call(Function::Name, []), x.joined_literal(&[prefix, ":"])],
                        );
                        NameMatch::checking(x.and(has_prefix, has_local_name()))
                    }
                }
            }
        }
    }

    /// Whether the context node has the name.
    pub fn is_named(&self, name: NameMatch) -> Expr {
        let passes =
            if name.test == NodeTest::Any { Expr::TRUE } else { self.x.axis(Axis::Itself, name.test) };
        self.x.and(passes, name.check)
    }

    /// The nodes on `axis` that have the name.
    pub fn step_to_name(&self, from: Expr, axis: Axis, name: NameMatch) -> Expr {
        self.x.filter(self.x.step(from, axis, name.test), name.check)
    }
}
