//! The nodes of the tree, and the arena that holds them.
//!
//! An [`Expr`] is an index, so using a subexpression twice costs nothing: a tree stays linear
//! in the selector even where its printed form doubles at every level.

use std::cell::RefCell;

use super::Function;
use crate::diagnostic::{Error, limits};
use crate::options::{Model, Options, Target};

/// An expression in a [`Builder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Expr(pub(super) u32);

impl Expr {
    pub const TRUE: Self = Self(0);
    /// `false()`, and also the empty node-set, so that folding runs through paths.
    pub const FALSE: Self = Self(1);
    /// The context node, where relative paths start.
    pub const CONTEXT: Self = Self(2);
    /// The document node, where absolute paths start.
    pub const ROOT: Self = Self(3);

    pub fn constant(value: bool) -> Self {
        if value { Self::TRUE } else { Self::FALSE }
    }
}

/// A range in the builder's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Text {
    pub(super) start: u32,
    pub(super) end: u32,
}

/// A range in the builder's list of arguments.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arguments {
    pub(super) start: u32,
    pub(super) end: u32,
}

/// A test on two strings that XPath 1.0 has no name for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextTest {
    /// The operand, a literal without white space, is one of the subject's words.
    HasWord,
    EndsWith,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Ancestor,
    AncestorOrSelf,
    Attribute,
    Child,
    Descendant,
    DescendantOrSelf,
    Following,
    FollowingSibling,
    Parent,
    Preceding,
    PrecedingSibling,
    Itself,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NodeTest {
    /// `*`
    Any,
    /// `node()`
    Node,
    /// `text()`
    Text,
    /// `comment()`
    Comment,
    /// `processing-instruction()`, with the literal in it.
    Instruction(Option<Text>),
    /// Made only by [`Builder::name_test`], which checks that XPath can spell it.
    Name(Text),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Or,
    And,
    Equal,
    /// `=` without spaces, as Oga's tables write it after an attribute.
    TightEqual,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    /// `+` without spaces, as Oga's tables write it in `position()+1`.
    TightAdd,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Union,
}

impl Op {
    /// The comparison that holds with its operands swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            symmetric => symmetric,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    True,
    False,
    Context,
    Root,
    Integer(i64),
    /// A number as it was written: digits, with or without a point.
    Decimal(Text),
    Literal(Text),
    Call {
        function: Function,
        arguments: Arguments,
    },
    /// It is printed as `spelled`, which means the same.
    #[cfg_attr(not(feature = "documents"), allow(dead_code, reason = "the printer needs only the spelling"))]
    TextTest {
        test: TextTest,
        subject: Expr,
        operand: Expr,
        spelled: Expr,
    },
    Binary {
        op: Op,
        left: Expr,
        right: Expr,
    },
    Negative(Expr),
    /// Parentheses that are printed whether or not precedence needs them.
    Group(Expr),
    Step {
        from: Expr,
        axis: Axis,
        test: NodeTest,
    },
    /// With `split`, each operand of an `and` is printed as a predicate of its own.
    Predicate {
        on: Expr,
        test: Expr,
        split: bool,
    },
    /// `$name`: of an enclosing `for`, or else one that the caller gives.
    Variable(Text),
    /// XPath 2.0's `for variable in value return body`.
    For {
        variable: Expr,
        value: Expr,
        body: Expr,
    },
    /// What XPath cannot say. It is an error only if folding does not remove it.
    Refusal(u32),
}

/// Builds and prints one expression. Methods take `&self`, so that calls can nest.
pub(crate) struct Builder {
    pub(super) nodes: RefCell<Vec<Node>>,
    pub(super) arguments: RefCell<Vec<Expr>>,
    pub(super) text: RefCell<String>,
    pub(super) refusals: RefCell<Vec<Error>>,
    pub model: Model,
    pub target: Target,
    /// Whether the output is for people to read.
    pub is_plain: bool,
}

impl Builder {
    /// A builder for the XPath that `options` describe.
    pub fn with_options(options: &Options) -> Self {
        // Allocators keep blocks of up to a kilobyte at hand.
        let mut nodes = Vec::with_capacity(1024 / size_of::<Node>());
        nodes.extend([Node::True, Node::False, Node::Context, Node::Root]);
        Self {
            nodes: RefCell::new(nodes),
            arguments: RefCell::new(Vec::with_capacity(64)),
            text: RefCell::new(String::with_capacity(256)),
            refusals: RefCell::default(),
            model: options.model(),
            target: options.target(),
            is_plain: options.is_plain(),
        }
    }

    /// For trees that tests build by hand.
    #[cfg(all(test, feature = "documents"))]
    pub fn new(engine: crate::options::Engine) -> Self {
        let target = Some(Target { engine, ..Target::STANDARD });
        Self::with_options(&Options {
            target,
            document: crate::options::Document::Html,
            ..Options::default()
        })
    }

    /// Whether the tree has outgrown the output limit. A lowering that can multiply its input
    /// asks as it goes, and stops.
    pub fn is_full(&self) -> bool {
        // Averaged over any expression, a node prints as more than two bytes.
        self.nodes.borrow().len() > limits::OUTPUT_BYTES / 2
            || self.text.borrow().len() > 4 * limits::OUTPUT_BYTES
    }

    pub(super) fn add(&self, node: Node) -> Expr {
        let mut nodes = self.nodes.borrow_mut();
        nodes.push(node);
        Expr(nodes.len() as u32 - 1)
    }

    pub(super) fn node(&self, expr: Expr) -> Node {
        self.nodes.borrow()[expr.0 as usize]
    }

    pub(super) fn store(&self, pieces: &[&str]) -> Text {
        let mut text = self.text.borrow_mut();
        let start = text.len() as u32;
        for piece in pieces {
            text.push_str(piece);
        }
        Text { start, end: text.len() as u32 }
    }
}
