//! Start tags, and the values of their attributes.

use std::ops::Range;

use rustc_hash::FxHashMap;
use xmlparser::StrSpan;

use super::entities::{Entities, Meaning, Nesting};
use super::fault::Fault;
use super::namespaces::{Namespaces, Written};
use crate::document::builder::Builder;
use crate::document::names::{NodeKind, Symbol};
use crate::document::tree::NodeId;

/// The start tag that is being read. Its names mean nothing until all its attributes are known.
#[derive(Default)]
pub(super) struct Tag<'t> {
    pub attributes: Vec<(Written<'t>, Range<u32>)>,
    /// The last element that had an attribute of each namespace and local name.
    owners: FxHashMap<(Symbol, Symbol), NodeId>,
}

impl<'t> Tag<'t> {
    pub fn open(
        &mut self,
        name: Written<'t>,
        line: u32,
        builder: &mut Builder,
        namespaces: &mut Namespaces<'t>,
    ) -> Result<(), Fault> {
        let name = namespaces.resolve(&mut builder.tree, NodeKind::Element, name)?;
        let element = builder.open(name, line);
        builder.check_depth()?;
        for (written, value) in self.attributes.drain(..) {
            let id = namespaces.resolve(&mut builder.tree, NodeKind::Attribute, written)?;
            let name = builder.tree.names.all[id as usize];
            if self.owners.insert((name.namespace, name.local), element) == Some(element) {
                let local = builder.tree.resolve(name.local);
                return Err(Fault::at(written.offset, format!("attribute '{local}' is already defined")));
            }
            builder.attribute(id, value, line);
        }
        Ok(())
    }
}

/// Appends an attribute's value, with its references replaced and its tabs and line breaks as spaces.
pub(super) fn write_value(
    value: StrSpan<'_>,
    entities: &Entities,
    nesting: &mut Nesting,
    out: &mut String,
) -> Result<(), Fault> {
    let mut rest = value.as_str();
    while let Some(at) = rest.bytes().position(|byte| matches!(byte, b'&' | b'<' | b'\t' | b'\n' | b'\r')) {
        out.push_str(&rest[..at]);
        rest = &rest[at..];
        let offset = value.end() - rest.len();
        let (meaning, length) = match rest.as_bytes()[0] {
            b'&' => entities.resolve(rest, offset)?,
            b'<' => return Err(Fault::at(offset, "unescaped '<' found")),
            _ => (Meaning::Character(' '), 1),
        };
        match meaning {
            Meaning::Character(c) => out.push(c),
            Meaning::Characters(text) => out.push_str(&text),
            Meaning::Entity(text) => {
                let expanded =
                    nesting.enter(text).and_then(|()| write_value(text.into(), entities, nesting, out));
                expanded.map_err(|fault| fault.moved_to(offset))?;
                nesting.leave();
            }
        }
        rest = &rest[length..];
    }
    out.push_str(rest);
    Ok(())
}
