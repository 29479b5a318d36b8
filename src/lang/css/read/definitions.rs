//! The user's own pseudo-classes. Each use becomes an `:is()` with a copy of the definition's tree.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::tokens::unclosed;
use super::{identifier, masked, parse};
use crate::base::words::quoted;
use crate::diagnostic::limits::{self, NESTING};
use crate::diagnostic::{Error, Span};
use crate::lang::css::ast::{Argument, Kind, Part, Selector};
use crate::lang::css::pseudo::{self, Pseudo};
use crate::options::Options;

/// Pseudo-classes ignore case, but as in CSS a name that starts with `--` keeps it.
pub(crate) fn key(name: &str) -> String {
    let name = name.strip_prefix(':').unwrap_or(name);
    if name.starts_with("--") { name.to_owned() } else { name.to_ascii_lowercase() }
}

pub(in crate::lang::css) struct Expansion<'s> {
    /// What spans are in, for messages to quote: the source, and after it a line for each use.
    pub text: Cow<'s, str>,
    source: &'s str,
    /// The definition that the source is the text of, if it is one.
    owner: Option<&'s str>,
    options: &'s Options,
    /// For each use: where its line starts, its name, and what led to it in the source.
    uses: Vec<(usize, &'s str, Span)>,
    trees: BTreeMap<&'s str, Vec<Selector<'s>>>,
    /// The definitions that are being substituted, outermost first.
    open: Vec<&'s str>,
    /// The selector's length with each use written out.
    length: usize,
}

impl<'s> Expansion<'s> {
    pub fn new(source: &'s str, owner: Option<&'s str>, options: &'s Options) -> Self {
        let (uses, trees, open) = (Vec::new(), BTreeMap::new(), owner.into_iter().collect());
        Self { text: Cow::Borrowed(source), source, owner, options, uses, trees, open, length: source.len() }
    }

    /// The source's tree. An error has yet to be [relocated](Self::relocate).
    pub fn tree(&mut self) -> Result<Vec<Selector<'s>>, Error> {
        let mut list = match self.owner {
            Some(name) => {
                let kind = stand_in(read(name, self.source, self.options)?);
                vec![Selector { parts: vec![Part::new(kind, 0..0)] }]
            }
            None => parse(self.source, self.options, None)?,
        };
        if !self.options.definitions.is_empty() {
            self.substitute(&mut list, 0)?;
        }
        Ok(list)
    }

    /// Moves a span back to the source, and says in the message which definition is the one to mend.
    pub fn relocate(&self, span: &mut Span, message: &mut String) {
        let found = self.uses[..self.uses.partition_point(|(start, ..)| *start <= span.start)].last();
        *span = found.map_or(span.start..span.end.min(self.source.len()), |(.., written)| written.clone());
        if let Some(name) = found.map(|(_, name, _)| *name).or(self.owner) {
            *message = format!("in the definition of {}: {message}", shown(name));
        }
    }

    fn substitute(&mut self, list: &mut [Selector<'s>], depth: usize) -> Result<(), Error> {
        for part in list.iter_mut().flat_map(|selector| &mut selector.parts) {
            let mut is_use = false;
            if let (Kind::PseudoClass(_, Argument::None), Some(name)) = (&part.kind, part.pseudo_name())
                && let Some((name, text)) =
                    self.options.definitions.get_key_value(&key(&identifier(&self.text[name])))
            {
                (part.kind, is_use) = (stand_in(self.copy(name, text, part.span.clone())?), true);
            }
            if let Kind::PseudoClass(_, argument) | Kind::PseudoElement(_, argument) = &mut part.kind {
                if depth == NESTING && !argument.selectors().is_empty() {
                    return Err(limits::too_deep(part.span.start));
                }
                self.substitute(argument.selectors_mut(), depth + 1)?;
            }
            self.open.truncate(self.open.len() - usize::from(is_use));
        }
        Ok(())
    }

    /// Opens the definition for its use at `span`, and gives its tree with spans in a new line of the text.
    fn copy(&mut self, name: &'s str, text: &'s str, mut span: Span) -> Result<Vec<Selector<'s>>, Error> {
        self.length = self.length + ":is()".len() + text.len() - span.len();
        if self.length > limits::SELECTOR_BYTES {
            return Err(Error::limit(
                0..self.source.len(),
                "with its definitions, the selector is longer than 1 MiB",
            ));
        }
        let start = self.text.len() + 1;
        self.text.to_mut().extend(["\n", text]);
        self.relocate(&mut span, &mut String::new());
        self.uses.push((start, name, span));
        if let Some(first) = self.open.iter().position(|open| *open == name) {
            let circle: Vec<_> = self.open[first..].iter().chain([&name]).map(|name| shown(name)).collect();
            return Err(Error::syntax(
                start..start,
                format!("it goes in a circle: {}", circle.join(" uses ")),
            ));
        }
        self.open.push(name);
        if !self.trees.contains_key(name) {
            self.trees.insert(name, read(name, text, self.options).map_err(|error| error.shifted(start))?);
        }
        let mut tree = self.trees[name].clone();
        tree.iter_mut().for_each(|selector| selector.shift(start));
        Ok(tree)
    }
}

/// Having no parentheses of its own, this `:is()` forgives nothing.
fn stand_in(list: Vec<Selector<'_>>) -> Kind<'_> {
    Kind::PseudoClass(Pseudo::Is, Argument::Selectors(list))
}

fn shown(name: &str) -> String {
    quoted(&format!(":{name}"))
}

fn read<'s>(name: &str, text: &'s str, options: &Options) -> Result<Vec<Selector<'s>>, Error> {
    check_name(name)?;
    limits::check_length(text)?;
    if !unclosed(&masked(text, options.reading), options.reading.has_oga_tokens).is_empty() {
        return Err(Error::syntax(0..text.len(), "its brackets, quotes or comments do not balance"));
    }
    parse(text, options, None)
}

fn check_name(name: &str) -> Result<(), Error> {
    let is_letter = |c: char| c.is_ascii_alphabetic() || c == '_' || !c.is_ascii();
    let is_name = name.strip_prefix('-').unwrap_or(name).starts_with(|c| is_letter(c) || c == '-')
        && name.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '-');
    if !is_name {
        return Err(Error::syntax(0..0, "the name is no CSS identifier")
            .with_hint("use letters, digits, `-` and `_`"));
    }
    if pseudo::find_bare(name) != Pseudo::Unknown || pseudo::find_function(name) != Pseudo::Unknown {
        return Err(Error::syntax(0..0, "the name is built in")
            .with_hint("a name that starts with `--` never will be"));
    }
    Ok(())
}
