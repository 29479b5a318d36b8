//! What the short style assumes. A lowering that could use an assumption asks for it, and asking
//! records it for the report.

use super::{Lowering, NameMatch, Subject};
use crate::base::vocabulary;
use crate::diagnostic::{AssumptionKind, Span};
use crate::lang::css::ast::{Combinator, Kind, Name, Prefix, Selector};
use crate::lang::css::pseudo::Pseudo;
use crate::lang::css::read::lower_case;
use crate::xpath::Expr;

impl Lowering<'_> {
    pub(super) fn assumes(&self, kind: AssumptionKind, fails_on: impl FnOnce() -> String) -> bool {
        let may = self.may_assume;
        if may {
            self.warnings.note_assumption(kind, fails_on);
        }
        may
    }

    /// Whether an element of this name can be taken for HTML's.
    pub(super) fn assumes_html(&self, name: &Name<'_>) -> bool {
        let (Prefix::Unstated, Some(local)) = (&name.prefix, &name.local) else { return false };
        let before = self.in_foreign.partition_point(|span| span.end <= name.span.start);
        self.may_assume
            && self.model.is_html
            && self.options.namespace("").is_none()
            && vocabulary::is_html_element(&lower_case(local))
            && !self.in_foreign.get(before).is_some_and(|span| span.contains(&name.span.start))
            && self.assumes(AssumptionKind::HtmlNames, || format!("`<{}>` inside `<svg>`", lower_case(local)))
    }

    /// The test for `name`, if a bare name test finds HTML's elements and the name can be taken for theirs.
    pub(super) fn tidy_name(&self, name: &Name<'_>) -> Option<NameMatch> {
        let local = lower_case(name.local.as_ref().filter(|_| self.may_assume)?);
        (self.model.has_plain_html && !vocabulary::is_always_html(&local) && self.assumes_html(name))
            .then(|| self.plain_name(&local))
    }

    /// Whether the subject is an element of HTML.
    pub(super) fn is_subject_html(&self, subject: Subject<'_, '_>) -> Expr {
        match self.is_html(subject.local_name()) {
            Expr::TRUE => Expr::TRUE,
            _ if subject.is_html || subject.name.is_some_and(|name| self.assumes_html(name)) => Expr::TRUE,
            test => test,
        }
    }
}

/// The places of the names that a selector list itself puts inside SVG or MathML, in order.
pub(in crate::lang::css) fn names_in_foreign(list: &[Selector<'_>]) -> Vec<Span> {
    let mut found = Vec::new();
    list.iter().for_each(|selector| _ = collect(selector, false, &mut found));
    found.sort_by_key(|span| span.start);
    found
}

/// Returns whether the selector's subject is in there. `is_in` says so of what stands to its left.
fn collect(selector: &Selector<'_>, mut is_in: bool, found: &mut Vec<Span>) -> bool {
    // A name of both languages, as the `a` of `a > path`, is in there if what follows it is.
    let mut undecided: Vec<Span> = Vec::new();
    for compound in selector.compounds() {
        let name = compound.type_selector();
        let local = name.and_then(|name| name.local.as_deref()).map(lower_case).unwrap_or_default();
        let is_foreign = vocabulary::is_foreign_element(&local);
        is_in |= is_foreign;
        for part in compound.parts {
            let Kind::PseudoClass(pseudo, argument) = &part.kind else { continue };
            let mut holds_foreign = false;
            for inner in argument.selectors() {
                let is_inner_in = collect(inner, is_in, found);
                is_in |= is_inner_in && matches!(pseudo, Pseudo::Is | Pseudo::Where | Pseudo::AnyCompound);
                holds_foreign |= is_inner_in && *pseudo == Pseudo::Has && !names_top(inner);
            }
            found.extend(name.filter(|_| holds_foreign).map(|name| name.span.clone()));
        }
        if is_foreign && !matches!(&*local, "svg" | "math") {
            found.append(&mut undecided);
        } else if is_foreign
            || compound.link == Some(Combinator::Descendant) && vocabulary::is_always_html(&local)
        {
            undecided.clear();
        }
        let is_shared = matches!(&*local, "a" | "title" | "script" | "style" | "font");
        if is_in { &mut *found } else { &mut undecided }
            .extend(name.filter(|_| is_in || is_shared).map(|it| it.span.clone()));
    }
    is_in
}

/// Whether the selector has `svg` or `math` in it, and so enters them from outside.
fn names_top(selector: &Selector<'_>) -> bool {
    let mut names = selector.compounds().filter_map(|compound| compound.type_selector()?.local.as_deref());
    names.any(|name| name.eq_ignore_ascii_case("svg") || name.eq_ignore_ascii_case("math"))
}
