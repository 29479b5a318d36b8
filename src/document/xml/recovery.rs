//! The faults that can be read past without losing text.

use std::cell::RefCell;

use super::fault::Fault;
use super::mend::and_others;
use crate::document::problem::{Position, Warning};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slip {
    BareAmpersand,
    HtmlEntity,
    UnknownEntity,
    UndeclaredPrefix,
}

#[derive(Default)]
pub(super) struct Recovery {
    pub is_on: bool,
    /// Of each slip, the address of its first text and its count. An entity's text is not in the document's.
    met: RefCell<Vec<(Slip, usize, usize)>>,
}

impl Recovery {
    /// Notes the slip at the start of `text`, or fails with `fault`.
    pub fn pass(&self, slip: Slip, text: &str, fault: impl FnOnce() -> Fault) -> Result<(), Fault> {
        if !self.is_on {
            return Err(fault());
        }
        let mut met = self.met.borrow_mut();
        match met.iter_mut().find(|(known, ..)| *known == slip) {
            Some((.., count)) => *count += 1,
            None => met.push((slip, text.as_ptr().addr(), 1)),
        }
        Ok(())
    }

    pub fn warnings(&self, document: &str) -> impl Iterator<Item = Warning> {
        self.met.take().into_iter().map(move |(slip, address, count)| {
            let before =
                address.checked_sub(document.as_ptr().addr()).and_then(|offset| document.get(..offset));
            let what = match slip {
                Slip::BareAmpersand => "reading this `&` as text",
                Slip::HtmlEntity => "reading this entity as HTML defines it",
                Slip::UnknownEntity => "keeping this unknown entity as it is written",
                Slip::UndeclaredPrefix => "taking this undeclared prefix for the name of its namespace",
            };
            Warning::new(before.map(Position::after), format!("{what}{}", and_others(count)))
        })
    }
}
