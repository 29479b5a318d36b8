//! Which siblings are "of the same type". XPath 1.0 cannot compare a sibling's name with the
//! context node's, so the name has to be known some other way.

use crate::diagnostic::{Hint, Span, hint};
use crate::lang::css::ast::{Kind, Name, Prefix};
use crate::lang::css::lower::name::Namespace;
use crate::lang::css::lower::{Lowering, NameMatch, Subject};
use crate::lang::css::pseudo::Pseudo;
use crate::options::{Style, XPathVersion};
use crate::xpath::{Expr, Function};

impl Lowering<'_> {
    /// The subject's type, if its name settles both the local name and the namespace.
    pub fn own_type(&self, subject: Subject<'_, '_>) -> Option<NameMatch> {
        self.type_of(subject.name?)
    }

    fn type_of(&self, name: &Name<'_>) -> Option<NameMatch> {
        // In HTML, siblings with one name share a namespace: the parser takes it from the parent.
        let is_open = !self.model.is_html && self.element_namespace(&name.prefix, true) == Namespace::Any;
        let local = name.local.as_deref()?;
        let has_one_namespace =
            |names: &Vec<String>| names.iter().filter(|listed| local_part(listed) == local).nth(1).is_none();
        (!is_open || self.options.element_names.as_ref().is_some_and(has_one_namespace))
            .then(|| self.element_name(Some(name)))
    }

    /// `count` applied to the siblings of the subject's type.
    pub(super) fn count_same_type(
        &self,
        span: &Span,
        subject: Subject<'_, '_>,
        count: impl Fn(NameMatch) -> Expr,
    ) -> Expr {
        let x = self.x;
        if let Some(own) = self.own_type(subject) {
            return count(own);
        }
        if let constant @ (Expr::TRUE | Expr::FALSE) = count(NameMatch::ANY) {
            return constant;
        }
        if let Some(types) = self.alternative_types(subject).or_else(|| self.listed_types(subject)) {
            return x.any(
                types
                    .into_iter()
                    .take_while(|_| !x.is_full())
                    .map(|name| x.and(self.is_named(name), count(name))),
            );
        }
        if self.x.target.has_variables {
            let own = x.variable("element");
            let name_of = |node| x.call(Function::NodeName, [node]);
            let test = count(NameMatch::checking(x.equal(name_of(Expr::CONTEXT), name_of(own))));
            return x.bind(own, Expr::CONTEXT, test);
        }
        let or_else = hint!(
            "list the document's names (",
            Hint::named("element-names"),
            ")",
            x.advising(", or use ", XPathVersion::V2, "")
        );
        let if_tidy = match self.options.any_namespace && x.is_plain {
            true => hint!("if the document has no default namespace, use ", Style::Short, "; or "),
            false => hint!(""),
        };
        match subject.local_name() {
            Some(_) => self.refuse(
                span,
                "needs to know the element's namespace: XPath 1.0 cannot compare it with a sibling's",
                hint!(if_tidy, "name the namespace (", Hint::named("namespaces"), "), ", or_else),
            ),
            None => self.refuse(
                span,
                "needs an element name: XPath 1.0 cannot compare an element's name with a sibling's",
                hint!("write the name, as in `li:first-of-type`, ", or_else),
            ),
        }
    }

    /// The types in an `:is(h1, h2)` of the same compound.
    fn alternative_types(&self, subject: Subject<'_, '_>) -> Option<Vec<NameMatch>> {
        // Looking through all of a very long compound for each of its parts would be quadratic.
        subject.compound.iter().take(8).find_map(|part| match &part.kind {
            Kind::PseudoClass(Pseudo::Is | Pseudo::Where, argument) if argument.selectors().len() <= 64 => {
                let types = argument
                    .selectors()
                    .iter()
                    .map(|selector| self.type_of(selector.compounds().next_back()?.type_selector()?));
                types.collect()
            }
            _ => None,
        })
    }

    /// The types that the caller says the document has: `name`, `prefix|name` or `{uri}name`.
    fn listed_types(&self, subject: Subject<'_, '_>) -> Option<Vec<NameMatch>> {
        let is_xml = !self.model.is_html;
        let types = self.options.element_names.as_ref()?.iter().filter_map(|listed| {
            let prefixed = listed.split_once(['|', ':']).filter(|_| is_xml);
            let (namespace, local) = match (expanded(listed), prefixed) {
                (Some((uri, local)), _) => (Namespace::of_uri(uri), local),
                (None, Some((prefix, local))) => (self.prefixed_namespace(prefix), local),
                (None, None) => (self.element_namespace(&Prefix::Unstated, true), listed.as_str()),
            };
            let is_possible = subject.local_name().is_none_or(|own| own.eq_ignore_ascii_case(local));
            is_possible.then(|| self.element_in(namespace, Some(local)))
        });
        Some(types.collect())
    }
}

fn local_part(listed: &str) -> &str {
    expanded(listed).or_else(|| listed.split_once(['|', ':'])).map_or(listed, |(_, local)| local)
}

/// The two parts of `{uri}name`. Either may have a brace, but a name only in HTML, which has no URI.
fn expanded(listed: &str) -> Option<(&str, &str)> {
    listed.strip_prefix("{}").map(|local| ("", local)).or_else(|| listed.strip_prefix('{')?.rsplit_once('}'))
}
