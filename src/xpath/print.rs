//! From tree to text. Only this file knows about quotes and parentheses.

use std::fmt::Write;

use super::Function;
use super::tree::{Axis, Builder, Expr, Node, NodeTest, Op, Text};
use crate::error::Error;
use crate::limits;

impl Builder {
    /// Prints `selection`, a node-set. `source` is the selector, for the spans of errors.
    pub fn print(&self, selection: Expr, source: &str) -> Result<String, Error> {
        let selection = match selection {
            Expr::FALSE => self.spelled_predicate(self.axis(Axis::Itself, NodeTest::Any), Expr::FALSE),
            _ => selection,
        };
        let mut printer = Printer {
            nodes: &self.nodes.borrow(),
            text: &self.text.borrow(),
            pending: Vec::with_capacity(32),
            out: String::with_capacity(256),
        };
        match printer.expr(selection, 0) {
            Ok(()) if printer.out.len() <= limits::OUTPUT_BYTES => Ok(printer.out),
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

fn spelling(op: Op) -> (&'static str, u8) {
    match op {
        Op::Or => (" or ", 1),
        Op::And => (" and ", 2),
        Op::Equal => (" = ", 3),
        Op::TightEqual => ("=", 3),
        Op::NotEqual => (" != ", 3),
        Op::Less => (" < ", 4),
        Op::LessOrEqual => (" <= ", 4),
        Op::Greater => (" > ", 4),
        Op::GreaterOrEqual => (" >= ", 4),
        Op::Add => (" + ", 5),
        Op::TightAdd => ("+", 5),
        Op::Subtract => (" - ", 5),
        Op::Modulo => (" mod ", 6),
        Op::Union => (" | ", 7),
    }
}

fn axis_prefix(axis: Axis) -> &'static str {
    match axis {
        Axis::Ancestor => "ancestor::",
        Axis::AncestorOrSelf => "ancestor-or-self::",
        Axis::Attribute => "@",
        Axis::Child => "",
        Axis::Descendant => "descendant::",
        Axis::DescendantOrSelf => "descendant-or-self::",
        Axis::Following => "following::",
        Axis::FollowingSibling => "following-sibling::",
        Axis::Parent => "parent::",
        Axis::Preceding => "preceding::",
        Axis::PrecedingSibling => "preceding-sibling::",
        Axis::Itself => "self::",
    }
}

struct Printer<'t> {
    nodes: &'t [Node],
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
            Node::Root => self.out.push_str("/self::node()"),
            Node::Integer(value) => _ = write!(self.out, "{value}"),
            Node::Literal(text) => self.literal(self.text(text))?,
            Node::Variable(name) => self.out.extend(["$", self.text(name)]),
            Node::Call { function, count, arguments } => self.call(function, &arguments[..count.into()])?,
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
        self.out.push_str(function.name());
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
            Op::Add | Op::TightAdd | Op::Subtract | Op::Modulo => (strength, strength + 1),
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
                    separator = "/";
                    if axis == Axis::Child && self.child_axis_needs_spelling(from) {
                        self.out.push_str("child::");
                    }
                    self.step(axis, test, base);
                }
                Node::Predicate { test, split, .. } => self.predicates(test, split)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// After a comma, sxd-xpath reads `*` and names such as `div` as operators. After a
    /// leading slash, libxml2 before 2.10 takes only ASCII names.
    fn child_axis_needs_spelling(&self, from: Expr) -> bool {
        from == Expr::ROOT || (from == Expr::CONTEXT && self.out.ends_with(", "))
    }

    fn predicate_follows(&self, base: usize) -> bool {
        self.pending[base..].last().is_some_and(|&next| matches!(self.node(next), Node::Predicate { .. }))
    }

    fn step(&mut self, axis: Axis, test: NodeTest, base: usize) {
        if (axis, test) == (Axis::Parent, NodeTest::Node) && !self.predicate_follows(base) {
            return self.out.push_str("..");
        }
        self.out.push_str(axis_prefix(axis));
        self.out.push_str(match test {
            NodeTest::Any => "*",
            NodeTest::Node => "node()",
            NodeTest::Text => "text()",
            NodeTest::Name(name) => self.text(name),
        });
    }

    fn predicates(&mut self, test: Expr, split: bool) -> Result<(), Stop> {
        let base = self.pending.len();
        let first = if split { self.unchain(test, Op::And) } else { test };
        self.out.push('[');
        self.expr(first, 0)?;
        self.out.push(']');
        while let Some(next) = self.next_pending(base) {
            self.predicates(next, split)?;
        }
        Ok(())
    }

    fn literal(&mut self, text: &str) -> Result<(), Stop> {
        if !text.bytes().any(|byte| byte < b' ' || byte == b'"' || byte == 0xEF) {
            self.out.push('"');
            self.out.push_str(text);
            self.out.push('"');
            return Ok(());
        }
        let is_xml_char = |c: char| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..);
        if let Some(c) = text.chars().find(|&c| !is_xml_char(c)) {
            return Err(Stop::Unspellable(c));
        }
        // XPath 1.0 has no escapes: each piece ends where it would need both kinds of quote.
        let mut pieces = Vec::new();
        let mut rest = text;
        while let Some(first) = rest.find(['"', '\''])
            && let Some(offset) = rest[first..].find(if rest[first..].starts_with('"') { '\'' } else { '"' })
        {
            let (piece, after) = rest.split_at(first + offset);
            pieces.push(piece);
            rest = after;
        }
        pieces.push(rest);
        self.concatenation(&pieces);
        Ok(())
    }

    /// libxml2 recurses once for each argument of a call, so many pieces nest.
    fn concatenation(&mut self, pieces: &[&str]) {
        const MOST_ARGUMENTS: usize = 64;
        if let [piece] = pieces {
            let quote = if piece.contains('"') { "'" } else { "\"" };
            return self.out.extend([quote, piece, quote]);
        }
        let mut separator = "concat(";
        for argument in pieces.chunks(pieces.len().div_ceil(MOST_ARGUMENTS)) {
            self.out.push_str(separator);
            separator = ", ";
            self.concatenation(argument);
        }
        self.out.push(')');
    }
}
