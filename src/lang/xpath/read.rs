//! From pest's tokens to the AST.

use std::cell::RefCell;
use std::iter::Peekable;

use pest::Parser;
use pest::iterators::Pairs;

use self::grammar::{Grammar, Rule};
use super::ast::{Expression, Kind, Predicate, Start, Step, Test};
use super::functions::Callee;
use super::repair::{self, Fault};
use crate::diagnostic::{Error, Span};
use crate::lang::syntax::{first_inner, span_of, unexpected};
use crate::options::{Locator, Options};
use crate::xpath::{Axis, Op};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/xpath.pest"]
    pub struct Grammar;
}

/// One level of a selector can be several of the XPath that is printed for it, and that has to read back.
const DEEPEST: usize = 200;

const REGEX_NAMESPACE: &str = "http://exslt.org/regular-expressions";

type Token<'s> = pest::iterators::Pair<'s, Rule>;
type Tokens<'s> = Peekable<Pairs<'s, Rule>>;
type Read<'s> = Result<Expression<'s>, Fault>;

pub(super) fn read<'s>(source: &'s str, options: &Options) -> Read<'s> {
    if let Some((at, _)) = repair::brackets(source).find(|&(_, depth)| depth > DEEPEST) {
        return Err(too_deep(at..at + 1));
    }
    repair::check_strings(source)?;
    let has_lead = options.row().is_some_and(|row| row.locator != Locator::Bare);
    let tokens = Grammar::parse(if has_lead { Rule::locator } else { Rule::xpath }, source)
        .map_err(|error| repair::malformed(unexpected(source, 0, &error, describe), source))?;
    // From the last to the first, so that those inside an expression are ready and nothing recurses.
    let reader = Reader { options, ready: RefCell::default() };
    for token in tokens.clone().flatten().rev().filter(|token| token.as_rule() == Rule::expression) {
        let (span, built) = (span_of(&token), reader.operation(&mut token.into_inner().peekable(), 0));
        let mut ready = reader.ready.borrow_mut();
        while ready.pop_if(|(start, _)| *start < span.end).is_some() {}
        ready.push((span.start, built));
    }
    reader.operand(&mut tokens.peekable())
}

fn describe(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::expression | Rule::path => "a path or a value",
        Rule::step | Rule::name_test => "a name",
        Rule::operator => "an operator",
        Rule::comma => "`,`",
        Rule::close_bracket => "`]`",
        Rule::close_parenthesis => "`)`",
        _ => return None,
    })
}

fn too_deep(span: Span) -> Fault {
    Error::limit(span, format!("the XPath is nested more than {DEEPEST} deep")).into()
}

/// For what the grammar rules out.
fn missing(span: Span) -> Fault {
    Error::syntax(span, "expected a path or a value").into()
}

/// The depth is checked as the tree grows, since all that follows recurses, and so does dropping it.
fn expression(kind: Kind<'_>, span: Span) -> Read<'_> {
    let mut whole = Expression { kind, span, depth: 0 };
    let inner = whole.operands().iter().chain(whole.predicates().map(|predicate| &predicate.test));
    whole.depth = inner.map(|part| part.depth + 1).max().unwrap_or(0);
    if whole.depth > DEEPEST { Err(too_deep(whole.span)) } else { Ok(whole) }
}

/// Takes the next token if it is an operator that `is_wanted`.
fn operator(tokens: &mut Tokens<'_>, is_wanted: impl Fn(Op) -> bool) -> Option<Op> {
    let next = tokens.peek().filter(|token| token.as_rule() == Rule::operator)?;
    let op = Op::written(next.as_str()).filter(|&op| is_wanted(op))?;
    tokens.next().and(Some(op))
}

struct Reader<'o, 's> {
    options: &'o Options,
    /// The expressions in brackets that have been read, each with its start. The first is last.
    ready: RefCell<Vec<(usize, Read<'s>)>>,
}

impl<'s> Reader<'_, 's> {
    /// An operand, and the operators after it that bind more tightly than `weakest`.
    fn operation(&self, tokens: &mut Tokens<'s>, weakest: u8) -> Read<'s> {
        let mut left = self.signed(tokens)?;
        while let Some(op) = operator(tokens, |op| op.strength() > weakest) {
            let start = left.span.start;
            let mut right = self.operation(tokens, op.strength())?;
            left = if matches!(op, Op::And | Op::Or | Op::Union) {
                let mut operands = vec![left];
                while operator(tokens, |next| next == op).is_some() {
                    operands.push(std::mem::replace(&mut right, self.operation(tokens, op.strength())?));
                }
                let span = start..right.span.end;
                operands.push(right);
                expression(Kind::Chain(op, operands), span)?
            } else {
                let span = start..right.span.end;
                expression(Kind::Binary(op, Box::new([left, right])), span)?
            };
        }
        Ok(left)
    }

    /// A minus binds less tightly than `|`, and more tightly than any other operator.
    fn signed(&self, tokens: &mut Tokens<'s>) -> Read<'s> {
        let signs: Vec<_> = std::iter::from_fn(|| tokens.next_if(|it| it.as_rule() == Rule::minus)).collect();
        if signs.is_empty() {
            return self.operand(tokens);
        }
        let mut operands = vec![self.operand(tokens)?];
        while operator(tokens, |op| op == Op::Union).is_some() {
            operands.push(self.operand(tokens)?);
        }
        let span = operands[0].span.start..operands[operands.len() - 1].span.end;
        let unsigned = match operands.len() {
            1 => operands.remove(0),
            _ => expression(Kind::Chain(Op::Union, operands), span.clone())?,
        };
        signs.iter().rev().try_fold(unsigned, |operand, sign| {
            expression(Kind::Negative(Box::new(operand)), span_of(sign).start..span.end)
        })
    }

    fn operand(&self, tokens: &mut Tokens<'s>) -> Read<'s> {
        match tokens.next() {
            Some(token) if token.as_rule() == Rule::path => self.path(token),
            Some(token) if token.as_rule() == Rule::expression => self.whole(token),
            other => Err(missing(other.map_or(0..0, |it| span_of(&it)))),
        }
    }

    fn whole(&self, token: Token<'s>) -> Read<'s> {
        let (span, mut ready) = (span_of(&token), self.ready.borrow_mut());
        let found = std::iter::from_fn(|| ready.pop()).find(|(start, _)| *start == span.start);
        found.map_or_else(|| Err(missing(span)), |(_, built)| built)
    }

    fn path(&self, token: Token<'s>) -> Read<'s> {
        let (span, first) = (span_of(&token), first_inner(&token));
        let mut tokens = token.into_inner();
        let mut start = match first.as_rule() {
            Rule::root | Rule::slashes => Start::Root,
            Rule::step if !is_function_call(&first) => Start::Context,
            _ => {
                tokens.next();
                let primary = self.primary(first)?;
                if tokens.peek().is_none() {
                    return Ok(primary);
                }
                Start::Nodes(Box::new(primary), Vec::new())
            }
        };
        let mut steps: Vec<Step<'s>> = Vec::new();
        for token in tokens {
            match token.as_rule() {
                Rule::step => steps.push(step(token)?),
                Rule::slashes if token.as_str() == "//" => {
                    steps.push(abbreviation(Axis::DescendantOrSelf, &token));
                }
                Rule::predicate => {
                    let predicate =
                        Predicate { span: span_of(&token), test: self.whole(first_inner(&token))? };
                    match (steps.last_mut(), &mut start) {
                        (Some(step), _) if step.is_abbreviated => return Err(repair::filtered_dots(step)),
                        (Some(Step { predicates, .. }), _) | (None, Start::Nodes(_, predicates)) => {
                            predicates.push(predicate);
                        }
                        (None, _) => {}
                    }
                }
                _ => {}
            }
        }
        expression(Kind::Path(start, steps), span)
    }

    fn primary(&self, token: Token<'s>) -> Read<'s> {
        let kind = match token.as_rule() {
            Rule::group => Kind::Group(Box::new(self.whole(first_inner(&token))?)),
            Rule::literal => Kind::Literal(literal(&token)),
            Rule::number => Kind::Number(token.as_str()),
            Rule::variable => Kind::Variable(&token.as_str()[1..]),
            _ => {
                let call = first_inner(&token);
                let (callee, mut given) = (self.callee(&first_inner(&call))?, Vec::new());
                for argument in arguments(&call) {
                    given.push(self.whole(argument)?);
                }
                Kind::Call(callee, given)
            }
        };
        expression(kind, span_of(&token))
    }

    fn callee(&self, token: &Token<'_>) -> Result<Callee, Fault> {
        let name = match token.as_str().split_once(':') {
            Some((prefix, local)) if self.options.namespace(prefix) == Some(REGEX_NAMESPACE) => {
                &["re:", local].concat()
            }
            _ => token.as_str(),
        };
        Callee::all()
            .find(|it| it.name() == name)
            .ok_or_else(|| repair::unknown_function(name, span_of(token)))
    }
}

fn arguments<'s>(call: &Token<'s>) -> impl Iterator<Item = Token<'s>> + use<'s> {
    call.clone().into_inner().filter(|token| token.as_rule() == Rule::expression)
}

fn is_function_call(step: &Token<'_>) -> bool {
    let call = first_inner(step);
    call.as_rule() == Rule::call && !repair::NODE_TYPES.contains(&first_inner(&call).as_str())
}

fn literal<'s>(token: &Token<'s>) -> &'s str {
    &token.as_str()[1..token.as_str().len() - 1]
}

fn abbreviation<'s>(axis: Axis, token: &Token<'s>) -> Step<'s> {
    Step { axis, test: Test::Node, predicates: Vec::new(), span: span_of(token), is_abbreviated: true }
}

fn step(token: Token<'_>) -> Result<Step<'_>, Fault> {
    let (span, mut axis, mut test) = (span_of(&token), Axis::Child, Test::Any);
    for part in token.clone().into_inner() {
        match (part.as_rule(), part.as_str()) {
            (Rule::dots, ".") => return Ok(abbreviation(Axis::Itself, &part)),
            (Rule::dots, _) => return Ok(abbreviation(Axis::Parent, &part)),
            (Rule::at, _) => axis = Axis::Attribute,
            (Rule::axis, _) => {
                let name = first_inner(&part);
                let known = Axis::ALL.into_iter().find(|axis| axis.name() == name.as_str());
                axis = known
                    .ok_or_else(|| repair::unknown_axis(name.as_str(), span_of(&name), token.as_str()))?;
            }
            (Rule::call, _) => test = node_type(&part)?,
            (_, "*") => {}
            (_, name) => test = Test::Name(name),
        }
    }
    Ok(Step { axis, test, predicates: Vec::new(), span, is_abbreviated: false })
}

fn node_type<'s>(call: &Token<'s>) -> Result<Test<'s>, Fault> {
    let (name, given) = (first_inner(call), arguments(call).collect::<Vec<_>>());
    let target = given.first().map(|argument| first_inner(&first_inner(argument)));
    Ok(match (name.as_str(), &given[..], target) {
        ("node", [], _) => Test::Node,
        ("text", [], _) => Test::Text,
        ("comment", [], _) => Test::Comment,
        ("processing-instruction", [], _) => Test::Instruction(None),
        ("processing-instruction", [only], Some(target))
            if target.as_rule() == Rule::literal && target.as_str() == only.as_str() =>
        {
            Test::Instruction(Some(literal(&target)))
        }
        _ => return Err(repair::not_a_node_test(name.as_str(), span_of(call))),
    })
}
