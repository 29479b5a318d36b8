//! Types, and the number of arguments.

use super::ast::{Expression, Kind, Start};
use super::functions::{Callee, MANY, Type};
use crate::diagnostic::Error;
use crate::xpath::{Function, Op};

/// `is_test` says that only the truth of `expression` is used.
pub(super) fn check(expression: &Expression<'_>, is_test: bool) -> Result<(), Error> {
    let operands = expression.operands();
    let are_tests = match &expression.kind {
        Kind::Group(_) => is_test,
        Kind::Chain(Op::Union, _) => {
            need_nodes(operands, "`|` joins nodes", "to join two conditions, write `or`")?;
            false
        }
        Kind::Chain(..) => true,
        Kind::Path(Start::Nodes(..), _) => {
            // `re:match()` has a refusal of its own.
            if matches!(operands[0].kind, Kind::Call(Callee::RegexMatch, _)) {
                check(&operands[0], false)?;
            }
            need_nodes(
                operands,
                "a step or a predicate follows nodes",
                "put the whole path inside the call",
            )?;
            false
        }
        Kind::Call(callee, _) => {
            check_call(expression, *callee, is_test)?;
            matches!(callee, Callee::Core(Function::Not | Function::Boolean))
        }
        _ => false,
    };
    for operand in operands {
        check(operand, are_tests)?;
    }
    for predicate in expression.predicates() {
        check(&predicate.test, true)?;
    }
    Ok(())
}

fn need_nodes(operands: &[Expression<'_>], rule: &str, hint: &str) -> Result<(), Error> {
    let other = operands.iter().find(|it| !matches!(it.result(), Type::Nodes | Type::Unknown));
    other.map_or(Ok(()), |other| {
        let message = format!("{rule}, but this is {}", other.result().described());
        Err(Error::syntax(other.span.clone(), message).with_hint(hint))
    })
}

fn check_call(call: &Expression<'_>, callee: Callee, is_test: bool) -> Result<(), Error> {
    let (name, given, arity) = (callee.name(), call.operands(), callee.arity());
    if !arity.contains(&u8::try_from(given.len()).unwrap_or(MANY)) {
        let wanted = match arity.into_inner() {
            (0, 0) => "no arguments".to_owned(),
            (1, 1) => "1 argument".to_owned(),
            (least, MANY) => format!("{least} or more arguments"),
            (least, most) if least == most => format!("{least} arguments"),
            (least, most) => format!("{least} or {most} arguments"),
        };
        let hint = (given.len() == 1 && callee.result() == Type::Boolean && callee.arity().contains(&2))
            .then(|| format!("the text to look in comes first: `{name}(., …)` or `{name}(@class, …)`"));
        let message = format!("`{name}()` takes {wanted}, but has {}", given.len());
        return Err(Error::syntax(call.span.clone(), message).with_any_hint(hint));
    }
    if callee == Callee::RegexMatch && !is_test {
        return Err(Error::not_expressible(call.span.clone(), "`re:match()` is read only as a test")
            .with_hint("select the text, and take the groups from it in your own program"));
    }
    if callee.takes_nodes() {
        need_nodes(given, &format!("`{name}()` takes nodes"), "give it a path, without quotes")?;
    }
    Ok(())
}
