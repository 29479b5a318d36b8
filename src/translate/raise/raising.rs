//! What all the rules share: the options, names, refusals and limits.

use std::cell::Cell;

use super::print::{Lack, Printer};
use super::selector::{Compound, Part};
use super::tools::{Syntax, Want, nearest_way};
use crate::base::vocabulary;
use crate::diagnostic::{AssumptionKind, Error, Reason, Span, Warnings, limits};
use crate::lang::xpath::Fault;
use crate::options::{Model, Options};

pub(super) type Raised<'s> = Result<Compound<'s>, Fault>;

/// A step can double the selector, so the parts of all that is built on the way are counted.
const MOST_PARTS: usize = 1 << 20;
const DEEPEST: usize = 4 * limits::NESTING;

pub(super) struct Raising<'r> {
    pub source: &'r str,
    pub options: &'r Options,
    pub model: Model,
    pub syntax: Syntax,
    pub warnings: &'r Warnings,
    /// Whether the path in hand starts at the context.
    pub is_relative: Cell<bool>,
    pub parts_built: Cell<usize>,
}

/// What is known of the element that a predicate is tried on.
#[derive(Clone, Copy)]
pub(super) struct Place<'a, 's> {
    pub is_below_root: bool,
    /// The siblings that `position()` counts, if it counts siblings.
    pub among: Option<&'a Compound<'s>>,
}

impl<'s> Raising<'_> {
    pub fn place<'a>(&self, name: Option<&str>, is_below_root: bool) -> Place<'a, 's> {
        let is_other = self.model.is_html && name.is_some_and(|name| !name.eq_ignore_ascii_case("html"));
        Place { is_below_root: is_below_root || is_other, among: None }
    }

    pub fn refuse(&self, span: &Span, what: &str, want: Want) -> Fault {
        let error = Error::not_expressible(span.clone(), ["CSS cannot ", what].concat());
        error.with_hint(nearest_way(want, self.options.tool)).into()
    }

    pub fn lacking(&self, lack: Lack, span: &Span) -> Fault {
        let (whose, reason) = match self.syntax {
            Syntax::Browser => ("CSS", Reason::NoExactForm),
            _ => ("this tool", Reason::ToolLimit),
        };
        let error =
            Error::not_expressible(span.clone(), format!("this needs {lack}, which {whose} does not have"));
        error.because(reason).with_hint(nearest_way(Want::Other, self.options.tool)).into()
    }

    pub fn print(&self, compound: &Compound<'s>, span: &Span) -> Result<String, Fault> {
        let namespace = if self.syntax.is_standard() && !self.model.is_html && !self.options.may_assume() {
            "|"
        } else {
            ""
        };
        let mut printer = Printer { syntax: self.syntax, namespace, out: String::new() };
        printer.selector(compound).map_err(|lack| self.lacking(lack, span))?;
        Ok(printer.out)
    }

    /// `compound`, if the tool can run it. If not, the fault is at `span`, which has just been added.
    pub fn checked(&self, compound: Compound<'s>, span: &Span) -> Raised<'s> {
        let compound = self.bounded(compound, span)?;
        compound.clone().into_list().iter().try_for_each(|member| self.print(member, span).map(drop))?;
        Ok(compound)
    }

    pub fn bounded(&self, compound: Compound<'s>, span: &Span) -> Raised<'s> {
        if self.fits(&compound, 0) {
            return Ok(compound);
        }
        Err(Error::limit(span.clone(), "the CSS would be too long or too deeply nested").into())
    }

    fn fits(&self, compound: &Compound<'_>, depth: usize) -> bool {
        let fits = |inner: &Compound<'_>| self.fits(inner, depth + 1);
        let count = |parts: usize| self.parts_built.update(|built| built + parts);
        count(1 + compound.parts.len() + compound.name.map_or(0, str::len) / 16);
        depth <= DEEPEST
            && compound.parts.iter().all(|part| match part {
                Part::Nth(_, _, inner) | Part::After(inner, _) => fits(inner),
                Part::Not(list) | Part::Is(list) => list.iter().all(fits),
                Part::Has(chains) => chains.iter().flatten().all(|(_, inner)| fits(inner)),
                Part::Attribute(name, comparison) => {
                    count((name.len() + comparison.map_or(0, |it| it.1.len())) / 16);
                    true
                }
                Part::Contains(text) => {
                    count(text.len() / 16);
                    true
                }
                Part::Never | Part::Scope | Part::Root => true,
            })
            && self.parts_built.get() <= MOST_PARTS
    }

    pub fn attribute_name(&self, name: &'s str, span: &Span) -> Result<&'s str, Fault> {
        if name.contains(':') {
            return Err(self.refuse(span, "bind a prefix", Want::Other));
        }
        if self.model.is_html && !self.model.is_browsers && name.chars().any(char::is_uppercase) {
            return Err(self.refuse(span, "tell capitals in this name apart, and XPath does", Want::Other));
        }
        Ok(name)
    }

    pub fn element(&self, name: &'s str, span: &Span) -> Raised<'s> {
        let (name, lower) = (self.attribute_name(name, span)?, name.to_ascii_lowercase());
        let assume =
            |kind, before, after| self.warnings.note_assumption(kind, || [before, name, after].concat());
        if !self.model.is_html
            && (self.syntax == Syntax::Nokogiri || (self.syntax.is_standard() && self.options.may_assume()))
        {
            assume(AssumptionKind::NoNamespace, "`<", " xmlns=\"…\">`");
        } else if self.model.adjusts_foreign_names && vocabulary::is_foreign_element(&lower) {
            assume(AssumptionKind::ForeignNames, "`<", ">`, which CSS finds and this XPath does not");
        } else if self.model.adjusts_foreign_names && !vocabulary::is_always_html(&lower) {
            assume(AssumptionKind::HtmlNames, "`<svg><", ">`");
        }
        Ok(Compound { name: Some(name), parts: Vec::new() })
    }
}
