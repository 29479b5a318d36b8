//! What a plan is made of. Each expression has one type, and every conversion is spelled out.

use std::sync::Arc;

use regex::Regex;

use crate::document::NodeKind;
use crate::document::index::Key;
use crate::evaluate::text::Mapping;
use crate::lang::filter::Pattern;
use crate::xpath::Axis;

/// An index into [`Plan::words`], which become a document's symbols on first use there.
pub type Word = usize;
/// Where a run remembers something about one part of the plan.
pub type Slot = usize;
/// The variable of a `for`.
pub type Binding = usize;

#[derive(Default)]
pub struct Plan {
    /// The expressions that were compiled together, in the order given.
    pub roots: Vec<Typed>,
    pub words: Vec<Box<str>>,
    /// How many slots there are for tables, and for values that are computed once.
    pub tables: usize,
    pub constants: usize,
    /// For each binding, the tables that hold only while it stays the same.
    pub dependents: Vec<Vec<Slot>>,
}

pub enum Typed {
    Nodes(Nodes),
    Condition(Test),
    Number(Number),
    Text(Text),
}

/// The union of some paths.
pub type Nodes = Vec<Path>;

pub struct Path {
    pub start: Start,
    pub steps: Vec<Step>,
}

pub enum Start {
    Context,
    Root,
    Bound(Binding),
    /// `(nodes)[…]`, which counts in document order.
    Ranked(Nodes, Ranks),
    For(Binding, Nodes, Nodes),
    /// `id()` of a text, or of the text of each node.
    Id(Box<Side>),
    /// What does not depend on the context.
    Constant(Slot, Nodes),
}

#[derive(Clone)]
pub struct Step {
    pub axis: Axis,
    pub test: NameTest,
    /// The conditions before the first that reads a position.
    pub filters: Vec<Test>,
    /// A node has to have the name of this one, too.
    pub namesake: Option<Binding>,
    /// Each holds for all the nodes that pass.
    pub keys: Vec<Key<Word>>,
    /// If there are any, all the keys of one of these hold for each node that passes.
    pub alternatives: Vec<Vec<Key<Word>>>,
    pub ranks: Option<Ranks>,
    /// For the nodes that pass. The next is for those from which the rest of the path leads on.
    pub slot: Slot,
}

/// What is `None` may be anything.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct NameTest {
    pub kind: Option<NodeKind>,
    pub local: Option<Word>,
    pub namespace: Option<Word>,
}

/// Predicates, of which the first reads a position.
#[derive(Clone)]
pub struct Ranks {
    /// The sieves give the same on these nodes alone.
    pub window: Window,
    pub sieves: Vec<Test>,
    /// Whether positions count against the order of the axis, as in `(ancestor::a)[1]`.
    pub is_against_axis: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Window {
    All,
    First(usize),
    Last(usize),
}

/// Shared, since written out a selector's conditions may double at each level.
pub type Test = Arc<Condition>;

pub enum Condition {
    Always(bool),
    Constant(Slot, Test),
    Not(Test),
    All(Vec<Test>),
    Any(Vec<Test>),
    /// So many alternatives that each one's elements are better found by its keys.
    AnyOfMany(Slot, Vec<(Test, Vec<Key<Word>>)>),
    Is(NameTest),
    HasAttribute(Word),
    Exists(Nodes),
    For(Binding, Nodes, Test),
    Texts(Text, Relation, Text),
    Numbers(Number, Comparison, Number),
    /// Some value of the side compares so with some value of the pool.
    Sets(Side, Comparison, Pool),
    Join(Side, Vec<Join>),
    Language(Text),
    ScriptPattern(Text, Pattern),
    PythonPattern(Text, Regex),
    /// The subject, the pattern and its flags.
    ComputedPattern([Text; 3]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equals,
    /// The left side, with its white space normalised, equals the right.
    ReadsAs,
    Contains,
    StartsWith,
    EndsWith,
    HasWord,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// An operand that is no boolean.
pub enum Side {
    Nodes(Nodes),
    Text(Text),
    Number(Number),
}

/// The values of some nodes, to compare many others with.
pub struct Pool {
    pub nodes: Nodes,
    pub as_numbers: bool,
    /// If they do not depend on the context.
    pub constant: Option<Slot>,
}

/// A path that has to reach a given text, as in `@name = following::input/@name`. The nodes of its
/// long step are grouped by the texts that they lead to.
pub struct Join {
    pub path: Path,
    pub long_step: Option<usize>,
    pub slot: Slot,
}

pub enum Number {
    Literal(f64),
    Constant(Slot, Box<Number>),
    Position,
    /// `last()`, less this much.
    BeforeEnd(f64),
    Count(Nodes),
    Sum(Nodes),
    OfCondition(Test),
    OfText(fn(&str) -> f64, Box<Text>),
    Unary(fn(f64) -> f64, Box<Number>),
    Binary(fn(f64, f64) -> f64, Box<[Number; 2]>),
    /// XPath 2.0's `compare()`.
    Order(Box<[Text; 2]>),
}

pub enum Text {
    Literal(Box<str>),
    Constant(Slot, Box<Text>),
    /// The context node's.
    Own,
    /// Its attribute without a namespace, or the empty string.
    Attribute(Word),
    /// Of the first of the nodes, or the empty string.
    First(Property, Nodes),
    OfCondition(Test),
    OfNumber(Box<Number>),
    Concat(Vec<Text>),
    Normalized(Box<Text>),
    Changed(fn(&str) -> String, Box<Text>),
    /// `translate()` with literals.
    Mapped(Box<(Text, Mapping)>),
    Translated(Box<[Text; 3]>),
    Before(Box<[Text; 2]>),
    After(Box<[Text; 2]>),
    Substring(Box<(Text, Number, Option<Number>)>),
    ScriptUnit(Box<(Text, Number)>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Property {
    Value,
    LocalName,
    Name,
    Namespace,
    /// A text that tells expanded names apart.
    ExpandedName,
}

impl Comparison {
    pub fn holds(self, a: f64, b: f64) -> bool {
        match self {
            Self::Equal => a == b,
            Self::NotEqual => a != b,
            Self::Less => a < b,
            Self::LessOrEqual => a <= b,
            Self::Greater => a > b,
            Self::GreaterOrEqual => a >= b,
        }
    }

    /// The comparison that holds with its operands swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Equal | Self::NotEqual => self,
        }
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }
}

impl NameTest {
    /// What passes both, unless they differ in something that both ask for.
    pub fn and(self, other: Self) -> Option<Self> {
        fn both<T: PartialEq>(a: Option<T>, b: Option<T>) -> Option<Option<T>> {
            (a.is_none() || b.is_none() || a == b).then(|| a.or(b))
        }
        Some(Self {
            kind: both(self.kind, other.kind)?,
            local: both(self.local, other.local)?,
            namespace: both(self.namespace, other.namespace)?,
        })
    }
}

impl Step {
    pub fn new(axis: Axis, test: NameTest) -> Self {
        Self {
            axis,
            test,
            filters: Vec::new(),
            namesake: None,
            keys: Vec::new(),
            alternatives: Vec::new(),
            ranks: None,
            slot: 0,
        }
    }

    /// Whether it tests nothing but the name.
    pub fn is_bare(&self) -> bool {
        self.filters.is_empty() && self.judges_nodes_alone()
    }

    /// Whether a node passes whatever its position, and whatever node is bound.
    pub fn judges_nodes_alone(&self) -> bool {
        self.ranks.is_none() && self.namesake.is_none()
    }

    /// Whether its axis runs against document order.
    pub fn is_backward(&self) -> bool {
        use Axis::*;
        matches!(self.axis, Parent | Ancestor | AncestorOrSelf | Preceding | PrecedingSibling)
    }

    /// Whether its axis can hold most of a document from each of many nodes that do not nest.
    pub fn is_sideways(&self) -> bool {
        matches!(
            self.axis,
            Axis::Following | Axis::FollowingSibling | Axis::Preceding | Axis::PrecedingSibling
        )
    }
}

impl Ranks {
    /// Whether they leave some of any nodes.
    pub fn leave_some(&self) -> bool {
        self.sieves.is_empty() && matches!(self.window, Window::First(1..) | Window::Last(1..))
    }

    /// Whether they leave the first node and no other.
    pub fn take_first(&self) -> bool {
        self.window == Window::First(1) && self.sieves.is_empty()
    }
}

/// Whether the paths are `.`.
pub fn is_context(paths: &[Path]) -> bool {
    matches!(paths, [Path { start: Start::Context, steps }] if steps.is_empty())
}
