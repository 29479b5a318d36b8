//! What a plan has learnt about one document, and the state of one evaluation.

use std::cell::{Cell, OnceCell, Ref, RefCell};

use regex::Regex;

use super::table::Table;
use super::values::Values;
use crate::diagnostic::Error;
use crate::document::{NodeId, Symbol, Tree};
use crate::evaluate::plan::{Binding, Plan, Slot};

pub struct Memory {
    /// For each of the plan's words. `None` if no name of the document has it.
    pub(super) symbols: Vec<Option<Symbol>>,
    tables: Vec<LazyTable>,
    pub(super) constants: Vec<Constant>,
    bindings: Vec<Cell<NodeId>>,
}

#[derive(Default)]
struct LazyTable {
    /// How many nodes were looked at for want of it.
    work: Cell<usize>,
    table: RefCell<Option<Table>>,
}

/// Each slot uses one of these.
#[derive(Default)]
pub(super) struct Constant {
    pub truth: OnceCell<bool>,
    pub number: OnceCell<f64>,
    pub text: OnceCell<String>,
    pub nodes: OnceCell<Vec<NodeId>>,
    pub values: OnceCell<Values>,
}

impl Memory {
    pub fn new(plan: &Plan, tree: &Tree) -> Self {
        Self {
            symbols: plan.words.iter().map(|word| tree.symbol(word)).collect(),
            tables: (0..plan.tables).map(|_| LazyTable::default()).collect(),
            constants: (0..plan.constants).map(|_| Constant::default()).collect(),
            bindings: vec![Cell::new(Tree::ROOT); plan.dependents.len()],
        }
    }
}

/// The context of an expression.
#[derive(Clone, Copy)]
pub struct Focus {
    pub(super) node: NodeId,
    pub(super) position: u32,
    pub(super) size: u32,
}

impl Focus {
    pub fn on(node: NodeId) -> Self {
        Self { node, position: 1, size: 1 }
    }
}

/// A regular expression, with its source and flags.
type Pattern = ([String; 2], Regex);

pub struct Run<'r> {
    pub tree: &'r Tree,
    pub plan: &'r Plan,
    pub(super) memory: &'r Memory,
    /// How many nodes the document has.
    pub(super) size: usize,
    /// How many steps are on the call stack.
    pub(super) depth: Cell<usize>,
    /// The latest that was computed.
    pub(super) pattern: RefCell<Option<Box<Pattern>>>,
    /// Why the result, and the memory with it, is void.
    pub failure: OnceCell<Error>,
    /// The length of the selector, for the spans of errors.
    pub(super) source_length: usize,
}

impl<'r> Run<'r> {
    pub fn new(tree: &'r Tree, plan: &'r Plan, memory: &'r Memory, source_length: usize) -> Self {
        let (depth, pattern, failure) = Default::default();
        Self {
            tree,
            plan,
            memory,
            size: tree.end(Tree::ROOT) as usize,
            depth,
            pattern,
            failure,
            source_length,
        }
    }

    /// Notes that `work` more nodes were looked at for want of a table.
    #[inline]
    pub(super) fn charge(&self, slot: Slot, work: usize) {
        self.memory.tables[slot].work.update(|so_far| so_far + work);
    }

    /// The table, once doing without it has cost as much as making it.
    #[inline]
    pub(super) fn table(&self, slot: Slot, make: impl FnOnce() -> Table) -> Option<Ref<'r, Table>> {
        let LazyTable { work, table } = &self.memory.tables[slot];
        (work.get() > self.size).then(|| made(table, make))?
    }

    pub(super) fn bound(&self, binding: Binding) -> NodeId {
        self.memory.bindings[binding].get()
    }

    /// No lowering nests two bindings of one name, so this needs no undoing.
    pub(super) fn bind(&self, binding: Binding, node: NodeId) {
        if self.memory.bindings[binding].replace(node) != node {
            for &slot in &self.plan.dependents[binding] {
                self.memory.tables[slot].work.set(0);
                self.memory.tables[slot].table.take();
            }
        }
    }

    pub(super) fn fail(&self, error: Error) -> bool {
        _ = self.failure.set(error);
        false
    }
}

#[inline(never)]
fn made(table: &RefCell<Option<Table>>, make: impl FnOnce() -> Table) -> Option<Ref<'_, Table>> {
    if table.borrow().is_none() {
        table.replace(Some(make()));
    }
    Ref::filter_map(table.borrow(), Option::as_ref).ok()
}
