//! Prints what `--emit` asks for, for one selector.

use crate::{ErrorKind, Specificity, Translator};

use super::args::{Args, Emit};
use super::failure::Failure;
use super::output::Output;
use super::selector::{Diagnostic, Origin, Selector};

pub struct Emitter<'e> {
    translator: &'e Translator,
    emit: Emit,
    positions: bool,
}

impl<'e> Emitter<'e> {
    pub fn new(args: &Args, translator: &'e Translator) -> Self {
        Self { translator, emit: args.emit, positions: args.positions }
    }

    pub fn emit(&self, selector: &Selector, output: &mut Output) -> Result<(), Failure> {
        match self.emit {
            Emit::Xpath | Emit::Pattern | Emit::Xml => self.xpath(selector, output),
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
        translation.warnings().iter().try_for_each(|warning| output.warn(selector, &warning.into()))?;
        output.note(&translation)?;
        let xpath = translation.into_xpath();
        if output.json {
            return output.record(selector, key, xpath.as_str().into());
        }
        if selector.origin != Origin::Argument && xpath.bytes().any(|byte| byte == b'\n' || byte == b'\r') {
            let message = "the XPath has a line break in a string, so it does not fit on one line";
            return output.refuse(
                selector,
                &Diagnostic::error(
                    ErrorKind::NotExpressible,
                    0..selector.text.len(),
                    message,
                    "use `--json`",
                ),
            );
        }
        output.line(&xpath)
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
