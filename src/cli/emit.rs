//! Prints what `--emit` asks for, for one selector.

use std::io::{self, IsTerminal};

use crate::{Assumption, Dialect, ErrorKind, Specificity, Style, Translator, Warning};

use super::args::{Args, Emit};
use super::failure::Failure;
use super::output::Output;
use super::selector::{self, Origin, Selector};

pub struct Emitter<'e> {
    translator: &'e Translator,
    emit: Emit,
    positions: bool,
    /// The same in the short style, if a person at a terminal may not know of that.
    short: Option<Translator>,
}

impl<'e> Emitter<'e> {
    pub fn new(args: &Args, translator: &'e Translator) -> Self {
        let has_styles = !matches!(args.dialect(), Dialect::Oga | Dialect::Xpath) && args.emit == Emit::Xpath;
        let may_miss_it =
            has_styles && args.settings.choice("style") != Some("short") && args.stylesheets.is_empty();
        let short =
            (may_miss_it && io::stderr().is_terminal()).then(|| translator.clone().style(Style::Short));
        Self { translator, emit: args.emit, positions: args.positions, short }
    }

    pub fn emit(&self, selector: &Selector, output: &mut Output) -> Result<(), Failure> {
        match self.emit {
            Emit::Xpath | Emit::Pattern | Emit::Xml => self.xpath(selector, output),
            Emit::Css => match self.translator.to_css(&selector.text) {
                Ok(css) => print(selector, ("css", css.as_str()), css.warnings(), css.assumptions(), output),
                Err(error) => output.refuse(selector, &error.into()),
            },
            Emit::Specificity => self.specificity(selector, output),
            Emit::Ast => match self.translator.ast(&selector.text, self.positions) {
                Ok(tree) => output.json_line("ast", &tree),
                Err(error) => output.refuse(selector, &error.into()),
            },
        }
    }

    fn xpath(&self, selector: &Selector, output: &mut Output) -> Result<(), Failure> {
        let (key, result) = match self.emit {
            Emit::Pattern => ("pattern", self.translator.pattern_with_warnings(&selector.text)),
            _ => ("xpath", self.translator.translate_with_warnings(&selector.text)),
        };
        let translation = match result {
            Ok(translation) => translation,
            Err(error) => return output.refuse(selector, &error.into()),
        };
        let xpath = translation.xpath();
        translation.notes().iter().try_for_each(|note| output.warn(selector, note))?;
        print(selector, (key, xpath), translation.warnings(), translation.assumptions(), output)?;
        let short = self.short.as_ref().and_then(|short| short.translate(&selector.text).ok());
        let [long, short] = [xpath, short.as_deref().unwrap_or(xpath)].map(|it| it.chars().count());
        if short * 2 >= long {
            return Ok(());
        }
        let note =
            format!("note: for tidy markup, `--style short` says this in {short} characters, not {long}\n");
        output.once("short", &note)
    }

    fn specificity(&self, selector: &Selector, output: &mut Output) -> Result<(), Failure> {
        match self.translator.specificity(&selector.text) {
            // A style sheet's selectors come one at a time, each with a single specificity.
            Ok(weights) if output.json && matches!(selector.origin, Origin::Sheet { .. }) => {
                output.record(selector, "specificity", weights.first().copied().into())
            }
            Ok(weights) if output.json => {
                output.record(selector, "specificity", weights.into_iter().collect())
            }
            Ok(weights) => {
                output.line(&weights.iter().map(Specificity::to_string).collect::<Vec<_>>().join(" "))
            }
            Err(error) => output.refuse(selector, &error.into()),
        }
    }
}

fn print(
    selector: &Selector,
    (key, text): (&str, &str),
    warnings: &[Warning],
    assumptions: &[Assumption],
    output: &mut Output,
) -> Result<(), Failure> {
    warnings.iter().try_for_each(|warning| output.warn(selector, warning.diagnostic()))?;
    output.assume(assumptions)?;
    if output.json {
        return output.record(selector, key, text.into());
    }
    if selector.origin != Origin::Argument && (text.contains('\n') || text.contains('\r')) {
        let message = "the XPath has a line break in a string, so it does not fit on one line";
        let error =
            selector::error(ErrorKind::NotExpressible, 0..selector.text.len(), message, "use `--json`");
        return output.refuse(selector, &error);
    }
    output.line(text)
}
