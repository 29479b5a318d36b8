//! The specification's four tables for An+B, down to their parentheses and spaces.

use crate::diagnostic::{Reason, Span};
use crate::lang::css::ast::{Argument, Formula};
use crate::lang::css::lower::{Lowering, NameMatch, Subject, counted_tests};
use crate::lang::css::pseudo::{End, Pseudo, Siblings};
use crate::lang::css::use_css;
use crate::xpath::{Axis, Builder, Expr, Function, Op};

/// How one table writes a position.
struct Table {
    /// Where it is compared, or divided.
    position: Expr,
    /// Where the offset is subtracted from it.
    minuend: Expr,
    /// Whether the operands of `and` are in parentheses. An upper bound always is.
    grouped: bool,
}

/// Oga counts the siblings that the type selector matches, whatever it is.
pub(super) fn siblings_of_type(lowering: &Lowering<'_>, span: &Span, subject: Subject<'_, '_>) -> NameMatch {
    lowering.own_type(subject).unwrap_or_else(|| {
        let message = match subject.local_name() {
            Some(_) => "in Oga's dialect this counts siblings from every namespace; a browser counts those from the element's own",
            None => "without an element name, Oga's dialect counts every sibling here; a browser counts those of the same type",
        };
        lowering.warnings.add_for(Reason::OgaRule, span.clone(), message, use_css());
        lowering.element_name(subject.name)
    })
}

/// The tables of `:nth-child()` and `:nth-last-child()`, which count `siblings`.
pub(super) fn counted_position(
    lowering: &Lowering<'_>,
    pseudo: Pseudo,
    argument: &Argument<'_>,
    span: &Span,
    siblings: NameMatch,
) -> Expr {
    let x = lowering.x;
    x.all(counted_tests(pseudo, argument).map(|(end, formula)| {
        let passed = lowering.siblings_towards(end, siblings);
        if passed == Expr::FALSE {
            return passed;
        }
        let count = x.call(Function::Count, [passed]);
        let is_at = |position: i64| x.equal(count, x.integer(position - 1));
        let position = x.group(x.binary(count, Op::Add, x.integer(1)));
        let table = Table { position, minuend: position, grouped: end == End::Last };
        // `of S` is not Oga's, so its rules for `n` and `-n` do not reach there.
        let row = Some(pseudo).filter(|_| argument.selectors().is_empty());
        match row {
            Some(Pseudo::Nth(Siblings::All, End::First)) if is_minus_n(argument) => {
                let message =
                    "in Oga's dialect `:nth-child(-n)` selects every element; in a browser it selects none";
                lowering.warnings.add_for(Reason::OgaRule, span.clone(), message, use_css());
                table.pattern(x, Formula { step: 1, offset: 0 })
            }
            Some(Pseudo::Nth(Siblings::All, End::Last))
                if is_minus_n(argument) || prints_erratum(lowering, formula, span) =>
            {
                is_at(0)
            }
            _ if formula.step == 0 => is_at(formula.offset),
            _ => table.pattern(x, formula),
        }
    }))
}

/// The tables of `:nth-of-type()` and `:nth-last-of-type()`, which read `position()`.
pub(super) fn child_axis_position(
    lowering: &Lowering<'_>,
    pseudo: Pseudo,
    argument: &Argument<'_>,
    span: &Span,
) -> Expr {
    let x = lowering.x;
    let position = x.call(Function::Position, []);
    let last = x.call(Function::Last, []);
    x.all(counted_tests(pseudo, argument).map(|(end, formula)| {
        if end == End::First {
            let child_named_n = x.axis(Axis::Child, x.known_name("n"));
            return match formula {
                _ if is_minus_n(argument)
                    && prints_erratum(lowering, Formula { step: 1, offset: 0 }, span) =>
                {
                    x.equal(position, x.negative(child_named_n))
                }
                _ if prints_erratum(lowering, formula, span) => x.equal(position, child_named_n),
                Formula { step: 0, offset } => x.equal(position, x.integer(offset)),
                _ => Table { position, minuend: position, grouped: true }.pattern(x, formula),
            };
        }
        let is_at = |from_end: i64| x.equal(position, x.binary(last, Op::Subtract, x.integer(from_end - 1)));
        let from_end = |plus| x.group(x.binary(x.binary(last, Op::Subtract, position), plus, x.integer(1)));
        match formula {
            _ if is_minus_n(argument) || prints_erratum(lowering, formula, span) => is_at(0),
            Formula { step: 0, offset } => is_at(offset),
            _ => Table { position: from_end(Op::TightAdd), minuend: from_end(Op::Add), grouped: true }
                .pattern(x, formula),
        }
    }))
}

fn is_minus_n(argument: &Argument<'_>) -> bool {
    matches!(argument, Argument::Nth(nth) if nth.is_minus_n)
}

/// Whether `--verbatim` asks for the wrong row that the specification prints for `n`. Warns if so.
fn prints_erratum(lowering: &Lowering<'_>, formula: Formula, span: &Span) -> bool {
    let applies = lowering.options.verbatim && formula == Formula { step: 1, offset: 0 };
    if applies {
        let message = "this is printed verbatim, with an erratum of the specification that selects other elements than a browser does";
        lowering.warnings.add_for(Reason::OgaRule, span.clone(), message, use_css());
    }
    applies
}

impl Table {
    /// The row for a formula whose step is not zero.
    fn pattern(&self, x: &Builder, Formula { step, offset }: Formula) -> Expr {
        let divides =
            |value| x.equal(x.group(x.binary(value, Op::Modulo, x.integer(step.abs()))), x.integer(0));
        let grouped_if = |wanted, test| if wanted { x.group(test) } else { test };
        let (bound, offset) = match (step, offset) {
            (1.., 0) => return divides(self.position),
            // The specification's `A - (B % A)`, where B is the magnitude.
            (1.., ..0) => (Op::GreaterOrEqual, step - offset.abs() % step),
            (1.., _) => (Op::GreaterOrEqual, offset),
            (_, 1..) => (Op::LessOrEqual, offset),
            _ => return Expr::FALSE,
        };
        let in_bounds =
            grouped_if(self.grouped || step < 0, x.binary(self.position, bound, x.integer(offset)));
        let in_step = divides(x.group(x.binary(self.minuend, Op::Subtract, x.integer(offset))));
        x.and(in_bounds, grouped_if(self.grouped, in_step))
    }
}
