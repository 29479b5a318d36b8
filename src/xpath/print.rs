//! From tree to text. Only this file knows about parentheses and abbreviations.

use std::fmt::Write;

use super::symbol::spelling;
use super::tree::{Axis, Builder, Expr, Node, NodeTest, Op, Text};
use super::{Function, literal};
use crate::diagnostic::{Error, limits};

impl Builder {
    /// Prints `selection`, a node-set. `source` is the selector, for the spans of errors.
    /// `prefix` is written in place of a `descendant-or-self::` that one of its paths starts with.
    /// With the text come the namespace prefixes in it.
    pub fn print(
        &self,
        selection: Expr,
        source: &str,
        prefix: Option<&str>,
    ) -> Result<(String, Vec<String>), Error> {
        self.print_in(selection, source, prefix, false)
    }

    /// The same for an XPath that the user wrote, of any type. Its steps stay as they are.
    pub fn print_as_written(&self, whole: Expr, source: &str) -> Result<(String, Vec<String>), Error> {
        self.print_in(whole, source, None, true)
    }

    fn print_in(
        &self,
        selection: Expr,
        source: &str,
        prefix: Option<&str>,
        is_as_written: bool,
    ) -> Result<(String, Vec<String>), Error> {
        let mut printer = Printer {
            builder: self,
            is_as_written,
            prefix,
            namespace_prefixes: Vec::new(),
            is_in_predicate: false,
            nodes: &self.nodes.borrow(),
            arguments: &self.arguments.borrow(),
            text: &self.text.borrow(),
            pending: Vec::with_capacity(32),
            out: String::with_capacity(512),
        };
        match printer.expr(selection, 0) {
            Ok(()) if printer.out.len() <= limits::OUTPUT_BYTES => {
                Ok((printer.out, printer.namespace_prefixes.into_iter().map(str::to_owned).collect()))
            }
            Ok(()) | Err(Stop::TooLong) => Err(limits::output_too_long(source)),
            Err(Stop::Refused(index)) => Err(self.refusals.borrow()[index as usize].clone()),
            Err(Stop::Unspellable(c)) => {
                let span = source.find(c).map_or(0..source.len(), |start| start..start + c.len_utf8());
                Err(Error::not_expressible(
                    span,
                    format!("XPath has no way to write the character U+{:04X}", u32::from(c)),
                ))
            }
        }
    }
}

enum Stop {
    TooLong,
    Refused(u32),
    Unspellable(char),
}

/// How tightly a path, a call or a literal binds: tighter than any operator.
const PRIMARY: u8 = 8;

struct Printer<'t> {
    builder: &'t Builder,
    is_as_written: bool,
    prefix: Option<&'t str>,
    /// Sorted.
    namespace_prefixes: Vec<&'t str>,
    is_in_predicate: bool,
    nodes: &'t [Node],
    arguments: &'t [Expr],
    text: &'t str,
    /// The rest of the chains being printed. Paths and operator chains lean left and can be as
    /// long as the selector, so they are walked here and not on the call stack.
    pending: Vec<Expr>,
    out: String,
}

impl<'t> Printer<'t> {
    fn node(&self, expr: Expr) -> Node {
        self.nodes[expr.0 as usize]
    }

    fn text(&self, text: Text) -> &'t str {
        &self.text[text.start as usize..text.end as usize]
    }

    fn next_pending(&mut self, base: usize) -> Option<Expr> {
        if self.pending.len() > base { self.pending.pop() } else { None }
    }

    /// Prints `expr`, in parentheses if it binds less tightly than `needed`.
    fn expr(&mut self, expr: Expr, needed: u8) -> Result<(), Stop> {
        if self.out.len() > limits::OUTPUT_BYTES {
            return Err(Stop::TooLong);
        }
        match self.node(expr) {
            Node::True => self.out.push_str("true()"),
            Node::False => self.out.push_str("false()"),
            Node::Context => self.out.push('.'),
            // Before an operator, `/` would take it for a name.
            Node::Root if self.is_as_written && needed == 0 => self.out.push('/'),
            Node::Root => self.out.push_str("/self::node()"),
            Node::Integer(value) => _ = write!(self.out, "{value}"),
            Node::Literal(text) => {
                let text = self.text(text);
                literal::write(&mut self.out, text).map_err(Stop::Unspellable)?
            }
            Node::Decimal(digits) => self.out.push_str(self.text(digits)),
            Node::TextTest { spelled, .. } => self.expr(spelled, needed)?,
            Node::Variable(name) => self.out.extend(["$", self.text(name)]),
            Node::Call { function, arguments } => {
                self.call(function, &self.arguments[arguments.start as usize..arguments.end as usize])?
            }
            Node::Negative(operand) => {
                self.out.push('-');
                self.expr(operand, PRIMARY)?;
            }
            Node::Group(inner) => self.parenthesized(inner)?,
            Node::Binary { op, .. } if spelling(op).1 < needed => self.parenthesized(expr)?,
            Node::Binary { op, .. } => self.operators(expr, op)?,
            Node::Step { .. } | Node::Predicate { .. } => self.path(expr)?,
            Node::For { .. } if needed > 0 => self.parenthesized(expr)?,
            Node::For { variable, value, body } => {
                for (keyword, operand) in [("for ", variable), (" in ", value), (" return ", body)] {
                    self.out.push_str(keyword);
                    self.expr(operand, 1)?;
                }
            }
            Node::Refusal(index) => return Err(Stop::Refused(index)),
        }
        Ok(())
    }

    fn parenthesized(&mut self, inner: Expr) -> Result<(), Stop> {
        self.out.push('(');
        self.expr(inner, 0)?;
        self.out.push(')');
        Ok(())
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> Result<(), Stop> {
        self.name(function.name());
        self.out.push('(');
        for (index, &argument) in arguments.iter().enumerate() {
            if index > 0 {
                self.out.push_str(", ");
            }
            self.expr(argument, 0)?;
        }
        self.out.push(')');
        Ok(())
    }

    /// Queues the right operands of a chain of `op`, and returns its first operand.
    fn unchain(&mut self, mut chain: Expr, op: Op) -> Expr {
        while let Node::Binary { op: found, left, right } = self.node(chain)
            && found == op
        {
            self.pending.push(right);
            chain = left;
        }
        chain
    }

    fn operators(&mut self, chain: Expr, op: Op) -> Result<(), Stop> {
        let (symbol, strength) = spelling(op);
        let (left_needs, right_needs) = match op {
            Op::Or | Op::And | Op::Union => (strength, strength),
            Op::Add | Op::TightAdd | Op::Subtract | Op::Multiply | Op::Divide | Op::Modulo => {
                (strength, strength + 1)
            }
            // XPath 2.0 does not let comparisons chain.
            _ => (spelling(Op::Add).1, spelling(Op::Add).1),
        };
        let base = self.pending.len();
        let first = match self.node(chain) {
            Node::Binary { left, right, .. } if left_needs > strength => {
                self.pending.push(right);
                left
            }
            _ => self.unchain(chain, op),
        };
        self.expr(first, left_needs)?;
        while let Some(operand) = self.next_pending(base) {
            self.out.push_str(symbol);
            self.expr(operand, right_needs)?;
        }
        Ok(())
    }

    fn path(&mut self, mut start: Expr) -> Result<(), Stop> {
        let base = self.pending.len();
        while let Node::Step { from: before, .. } | Node::Predicate { on: before, .. } = self.node(start) {
            self.pending.push(start);
            start = before;
        }
        let mut separator = match start {
            Expr::CONTEXT if self.predicate_follows(base) => {
                self.out.push_str("self::node()");
                "/"
            }
            Expr::CONTEXT => "",
            Expr::ROOT if !self.predicate_follows(base) => "/",
            _ => self.expr(start, PRIMARY).map(|()| "/")?,
        };
        while let Some(piece) = self.next_pending(base) {
            match self.node(piece) {
                Node::Step { from, axis, test } => {
                    self.out.push_str(separator);
                    let is_first = std::mem::replace(&mut separator, "/").is_empty();
                    if self.has_abbreviation(from, axis, test, base) {
                        self.out.push_str(if is_first { "./" } else { "" });
                        if axis == Axis::Descendant {
                            self.out.push('/');
                            self.step(Axis::Child, test, base)?;
                        }
                        continue;
                    }
                    if axis == Axis::Child && self.child_axis_needs_spelling(from, test) {
                        self.out.push_str("child::");
                    }
                    match self
                        .prefix
                        .filter(|_| is_first && axis == Axis::DescendantOrSelf && !self.is_in_predicate)
                    {
                        Some(prefix) => {
                            self.out.push_str(prefix);
                            self.step(Axis::Child, test, base)?;
                        }
                        None => self.step(axis, test, base)?,
                    }
                }
                Node::Predicate { test, split, .. } => {
                    self.predicates(test, split && !self.builder.target.confuses_predicates)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Whether the plain style writes this step with `//`, which is `/descendant-or-self::node()/`.
    fn has_abbreviation(&self, from: Expr, axis: Axis, test: NodeTest, base: usize) -> bool {
        let mut predicates = self.pending[base..].iter().rev().map_while(|&next| match self.node(next) {
            Node::Predicate { test, split, .. } => Some((test, split)),
            _ => None,
        });
        let x = self.builder;
        (x.is_plain || self.is_as_written)
            && match axis {
                Axis::DescendantOrSelf => {
                    test == NodeTest::Node
                        && self.pending.len() > base
                        && predicates.next().is_none()
                        && !self.out.ends_with("//")
                }
                _ if self.is_as_written => false,
                // A position would count among siblings, and only a split predicate reads none.
                Axis::Descendant => {
                    predicates.clone().all(|(_, split)| split)
                        && (self.is_in_predicate
                            || x.slashes_reach_all(from, predicates.map(|(test, _)| test)))
                }
                _ => false,
            }
    }

    /// After a comma, sxd-xpath reads `*` and names such as `div` as operators. After a
    /// leading slash, libxml2 before 2.10 takes only ASCII names.
    fn child_axis_needs_spelling(&self, from: Expr, test: NodeTest) -> bool {
        let may_be_misread = |is_misread: fn(&str) -> bool| match test {
            _ if !self.is_as_written => true,
            NodeTest::Name(name) => is_misread(self.text(name)),
            _ => test == NodeTest::Any && is_misread("*"),
        };
        let is_operator = |name: &str| ["*", "and", "or", "div", "mod"].iter().any(|it| name.starts_with(it));
        match from {
            Expr::ROOT => may_be_misread(|name| !name.is_ascii()),
            Expr::CONTEXT => self.out.ends_with(", ") && may_be_misread(is_operator),
            _ => false,
        }
    }

    fn predicate_follows(&self, base: usize) -> bool {
        self.pending[base..].last().is_some_and(|&next| matches!(self.node(next), Node::Predicate { .. }))
    }

    fn step(&mut self, axis: Axis, test: NodeTest, base: usize) -> Result<(), Stop> {
        if (axis, test) == (Axis::Parent, NodeTest::Node) && !self.predicate_follows(base) {
            self.out.push_str("..");
            return Ok(());
        }
        match axis {
            Axis::Child => {}
            Axis::Attribute => self.out.push('@'),
            _ => self.out.extend([axis.name(), "::"]),
        }
        match test {
            NodeTest::Any => self.out.push('*'),
            NodeTest::Node => self.out.push_str("node()"),
            NodeTest::Text => self.out.push_str("text()"),
            NodeTest::Comment => self.out.push_str("comment()"),
            NodeTest::Instruction(target) => {
                self.out.push_str("processing-instruction(");
                if let Some(target) = target.map(|it| self.text(it)) {
                    literal::write(&mut self.out, target).map_err(Stop::Unspellable)?;
                }
                self.out.push(')');
            }
            NodeTest::Name(name) => self.name(self.text(name)),
        }
        Ok(())
    }

    fn name(&mut self, name: &'t str) {
        self.out.push_str(name);
        if let Some(colon) = name.bytes().position(|byte| byte == b':')
            && let Err(place) = self.namespace_prefixes.binary_search(&&name[..colon])
        {
            self.namespace_prefixes.insert(place, &name[..colon]);
        }
    }

    fn predicates(&mut self, test: Expr, split: bool) -> Result<(), Stop> {
        let base = self.pending.len();
        let first = if split { self.unchain(test, Op::And) } else { test };
        self.out.push('[');
        let was_in_predicate = std::mem::replace(&mut self.is_in_predicate, true);
        self.expr(first, 0)?;
        self.is_in_predicate = was_in_predicate;
        self.out.push(']');
        while let Some(next) = self.next_pending(base) {
            self.predicates(next, split)?;
        }
        Ok(())
    }
}
