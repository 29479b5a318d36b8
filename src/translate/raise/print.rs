//! From a selector to its text, in the CSS that a tool runs.

use std::fmt::Write;

use super::selector::{Compound, Part};
use super::tools::Syntax;
use crate::base::escape::{escape, string};
use crate::lang::css::ast::{Formula, Operator};
use crate::xpath::Combinator;

/// What the CSS would need, and the tool does not have.
pub(super) type Lack = &'static str;

#[derive(Clone, Copy, Default)]
struct Within {
    is_argument: bool,
    has: bool,
    /// Whether the nearest parentheses are those of `:not()` or `:is()`.
    logic: bool,
    /// Whether the element is known not to be the root.
    is_below_root: bool,
}

pub(super) struct Printer {
    pub syntax: Syntax,
    /// What stands before an element's name.
    pub namespace: &'static str,
    pub out: String,
}

fn need(has_it: bool, lack: Lack) -> Result<(), Lack> {
    if has_it { Ok(()) } else { Err(lack) }
}

/// What stands before the compound, and its place among the parts.
fn lead<'c, 's>(compound: &'c Compound<'s>) -> Option<(usize, &'c Compound<'s>, Combinator)> {
    compound.parts.iter().enumerate().find_map(|(index, part)| match part {
        Part::After(before, combinator) => Some((index, before, *combinator)),
        _ => None,
    })
}

impl Printer {
    /// One member of the list.
    pub fn selector(&mut self, compound: &Compound<'_>) -> Result<(), Lack> {
        self.complex(compound, Within::default())?;
        match self.syntax {
            Syntax::Browser | Syntax::Playwright => Ok(()),
            // It resolves escapes twice.
            Syntax::Cssselect | Syntax::Parsel => {
                need(!self.out.contains(r"\\"), "a way to write a backslash")
            }
            // It resolves only some.
            Syntax::Nokogiri => need(!self.out.contains('\\'), "escapes"),
        }
    }

    fn combinator(&mut self, combinator: Combinator, is_first: bool) {
        let text = match combinator {
            Combinator::Descendant => " ",
            Combinator::Child => " > ",
            Combinator::NextSibling => " + ",
            Combinator::LaterSibling => " ~ ",
        };
        self.out.push_str(if is_first { text.trim_ascii_start() } else { text });
    }

    fn complex(&mut self, compound: &Compound<'_>, within: Within) -> Result<(), Lack> {
        let Some((index, before, combinator)) = lead(compound) else {
            return self.compound(compound, None, within);
        };
        // These start below the context node by themselves.
        let has_own_start = match self.syntax {
            Syntax::Playwright => combinator == Combinator::Descendant && self.out.is_empty(),
            syntax => syntax == Syntax::Nokogiri,
        };
        let is_implied = has_own_start && before.name.is_none() && matches!(before.parts[..], [Part::Scope]);
        need(self.syntax != Syntax::Playwright || !within.has, "a look up or back inside `:has()`")?;
        if !is_implied {
            self.complex(before, Within { is_below_root: false, ..within })?;
        }
        self.combinator(combinator, is_implied);
        self.compound(compound, Some(index), within)
    }

    /// The part at `printed` is left out.
    fn compound(
        &mut self,
        compound: &Compound<'_>,
        printed: Option<usize>,
        within: Within,
    ) -> Result<(), Lack> {
        let start = self.out.len();
        let is_other = compound.name.is_some_and(|name| !name.eq_ignore_ascii_case("html"));
        let within =
            Within { is_below_root: within.is_below_root || is_other || printed.is_some(), ..within };
        // cssselect counts only among a name that stands in the same compound.
        let counted = compound.parts.iter().find_map(|part| match part {
            Part::Nth(_, _, among) if among.parts.is_empty() && !self.syntax.is_standard() => among.name,
            _ => None,
        });
        if let Some(name) = compound.name.or(counted) {
            self.out.extend([self.namespace, &escape(name)]);
        }
        for (index, part) in compound.parts.iter().enumerate().filter(|(index, _)| Some(*index) != printed) {
            if let (Syntax::Nokogiri, Part::Nth(_, _, among)) = (self.syntax, part) {
                // It takes that for a position along the step, among those that have matched so far.
                let is_on_children = lead(compound)
                    .is_none_or(|it| matches!(it.2, Combinator::Child | Combinator::Descendant));
                let is_first = index == usize::from(printed.is_some()) && !within.is_argument;
                need(among.name.is_none() || (is_first && is_on_children), "`:nth-of-type()` in this place")?;
            }
            self.part(part, within)?;
        }
        if self.out.len() == start {
            self.out.push('*');
        }
        Ok(())
    }

    fn list(&mut self, opening: &str, list: &[Compound<'_>], within: Within) -> Result<(), Lack> {
        for (index, member) in list.iter().enumerate() {
            self.out.push_str(if index == 0 { opening } else { ", " });
            self.complex(member, within)?;
        }
        self.out.push(')');
        Ok(())
    }

    fn part(&mut self, part: &Part<'_>, outer: Within) -> Result<(), Lack> {
        let (syntax, within) = (self.syntax, Within { is_argument: true, ..outer });
        let (is_standard, is_nokogiri) = (syntax.is_standard(), syntax == Syntax::Nokogiri);
        match part {
            Part::Never => {
                need(is_standard || !(is_nokogiri || within.logic), "`:not(*)` in this place")?;
                self.out.push_str(":not(*)");
            }
            Part::Scope => {
                need(
                    syntax == Syntax::Browser || (!is_nokogiri && self.out.is_empty()),
                    "`:scope` in this place",
                )?;
                self.out.push_str(":scope");
            }
            Part::Root => self.out.push_str(":root"),
            Part::Attribute(name, comparison) => self.attribute(name, *comparison)?,
            Part::Contains(text) => self.out.extend([":contains(", &string(text), ")"]),
            Part::Nth(formula, is_from_end, among) => self.nth(*formula, *is_from_end, among, within)?,
            Part::Not(list) => {
                need(is_standard || !within.logic, "`:not()` inside `:not()` or `:is()`")?;
                for members in list.chunks(if is_standard { list.len() } else { 1 }) {
                    let size = members[0].parts.len() + usize::from(members[0].name.is_some());
                    need(
                        !is_nokogiri || (size == 1 && lead(&members[0]).is_none()),
                        "more than one test in `:not()`",
                    )?;
                    self.list(":not(", members, Within { logic: true, ..within })?;
                }
            }
            Part::Is(list) => {
                need(!is_nokogiri, "`:is()`")?;
                need(is_standard || list.iter().all(|it| lead(it).is_none()), "a combinator inside `:is()`")?;
                self.list(":is(", list, Within { logic: true, ..within })?;
            }
            Part::After(..) => {
                need(is_standard, "a combinator inside `:is()`")?;
                self.list(":is(", &[part.clone().into()], within)?;
            }
            Part::Has(chains) => {
                need(!within.has, "`:has()` inside `:has()`")?;
                need(!is_nokogiri, "`:has()`")?;
                for (index, chain) in chains.iter().enumerate() {
                    need(
                        syntax != Syntax::Playwright || self.playwright_runs(&chain[0], within),
                        "a combinator at the start of `:has()` in this place",
                    )?;
                    self.out.push_str(if index == 0 { ":has(" } else { ", " });
                    for (index, (combinator, compound)) in chain.iter().enumerate() {
                        self.combinator(*combinator, index == 0);
                        self.compound(compound, None, Within { has: true, logic: false, ..within })?;
                    }
                }
                self.out.push(')');
            }
        }
        Ok(())
    }

    /// A `:has()` that starts with a combinator never holds after `:scope`, or for the root element.
    fn playwright_runs(&self, (combinator, first): &(Combinator, Compound<'_>), within: Within) -> bool {
        let is_child_of_root =
            |name: &str| ["head", "body", "frameset"].contains(&name.to_ascii_lowercase().as_str());
        let may_hold_for_root = *combinator == Combinator::Child
            && !within.is_below_root
            && first.name.is_none_or(is_child_of_root);
        *combinator == Combinator::Descendant || !(self.out.starts_with(":scope") || may_hold_for_root)
    }

    fn attribute(&mut self, name: &str, comparison: Option<(Operator, &str, bool)>) -> Result<(), Lack> {
        // Playwright hands `\-` on to the browser without its backslash.
        let is_lost = self.syntax == Syntax::Playwright && comparison.is_some_and(|it| it.1 == "-");
        match (if is_lost { "" } else { name }, comparison) {
            ("id", Some((Operator::Equals, id, false))) if !id.is_empty() => {
                self.out.extend(["#", &escape(id)])
            }
            ("class", Some((Operator::HasWord, class, false))) => self.out.extend([".", &escape(class)]),
            (_, None) => self.out.extend(["[", &escape(name), "]"]),
            (_, Some((operator, value, ignores_case))) => {
                need(!ignores_case || self.syntax != Syntax::Nokogiri, "the flag `i`")?;
                // It puts a word between apostrophes, whatever is in it.
                let is_cut =
                    self.syntax == Syntax::Nokogiri && operator == Operator::HasWord && value.contains('\'');
                need(!is_cut, "a way to test for a word with an apostrophe")?;
                let end = if ignores_case { " i]" } else { "]" };
                self.out.extend(["[", &escape(name), operator.symbol(), &string(value), end]);
            }
        }
        Ok(())
    }

    fn nth(
        &mut self,
        formula: Formula,
        is_from_end: bool,
        among: &Compound<'_>,
        within: Within,
    ) -> Result<(), Lack> {
        let kind = if among.name.is_some() && among.parts.is_empty() { "of-type" } else { "child" };
        if among.parts.is_empty() && formula == (Formula { step: 0, offset: 1 }) {
            self.out.extend([if is_from_end { ":last-" } else { ":first-" }, kind]);
            return Ok(());
        }
        self.out.extend([if is_from_end { ":nth-last-" } else { ":nth-" }, kind, "("]);
        _ = match (formula.step, formula.offset) {
            (0, offset) => write!(self.out, "{offset}"),
            (2, 0) => write!(self.out, "even"),
            (2, 1) => write!(self.out, "odd"),
            (1, offset) => write!(self.out, "n+{offset}"),
            (-1, offset) => write!(self.out, "-n+{offset}"),
            (step, 0) => write!(self.out, "{step}n"),
            (step, offset) => write!(self.out, "{step}n+{offset}"),
        };
        if among.parts.is_empty() {
            self.out.push(')');
            return Ok(());
        }
        need(self.syntax.is_standard(), "`:nth-child(… of …)`")?;
        self.list(" of ", std::slice::from_ref(among), within)
    }
}
