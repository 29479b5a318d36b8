//! The functions that stand in for sibling axes (src/xpath/indexed.rs says why).
//!
//! Each takes the siblings that count as an XPath on the child axis. It is evaluated once for
//! each parent, and the resulting row answers for all of that parent's children.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use sxd_xpath::function::Error;
use sxd_xpath::nodeset::{Node, Nodeset};
use sxd_xpath::{Context, Value, XPath};

use super::{Engine, compile, define};

#[derive(Default)]
pub struct Siblings {
    order: OnceCell<Order>,
    rows: RefCell<HashMap<String, Rc<Rows>>>,
}

/// The document node and the elements, numbered so that siblings ascend.
struct Order {
    nodes: Vec<Node<'static>>,
    numbers: HashMap<Node<'static>, usize>,
}

/// For each parent, the sorted numbers of the children that `children` selects.
struct Rows {
    children: XPath,
    by_parent: RefCell<HashMap<usize, Rc<[usize]>>>,
}

impl Siblings {
    pub fn forget_rows(&self) {
        self.rows.borrow_mut().clear();
    }
}

impl Order {
    fn of(root: Node<'static>) -> Self {
        let mut nodes = vec![root];
        let mut next = 0;
        while let Some(parent) = nodes.get(next) {
            nodes.extend(parent.children().into_iter().filter(|child| child.element().is_some()));
            next += 1;
        }
        Self { numbers: nodes.iter().copied().zip(0..).collect(), nodes }
    }

    fn number<'d>(&self, node: Node<'d>) -> Option<usize> {
        let numbers: &HashMap<Node<'d>, usize> = &self.numbers;
        numbers.get(&node).copied()
    }
}

impl Engine {
    fn order(&self) -> &Order {
        self.siblings.order.get_or_init(|| Order::of(self.root()))
    }

    /// Calls `read` with the selected siblings before `node` and those after it.
    fn around<T>(
        &self,
        node: Node<'_>,
        children: &str,
        read: impl FnOnce(&[usize], &[usize]) -> T,
    ) -> Result<T, Error> {
        let order = self.order();
        let Some((own, parent)) =
            order.number(node).zip(node.parent().and_then(|parent| order.number(parent)))
        else {
            return Ok(read(&[], &[]));
        };
        let row = self.row(parent, children).map_err(Error::Other)?;
        Ok(read(
            &row[..row.partition_point(|&other| other < own)],
            &row[row.partition_point(|&other| other <= own)..],
        ))
    }

    fn row(&self, parent: usize, children: &str) -> Result<Rc<[usize]>, String> {
        // No borrow is held while evaluating: `children` may call these functions itself.
        let known = self.siblings.rows.borrow().get(children).cloned();
        let rows = match known {
            Some(rows) => rows,
            None => {
                let rows = Rc::new(Rows { children: compile(children)?, by_parent: RefCell::default() });
                self.siblings.rows.borrow_mut().insert(children.to_owned(), rows.clone());
                rows
            }
        };
        if let Some(row) = rows.by_parent.borrow().get(&parent) {
            return Ok(row.clone());
        }
        let order = self.order();
        let mut row: Vec<_> = self
            .select(&rows.children, order.nodes[parent])?
            .iter()
            .filter_map(|child| order.number(child))
            .collect();
        row.sort_unstable();
        Ok(rows.by_parent.borrow_mut().entry(parent).or_insert(row.into()).clone())
    }
}

pub fn define_functions(engine: &'static Engine, context: &mut Context<'static>) {
    define(context, "count-siblings", move |evaluation, mut arguments| {
        let (direction, children) = (arguments.pop_number()?, arguments.pop_string()?);
        let count = engine.around(evaluation.node, &children, |before, after| {
            if direction < 0.0 { before.len() } else { after.len() }
        })?;
        Ok(Value::Number(count as f64))
    });
    define(context, "nth-sibling", move |_, mut arguments| {
        let (distance, children) = (arguments.pop_number()?, arguments.pop_string()?);
        let skipped = distance.abs() as usize - 1;
        let pick = |before: &[usize], after: &[usize]| {
            if distance < 0.0 { before.iter().nth_back(skipped) } else { after.get(skipped) }.copied()
        };
        let mut found = Nodeset::new();
        for node in arguments.pop_nodeset()?.iter() {
            if let Some(number) = engine.around(node, &children, pick)? {
                found.add(engine.order().nodes[number]);
            }
        }
        Ok(Value::Nodeset(found))
    });
    define(context, "first-siblings", move |_, mut arguments| {
        let mut first_by_parent = HashMap::new();
        for node in arguments.pop_nodeset()?.iter() {
            let first = first_by_parent.entry(node.parent()).or_insert(node);
            *first = std::cmp::min_by_key(*first, node, |&sibling| engine.order().number(sibling));
        }
        Ok(Value::Nodeset(first_by_parent.into_values().collect()))
    });
}
