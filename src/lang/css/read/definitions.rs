//! The user's own pseudo-classes. Each use is replaced by `:is(…)` in the text, so that the limits
//! hold for the result, and what is said about that text is moved back to what the user wrote.

use std::borrow::Cow;

use crate::base::words::quoted;
use crate::diagnostic::limits::{self, NESTING};
use crate::diagnostic::{Error, Span};
use crate::lang::css::ast::{Argument, Kind, Selector};
use crate::lang::css::pseudo::{self, Pseudo};
use crate::lang::css::read::{identifier, parse};
use crate::options::Options;

/// Pseudo-classes ignore case, but as in CSS a name that starts with `--` keeps it.
pub(crate) fn key(name: &str) -> String {
    let name = name.strip_prefix(':').unwrap_or(name);
    if name.starts_with("--") { name.to_owned() } else { name.to_ascii_lowercase() }
}

pub(in crate::lang::css) struct Expansion<'s> {
    pub text: Cow<'s, str>,
    /// Where each `:is()` that stands for a definition starts, in order. These forgive nothing.
    pub starts: Vec<usize>,
    source: &'s str,
    /// Each use in the source: where it is in `text`, and where it was written.
    uses: Vec<(Span, Span)>,
    /// How far into `text` the source starts.
    lead: usize,
}

impl<'s> Expansion<'s> {
    /// `owner` is the definition that `source` is the text of, if it is one.
    pub fn of(source: &'s str, owner: Option<&str>, options: &Options) -> Result<Self, Error> {
        if options.definitions.is_empty() {
            return Ok(Self {
                text: Cow::Borrowed(source),
                starts: Vec::new(),
                source,
                uses: Vec::new(),
                lead: 0,
            });
        }
        let mut expander = Expander { options, text: String::new(), starts: Vec::new(), open: Vec::new() };
        let uses = match owner {
            Some(name) => {
                expander.text.push(':');
                expander.use_of(name, source)?
            }
            None => expander.copy(source, &parse(source, options, None)?)?,
        };
        Ok(Self {
            text: Cow::Owned(expander.text),
            starts: expander.starts,
            source,
            uses,
            lead: owner.map_or(0, |_| ":is(".len()),
        })
    }

    /// The span in the source for one in the expanded text, with the message to go there.
    pub fn relocate(&self, span: &mut Span, message: &mut String) {
        let use_at =
            |at: usize| self.uses[..self.uses.partition_point(|(expanded, _)| expanded.start <= at)].last();
        if let Some((expanded, written)) = use_at(span.start)
            && span.start < expanded.end
            && span.end <= expanded.end
        {
            in_definition(&self.source[written.clone()], message);
            *span = written.clone();
            return;
        }
        let moved = |at: usize| match use_at(at) {
            Some((expanded, written)) if at < expanded.end => written.start,
            Some((expanded, written)) => written.end + (at - expanded.end),
            None => at.saturating_sub(self.lead),
        };
        *span = moved(span.start).min(self.source.len())..moved(span.end).min(self.source.len());
    }
}

/// Says which definition `message` is about, unless it names one: the innermost is the one to mend.
pub(in crate::lang::css) fn in_definition(name: &str, message: &mut String) {
    const START: &str = "in the definition of";
    if !message.starts_with(START) {
        *message = format!("{START} {}: {message}", quoted(name));
    }
}

struct Expander<'e> {
    options: &'e Options,
    text: String,
    starts: Vec<usize>,
    /// The definitions that are being expanded, outermost first.
    open: Vec<String>,
}

impl Expander<'_> {
    /// Appends `source`, which parsed as `list`, and returns the uses in it.
    fn copy(&mut self, source: &str, list: &[Selector<'_>]) -> Result<Vec<(Span, Span)>, Error> {
        let mut found = Vec::new();
        find_pseudo_classes(list, &mut found);
        let (mut uses, mut copied) = (Vec::new(), 0);
        for span in found {
            // A comment may follow the colon, so only the name is replaced.
            let name_start = span.start + 1;
            let name = key(&identifier(&source[name_start..span.end]));
            let Some(selectors) = self.options.definitions.get(&name) else { continue };
            self.text.push_str(&source[copied..span.start]);
            let start = self.text.len();
            self.text.push_str(&source[span.start..name_start]);
            self.use_of(&name, selectors).map_err(|error| {
                error.relocated(|at, message| {
                    *at = span.clone();
                    in_definition(&format!(":{name}"), message);
                })
            })?;
            copied = span.end;
            uses.push((start..self.text.len(), span));
        }
        self.text.push_str(&source[copied..]);
        if self.text.len() > limits::SELECTOR_BYTES {
            return Err(Error::limit(
                0..source.len(),
                "with its definitions, the selector is longer than 1 MiB",
            ));
        }
        Ok(uses)
    }

    /// Appends all of `:is(selectors)` but the colon. Errors are in `selectors`.
    fn use_of(&mut self, name: &str, selectors: &str) -> Result<Vec<(Span, Span)>, Error> {
        check_name(name)?;
        if let Some(first) = self.open.iter().position(|open| open == name) {
            let circle: Vec<_> = self.open[first..]
                .iter()
                .map(String::as_str)
                .chain([name])
                .map(|name| quoted(&format!(":{name}")))
                .collect();
            return Err(Error::syntax(0..0, format!("it goes in a circle: {}", circle.join(" uses "))));
        }
        if self.open.len() == NESTING {
            return Err(limits::too_deep(0));
        }
        limits::check_length(selectors)?;
        // What is left open would take in the comma, as it would the text after each use.
        let with_next = format!("{selectors},*");
        let list = parse(&with_next, self.options, None)?;
        if list.last().is_none_or(|last| last.span().start != selectors.len() + 1) {
            return Err(Error::syntax(0..selectors.len(), "its brackets, quotes or comments do not balance"));
        }
        self.starts.push(self.text.len() - 1);
        self.text.push_str("is(");
        self.open.push(name.to_owned());
        let uses = self.copy(selectors, &list);
        self.open.pop();
        self.text.push(')');
        uses
    }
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

/// The pseudo-classes without an argument, in the order of the text.
fn find_pseudo_classes(list: &[Selector<'_>], found: &mut Vec<Span>) {
    for part in list.iter().flat_map(|selector| &selector.parts) {
        match &part.kind {
            Kind::PseudoClass(_, Argument::None) => found.push(part.span.clone()),
            Kind::PseudoClass(_, argument) | Kind::PseudoElement(_, argument) => {
                find_pseudo_classes(argument.selectors(), found)
            }
            _ => {}
        }
    }
}
