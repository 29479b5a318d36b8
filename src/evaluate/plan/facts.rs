//! Each expression's type, and what it reads of its context.

use std::ops::BitOr;

use super::variable::Variable;
use crate::xpath::{Expr, Function, Node, Op, View};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Nodes,
    Boolean,
    Number,
    Text,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Reads(u32);

impl Reads {
    pub const NOTHING: Self = Self(0);
    /// Something that is the same from every node of a document.
    pub const DOCUMENT: Self = Self(1);
    pub const NODE: Self = Self(2);
    pub const POSITION: Self = Self(4);
    pub const SIZE: Self = Self(8);
    pub const RANK: Self = Self(4 | 8);
    pub const FOCUS: Self = Self(2 | 4 | 8);
    pub const BINDINGS: Self = Self(!15);

    /// Lowerings bind only a name or two, so each has a bit.
    pub fn binding(index: usize) -> Self {
        Self(16 << index)
    }

    pub fn any_of(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitOr for Reads {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

pub struct Facts<'f> {
    view: &'f View,
    variables: &'f [(String, Variable)],
    /// The names that a `for` binds.
    pub bindings: Vec<&'f str>,
    all: Vec<(Type, Reads)>,
}

impl<'f> Facts<'f> {
    pub fn new(view: &'f View, variables: &'f [(String, Variable)]) -> Self {
        let mut facts = Self {
            view,
            variables,
            bindings: view.bound_names(),
            all: Vec::with_capacity(view.nodes().len()),
        };
        // Operands come before what has them, so no depth can overflow the stack.
        view.nodes().iter().for_each(|&node| facts.all.push(facts.of(node)));
        facts
    }

    pub fn type_of(&self, expr: Expr) -> Type {
        self.all[expr.index()].0
    }

    pub fn reads(&self, expr: Expr) -> Reads {
        self.all[expr.index()].1
    }

    /// The index of the variable `expr`, if a `for` binds it.
    pub fn binding(&self, expr: Expr) -> Option<usize> {
        self.binding_of(self.view.variable_name(self.view.node(expr))?)
    }

    fn binding_of(&self, name: &str) -> Option<usize> {
        self.bindings.iter().position(|bound| *bound == name)
    }

    pub fn given(&self, name: &str) -> Option<&'f Variable> {
        self.variables.iter().rfind(|(given, _)| given == name).map(|(_, value)| value)
    }

    fn of(&self, node: Node) -> (Type, Reads) {
        let reads = |expr| self.reads(expr);
        match node {
            Node::True | Node::False | Node::Refusal(_) => (Type::Boolean, Reads::NOTHING),
            Node::Context => (Type::Nodes, Reads::NODE),
            Node::Root => (Type::Nodes, Reads::DOCUMENT),
            Node::Integer(_) | Node::Decimal(_) => (Type::Number, Reads::NOTHING),
            Node::Literal(_) => (Type::Text, Reads::NOTHING),
            Node::Negative(operand) => (Type::Number, reads(operand)),
            Node::Group(inner) => self.all[inner.index()],
            Node::TextTest { subject, operand, .. } => (Type::Boolean, reads(subject) | reads(operand)),
            Node::Binary { op, left, right } => (result_of_operator(op), reads(left) | reads(right)),
            Node::Step { from, .. } => (Type::Nodes, reads(from)),
            Node::Predicate { on, test, .. } => (Type::Nodes, reads(on) | reads(test).without(Reads::FOCUS)),
            Node::Call { function, arguments } => {
                let arguments = self.view.arguments(arguments);
                let own = match function {
                    Function::Position => Reads::POSITION,
                    Function::Last => Reads::SIZE,
                    Function::Id => Reads::DOCUMENT,
                    _ if function == Function::Lang || arguments.is_empty() => Reads::NODE,
                    _ => Reads::NOTHING,
                };
                (result_of(function), arguments.iter().fold(own, |all, &it| all | reads(it)))
            }
            Node::Variable(name) => {
                let name = self.view.text(name);
                match (self.binding_of(name), self.given(name)) {
                    (Some(index), _) => (Type::Nodes, Reads::binding(index)),
                    (_, Some(Variable::Number(_))) => (Type::Number, Reads::NOTHING),
                    (_, Some(Variable::Boolean(_))) => (Type::Boolean, Reads::NOTHING),
                    (_, Some(Variable::String(_)) | None) => (Type::Text, Reads::NOTHING),
                }
            }
            Node::For { variable, value, body } => {
                (self.type_of(body), reads(value) | reads(body).without(reads(variable)))
            }
        }
    }
}

fn result_of_operator(op: Op) -> Type {
    use Op::*;
    match op {
        Union => Type::Nodes,
        Add | TightAdd | Subtract | Multiply | Divide | Modulo => Type::Number,
        Or | And | Equal | TightEqual | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
            Type::Boolean
        }
    }
}

fn result_of(function: Function) -> Type {
    use Function::*;
    match function {
        Id => Type::Nodes,
        Boolean | Contains | Lang | Matches | Not | RegexTest | StartsWith => Type::Boolean,
        Ceiling | Compare | Count | Floor | Last | Number | Position | Round | ScriptLength
        | ScriptNumber | StringLength | Sum => Type::Number,
        Concat | LocalName | LowerCase | Name | NamespaceUri | NodeName | NormalizeSpace | RegexReplace
        | Replace | ScriptTrim | ScriptUnit | String | Substring | SubstringAfter | SubstringBefore
        | Translate | UpperCase => Type::Text,
    }
}
