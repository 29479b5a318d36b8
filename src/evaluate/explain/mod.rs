//! Says why a selector finds nothing, and what would find something.
//!
//! Each language gives an outline of a selector: where it can be cut short, and which words it has.
//! All else is the same for CSS and XPath.

mod css;
mod outline;
mod pasted;
mod reach;
mod search;
mod trial;
mod xpath;

use self::outline::{Link, Outline, Slip};
use self::search::Fix;
use self::trial::{Origin, Trial};
use super::suggest::Role;
use super::{Evaluator, Selection};
use crate::base::words::quoted;
use crate::diagnostic::{Error, Hint, Reason, Warning, hint};
use crate::document::{Kind, Node};
use crate::options::Dialect;

/// Nobody has written a longer selector by hand, and an explanation has to stay quick.
const LONGEST: usize = 2 << 10;

impl<'t> Evaluator<'t> {
    /// Why [`select`](Self::select) finds nothing for a CSS selector or an XPath. `None` if it finds
    /// something, and in the other dialects.
    ///
    /// The warning is about the first part after which nothing is left. Its [fixes](Warning::fixes) are
    /// drawn from the document, and each finds something there. For a selector that is refused, it has
    /// the error's message and span.
    ///
    /// ```
    /// use selpath::evaluate::Evaluator;
    ///
    /// let tree = selpath::document::Reader::new().read(b"<form><button class=btn-primary></form><form>")?;
    /// let why = Evaluator::new(&tree, &selpath::Translator::new()).explain("form .btn-primry").unwrap();
    /// assert_eq!(why.message(), "`form` finds 2, and `.btn-primry` none below them");
    /// assert_eq!(why.fixes(), ["form .btn-primary"]);
    /// # Ok::<(), selpath::document::Error>(())
    /// ```
    pub fn explain(&self, selector: &str) -> Option<Warning> {
        Trial { evaluator: self, origin: Origin::Document }.explain(selector)
    }

    /// As [`explain`](Self::explain), for [`select_from`](Self::select_from).
    pub fn explain_from(&self, context: Node<'t>, selector: &str) -> Option<Warning> {
        Trial { evaluator: self, origin: Origin::Node(context) }.explain(selector)
    }

    /// As [`explain`](Self::explain), for a [field](Self::column) that finds nothing in any of `rows`.
    pub fn explain_field(&self, rows: &Selection<'t>, selector: &str) -> Option<Warning> {
        let rows: Vec<_> = rows.iter().collect();
        Trial { evaluator: self, origin: Origin::Rows(&rows) }.explain(selector)
    }

    /// What [`explain`](Self::explain) gives, if that has [fixes](Warning::fixes).
    pub fn suggest(&self, selector: &str) -> Option<Warning> {
        self.explain(selector).filter(|warning| !warning.fixes().is_empty())
    }

    /// Whether `selector` is accepted and finds something. Beside a document, a fix that does not is
    /// worse than none.
    pub fn finds(&self, selector: &str) -> bool {
        Trial { evaluator: self, origin: Origin::Document }.finds(selector)
    }
}

impl Trial<'_, '_> {
    fn explain(&self, source: &str) -> Option<Warning> {
        let dialect = self.evaluator.options.dialect;
        if !dialect.is_css() && dialect != Dialect::Xpath {
            return None;
        }
        let (warning, fixes) = match self.count(source) {
            Ok(1..) => return None,
            Ok(0) if source.len() > LONGEST => (
                Warning::new(0..source.len(), "nothing matches", "try a part of it").because(Reason::NoMatch),
                Vec::new(),
            ),
            Ok(0) => self.of_empty(source)?,
            Err(error) => self.of_refused(source, &error),
        };
        Some(warning.with_fixes(fixes.into_iter().map(|fix| fix.selector)))
    }

    fn of_empty(&self, source: &str) -> Option<(Warning, Vec<Fix>)> {
        let (outlines, warnings) = (self.outlines(source), self.warnings(source));
        let outline = outlines.first()?;
        let dead_end = self.dead_end(source, outline);
        let reported: Vec<_> = warnings.iter().flat_map(Warning::fixes).cloned().collect();
        let way_in = self.way_in(source, outline, dead_end);
        let fixes = if way_in.is_some() { Vec::new() } else { self.fixes(source, &outlines, &reported) };
        let hint = way_in.or_else(|| match fixes.first().map(|fix| fix.slip) {
            Some(Slip::Reported) => warnings.iter().find(|it| !it.fixes().is_empty())?.advice().cloned(),
            Some(slip) => Some(hint!(slip.hint())),
            None => self.as_css(source).or_else(|| Some(self.what_is_missing(outline, dead_end))),
        });
        let (span, message) =
            (outline.stages[dead_end].span.clone(), self.account(source, outline, dead_end));
        Some((Warning::new(span, message, hint).because(Reason::NoMatch), fixes))
    }

    fn of_refused(&self, source: &str, error: &Error) -> (Warning, Vec<Fix>) {
        let fixes = if source.len() > LONGEST { Vec::new() } else { self.fixes(source, &[], error.fixes()) };
        let hint = match (fixes.first().map(|fix| fix.slip), error.advice()) {
            (Some(Slip::Reported) | None, Some(hint)) => hint.clone(),
            (slip, _) => hint!(slip.unwrap_or(Slip::Reported).hint()),
        };
        (Warning::new(error.span(), error.message(), hint).because(error.reason()), fixes)
    }

    /// How far the selector gets.
    fn account(&self, source: &str, outline: &Outline, dead_end: usize) -> String {
        let stage = &outline.stages[dead_end];
        let up_to = |stage: usize| quoted(&tail(outline.stages[stage].up_to(source)));
        let Some(last_alive) = dead_end.checked_sub(1) else {
            return match self.origin {
                Origin::Rows([_]) => format!("{} finds nothing in the row", up_to(0)),
                Origin::Rows(rows) => format!("{} finds nothing in any of the {} rows", up_to(0), rows.len()),
                _ => format!("{} finds nothing", up_to(0)),
            };
        };
        let count = self.count_to(source, outline, last_alive);
        let (found, them) = match self.origin {
            Origin::Rows(_) => {
                (format!("something in {count} row{}", if count == 1 { "" } else { "s" }), "that")
            }
            _ => (count.to_string(), if count == 1 { "it" } else { "them" }),
        };
        let place = match stage.link {
            Link::Among if them != "them" => "does not hold for",
            Link::Among => "holds for none of",
            Link::In => "none in",
            Link::Child => "none directly below",
            Link::Below => "none below",
            Link::Next => "none right after",
            Link::After => "none after",
            Link::Elsewhere => "none from",
        };
        format!(
            "{} finds {found}, and {} {place} {them}",
            up_to(last_alive),
            quoted(&source[stage.span.clone()])
        )
    }

    /// The hint where no change helps.
    fn what_is_missing(&self, outline: &Outline, dead_end: usize) -> Hint {
        let mut words = outline.words_in(&outline.stages[dead_end]);
        let Some(word) = words.find(|word| !self.known(&word.written().role).has(&word.text)) else {
            return hint!(match dead_end {
                0 => "try a wider selector, to see what is there",
                _ => "end the selector before this part, to see what is there",
            });
        };
        let kind = match &word.written().role {
            Role::Element => "element",
            Role::Attribute => "attribute",
            Role::Id => "id",
            Role::Class => "class",
            Role::Value(name) => &format!("{} with the value", quoted(name)),
        };
        let has_scripts =
            self.evaluator.tree.kind() == Kind::Html && self.known(&Role::Element).has("script");
        let scripts =
            if has_scripts { "; its scripts are not run, and may add that in a browser" } else { "" };
        hint!(format!("the document has no {kind} {}{scripts}", quoted(&word.text)))
    }
}

/// Of a long selector, the end says more about a dead end than the start.
fn tail(selector: &str) -> String {
    const SHOWN: usize = 56;
    let cut = selector.char_indices().rev().nth(SHOWN);
    cut.map_or_else(|| selector.to_owned(), |(at, _)| format!("…{}", &selector[at..]))
}
