//! Keeps what a query has learnt about the documents that it ran on last.

use std::sync::{Arc, Mutex};

use once_cell::race::OnceBox;

use super::compiled::{Compiled, Lowered, Request};
use super::plan::{Plan, Variable};
use super::run::{Memory, Run};
use crate::diagnostic::Error;
use crate::document::Tree;

const SEATS: usize = 8;

/// A plan that is bound to one document.
struct Session {
    tree: usize,
    compiled: Arc<Compiled>,
    variables: Vec<(String, Variable)>,
    plan: Arc<Plan>,
    memory: Memory,
}

/// No thread ever waits for another here, since in a forked child that other may be gone.
#[derive(Default)]
pub(super) struct Sessions {
    /// For the first document, whose shape most others have.
    first: OnceBox<Arc<Compiled>>,
    seats: [Mutex<Option<Box<Session>>>; SEATS],
}

impl Clone for Sessions {
    fn clone(&self) -> Self {
        Self { first: self.first.clone(), seats: Default::default() }
    }
}

impl Sessions {
    pub fn starting_with(compiled: Compiled) -> Self {
        Self { first: OnceBox::with_value(Box::new(compiled.into())), seats: Default::default() }
    }

    /// What `work` gives, unless its run has failed.
    #[inline]
    pub fn run<T>(
        &self,
        request: &Request,
        tree: &Tree,
        variables: &[(&str, Variable)],
        work: impl FnOnce(&Run<'_>, &Lowered) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut taken = (0..SEATS).find_map(|next| self.seats[(tree.serial + next) % SEATS].try_lock().ok());
        let seat = match taken.as_deref_mut() {
            Some(seat) => seat,
            None => &mut None,
        };
        let session = match seat.take() {
            Some(session) if session.serves(tree, variables) => session,
            earlier => self.open(request, tree, variables, earlier.map(|it| it.compiled))?,
        };
        let run = Run::new(tree, &session.plan, &session.memory, request.selector.len());
        let outcome = work(&run, &session.compiled.lowered);
        if let Some(failure) = run.failure.into_inner() {
            return Err(failure);
        }
        *seat = Some(session);
        outcome
    }

    fn open(
        &self,
        request: &Request,
        tree: &Tree,
        variables: &[(&str, Variable)],
        earlier: Option<Arc<Compiled>>,
    ) -> Result<Box<Session>, Error> {
        let mut known = earlier.iter().chain(self.first.get());
        let compiled = match known.find(|it| it.shape.fits(tree, request.options.dialect)) {
            Some(compiled) => compiled.clone(),
            None => Arc::new(request.compile(tree)?),
        };
        self.first.get_or_init(|| Box::new(compiled.clone()));
        let variables: Vec<_> =
            variables.iter().map(|(name, value)| (name.to_string(), value.clone())).collect();
        let plan = compiled.plan(request, &variables)?;
        Ok(Box::new(Session {
            tree: tree.serial,
            compiled,
            variables,
            memory: Memory::new(&plan, tree),
            plan,
        }))
    }
}

impl Session {
    #[inline]
    fn serves(&self, tree: &Tree, variables: &[(&str, Variable)]) -> bool {
        let is_same = |(own, given): (&(String, Variable), &(&str, Variable))| match (&own.1, &given.1) {
            _ if own.0 != given.0 => false,
            // The two zeros are equal, but not the same.
            (Variable::Number(a), Variable::Number(b)) => a.to_bits() == b.to_bits(),
            (a, b) => a == b,
        };
        self.tree == tree.serial
            && (!self.compiled.takes_variables()
                || self.variables.len() == variables.len()
                    && self.variables.iter().zip(variables).all(is_same))
    }
}
