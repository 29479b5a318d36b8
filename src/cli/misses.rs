//! Which selectors and fields find nothing in the whole run, and why.
//!
//! With one file that is known at once. With many it is known only at the end, and an explanation
//! costs as much as reading a file. So the run only takes note, and a few files are then read again.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Diagnostic;

use super::advice::has_way_out;
use super::documents::Page;
use super::failure::Failure;
use super::file::{self, Files};
use super::output::Output;
use super::render::render;
use super::selector::Selector;
use super::sink::Piece;

/// Files are read again until they come to these bytes, and to this share of all.
const BYTES_AGAIN: u64 = 1 << 20;
const ONE_FILE_IN: usize = 32;
/// Opening a file costs as much as these bytes.
const BYTES_OF_OPENING: u64 = 4 << 10;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Selector,
    Field,
    /// The name of `--attribute`.
    Attribute,
    /// Of `--without`.
    Removal,
}

impl Role {
    fn needs_rows(self) -> bool {
        matches!(self, Self::Field | Self::Attribute)
    }
}

pub struct Misses {
    are_files_many: bool,
    notes: Mutex<Notes>,
}

#[derive(Default)]
struct Notes {
    /// Whether each has found something, or has been refused.
    is_settled: HashMap<(Role, String), bool>,
    /// The best so far for each, in the order of their coming.
    explanations: Vec<Explanation>,
    /// The files in which a field or an attribute had rows, and found nothing.
    with_rows: Vec<usize>,
    is_reading_again: bool,
}

struct Explanation {
    of: (Role, String),
    /// Whether it has a way out, and how far the selector got.
    merit: (bool, usize),
    text: String,
}

impl Misses {
    pub fn new(are_files_many: bool) -> Self {
        Self { are_files_many, notes: Mutex::default() }
    }

    pub fn settle(&self, role: Role, selector: &Selector) {
        if self.are_files_many {
            self.notes().is_settled.insert((role, selector.text.clone()), true);
        }
    }

    /// Notes that `selector` found nothing in `page`. `explain` is called if it is time to.
    pub fn miss(
        &self,
        (role, selector): (Role, &Selector),
        page: &Page,
        output: &mut Output,
        explain: impl FnOnce() -> Option<Diagnostic>,
    ) -> Result<(), Failure> {
        if !self.are_files_many {
            return explain().map_or(Ok(()), |why| output.forward(Piece::Message(render(&why, selector))));
        }
        let (of, mut notes) = ((role, selector.text.clone()), self.notes());
        let is_settled = *notes.is_settled.entry(of.clone()).or_default();
        if role.needs_rows() && !is_settled && notes.with_rows.last() != Some(&page.index) {
            notes.with_rows.push(page.index);
        }
        let is_due = (notes.is_reading_again || !can_be_read_again(&page.path)) && notes.is_open(&of);
        drop(notes);
        if let Some(why) = is_due.then(explain).flatten() {
            let (drawn, file) = (render(&why, selector), file::name(&page.path));
            let text = format!("{drawn}  = note: in {file}, and no other file has a match either\n");
            self.notes().offer(Explanation { of, merit: (has_way_out(&why), why.span().start), text });
        }
        Ok(())
    }

    /// Calls `work` again for some files, spread over the run, and prints the explanations.
    pub fn explain(&self, files: &Files, output: &mut Output, work: impl Fn(usize)) -> Result<(), Failure> {
        let mut with_rows = std::mem::take(&mut self.notes().with_rows);
        with_rows.sort_unstable();
        with_rows.dedup();
        self.notes().is_reading_again = true;
        for (needs_rows, among) in [(false, (0..files.paths.len()).collect()), (true, with_rows)] {
            let mut order: Vec<usize> = (0..among.len()).collect();
            order.sort_by_cached_key(|place| place.reverse_bits());
            let paths =
                order.iter().filter_map(|&it| Some((among[it], files.paths[among[it]].as_ref().ok()?)));
            let mut bytes = 0;
            for (done, (index, path)) in paths.filter(|(_, path)| can_be_read_again(path)).enumerate() {
                let is_enough = bytes > BYTES_AGAIN && done >= files.paths.len() / ONE_FILE_IN;
                if is_enough || !self.notes().has_open(needs_rows) {
                    break;
                }
                bytes += path.metadata().map_or(0, |it| it.len()) + BYTES_OF_OPENING;
                work(index);
            }
        }
        let notes = std::mem::take(&mut *self.notes());
        let mut due = notes.explanations.into_iter().filter(|it| !notes.is_settled[&it.of]);
        due.try_for_each(|explanation| output.forward(Piece::Message(explanation.text)))
    }

    fn notes(&self) -> MutexGuard<'_, Notes> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Notes {
    /// Whether another file could tell more.
    fn is_open(&self, of: &(Role, String)) -> bool {
        !self.is_settled[of] && !self.explanations.iter().any(|it| it.of == *of && it.merit.0)
    }

    fn has_open(&self, needs_rows: bool) -> bool {
        self.is_settled.keys().any(|of| of.0.needs_rows() == needs_rows && self.is_open(of))
    }

    fn offer(&mut self, new: Explanation) {
        match self.explanations.iter_mut().find(|old| old.of == new.of) {
            Some(old) if old.merit < new.merit => *old = new,
            Some(_) => {}
            None => self.explanations.push(new),
        }
    }
}

fn can_be_read_again(path: &Path) -> bool {
    !file::is_stdin(path) && path.is_file()
}
