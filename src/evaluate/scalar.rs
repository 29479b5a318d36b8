//! Expressions as numbers and as strings.

use std::borrow::Cow;

use super::focus::Focus;
use super::run::{Arguments, Run, Type, complete};
use super::text;
use crate::document::NodeId;
use crate::xpath::{Expr, Function, Node, Op};

/// The string for the context at an index. It is made on demand, since the texts of nested elements
/// together can be far larger than the document.
pub(super) type Texts<'r> = Box<dyn Fn(usize) -> Cow<'r, str> + 'r>;

impl<'r> Run<'r> {
    /// `number(expr)` for each context.
    pub fn numbers(&self, expr: Expr, focus: &Focus) -> Vec<f64> {
        match (self.type_of(expr), self.node(expr)) {
            (Type::Boolean, _) => self.conditions(expr, focus).into_iter().map(f64::from).collect(),
            (Type::Nodes | Type::Text, _) => self.map_texts(expr, focus, text::number),
            (_, Node::Integer(integer)) => vec![integer as f64; focus.nodes.len()],
            (_, Node::Negative(operand)) => self.numbers(operand, focus).into_iter().map(|it| -it).collect(),
            (_, Node::Binary { op, left, right }) => {
                let apply = |(a, b): (f64, f64)| match op {
                    Op::Subtract => a - b,
                    Op::Modulo => a % b,
                    _ => a + b,
                };
                self.numbers(left, focus).into_iter().zip(self.numbers(right, focus)).map(apply).collect()
            }
            (_, Node::Call { function, arguments }) => {
                self.numeric_calls(function, complete(self.view.arguments(arguments)), focus)
            }
            _ => vec![self.unsupported(); focus.nodes.len()],
        }
    }

    fn numeric_calls(&self, function: Function, [a, b, ..]: Arguments, focus: &Focus) -> Vec<f64> {
        match function {
            Function::Position => focus.ranks.iter().map(|rank| rank.position.into()).collect(),
            Function::Last => focus.ranks.iter().map(|rank| rank.last.into()).collect(),
            Function::Count => focus.by_set(|set| self.counts(a, set)),
            Function::StringLength => self.map_texts(a, focus, |text| text.chars().count() as f64),
            Function::ScriptLength => self.map_texts(a, focus, |text| text.encode_utf16().count() as f64),
            Function::ScriptNumber => {
                self.map_texts(a, focus, |it| text::script_number(it).unwrap_or(f64::NAN))
            }
            Function::Compare => self.zip_texts(a, b, focus, |a, b| f64::from(a.cmp(b) as i8)),
            _ => self.numbers(a, focus),
        }
    }

    /// `string(expr)` for each context.
    pub fn texts(&self, expr: Expr, focus: &Focus) -> Texts<'r> {
        let tree = self.tree;
        match (self.type_of(expr), self.node(expr)) {
            (Type::Nodes, _) => self.of_first(expr, focus, move |node| tree.string_value(node).into()),
            (Type::Boolean, _) => {
                let conditions = self.conditions(expr, focus);
                Box::new(move |at| conditions[at].to_string().into())
            }
            (Type::Number, _) => {
                let numbers = self.numbers(expr, focus);
                Box::new(move |at| text::of_number(numbers[at]))
            }
            (_, Node::Call { function, arguments }) => self.string_calls(
                function,
                complete(self.view.arguments(arguments)),
                self.view.arguments(arguments).len(),
                focus,
            ),
            _ => {
                let literal = self.literal(expr).unwrap_or_else(|| self.unsupported());
                Box::new(move |_| literal.into())
            }
        }
    }

    fn string_calls(
        &self,
        function: Function,
        arguments: Arguments,
        count: usize,
        focus: &Focus,
    ) -> Texts<'r> {
        let tree = self.tree;
        let (subject, text_of) = (arguments[0], |index: usize| self.texts(arguments[index], focus));
        let namespace = move |node| tree.resolve(tree.name(node).namespace);
        let local = move |node| tree.local_name(node);
        let changed = |change: fn(&str) -> String| -> Texts<'r> {
            let text = text_of(0);
            Box::new(move |at| change(&text(at)).into())
        };
        match function {
            Function::LocalName => self.of_first(subject, focus, move |node| local(node).into()),
            Function::NamespaceUri => self.of_first(subject, focus, move |node| namespace(node).into()),
            Function::Name => self.of_first(subject, focus, move |node| tree.node(node).name()),
            // Such names are only ever compared, so any spelling that tells them apart serves.
            Function::NodeName => {
                self.of_first(subject, focus, move |node| [local(node), namespace(node)].join(" ").into())
            }
            Function::String => text_of(0),
            Function::NormalizeSpace => changed(text::normalize_space),
            Function::LowerCase => changed(str::to_lowercase),
            Function::UpperCase => changed(str::to_uppercase),
            Function::ScriptTrim => changed(|it| text::script_trim(it).to_owned()),
            Function::ScriptUnit => {
                let (text, indexes) = (text_of(0), self.numbers(arguments[1], focus));
                Box::new(move |at| text::script_unit(&text(at), indexes[at] as usize).into())
            }
            Function::Concat => {
                let parts: Vec<_> = (0..count).map(text_of).collect();
                Box::new(move |at| parts.iter().map(|part| part(at)).collect::<String>().into())
            }
            Function::Translate => {
                let [text, from, to] = [0, 1, 2].map(text_of);
                Box::new(move |at| text::translate(&text(at), &from(at), &to(at)).into())
            }
            Function::SubstringBefore | Function::SubstringAfter => {
                let ([text, mark], is_after) = ([0, 1].map(text_of), function == Function::SubstringAfter);
                Box::new(move |at| {
                    let text = text(at);
                    let (before, after) = text.split_once(&*mark(at)).unwrap_or_default();
                    if is_after { after } else { before }.to_owned().into()
                })
            }
            Function::Substring => {
                let (text, starts) = (text_of(0), self.numbers(arguments[1], focus));
                let lengths = (count == 3).then(|| self.numbers(arguments[2], focus));
                Box::new(move |at| {
                    let start = text::round(starts[at]);
                    let end = lengths.as_ref().map_or(f64::INFINITY, |it| start + text::round(it[at]));
                    text::substring(&text(at), start, end).into()
                })
            }
            _ => {
                let nothing: &str = self.unsupported();
                Box::new(move |_| nothing.into())
            }
        }
    }

    /// A string of the first of `nodes`, or the empty string if there is none.
    fn of_first(&self, nodes: Expr, focus: &Focus, read: impl Fn(NodeId) -> Cow<'r, str> + 'r) -> Texts<'r> {
        let sets = self.sets(nodes, focus);
        Box::new(move |at| sets.get(at).first().map_or(Cow::Borrowed(""), |&node| read(node)))
    }

    pub fn map_texts<T>(&self, expr: Expr, focus: &Focus, apply: impl Fn(&str) -> T) -> Vec<T> {
        let texts = self.texts(expr, focus);
        (0..focus.nodes.len()).map(|at| apply(&texts(at))).collect()
    }

    pub fn zip_texts<T>(&self, a: Expr, b: Expr, focus: &Focus, apply: impl Fn(&str, &str) -> T) -> Vec<T> {
        let (a, b) = (self.texts(a, focus), self.texts(b, focus));
        (0..focus.nodes.len()).map(|at| apply(&a(at), &b(at))).collect()
    }
}
