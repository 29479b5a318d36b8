//! `--stylesheet`: finds the selectors of a style sheet, in order.

mod decode;
mod nesting;
mod rules;

use std::path::Path;

use selpath::ErrorKind;

use crate::args::Args;
use crate::failure::Failure;
use crate::file::{File, Files};
use crate::output::Output;
use crate::selector::{Batch, Diagnostic, Origin, Selector};

pub struct Stylesheet {
    pub name: String,
    pub selectors: Vec<Found>,
    /// From `@namespace`: pairs of prefix and URI.
    pub namespaces: Vec<(String, String)>,
}

/// One selector of a style rule, with the rules around it resolved.
pub struct Found {
    pub text: String,
    pub line: u32,
    /// Whether it is inside `@scope`.
    pub is_scoped: bool,
}

/// One batch for each style sheet. Of several, an unreadable one is reported and left out.
pub fn read_all(args: &Args, output: &mut Output) -> Result<Vec<Batch>, Failure> {
    let (files, mut batches) = (Files::find(&args.stylesheets, &["css"]), Vec::new());
    for path in files.paths {
        match path.and_then(|path| Stylesheet::read(&path)) {
            Ok(sheet) => batches.push(sheet.into_batch(args, files.are_many)),
            Err(failure) if files.are_many => output.give_up(failure)?,
            Err(failure) => return Err(failure),
        }
    }
    Ok(batches)
}

pub fn unused(_: &Args, _: &mut Output) -> Result<(), Failure> {
    Err(Failure::new("`--unused` is not available"))
}

impl Stylesheet {
    fn into_batch(self, args: &Args, is_one_of_many: bool) -> Batch {
        let (translator, name) =
            (args.translator(&self.namespaces), std::sync::Arc::<str>::from(&*self.name));
        let selector = |Found { text, line, is_scoped }| {
            // It takes a parse of its own, and only JSON shows it.
            let weights = args.json.then(|| translator.specificity(&text).ok()).flatten();
            let specificity = weights.and_then(|all| all.first().copied());
            let message = "this rule is inside `@scope`, which selpath does not translate";
            let hint = "write the scope's root into the selector";
            let refusal =
                is_scoped.then(|| Diagnostic::error(ErrorKind::NotExpressible, 0..text.len(), message, hint));
            let origin = Origin::Sheet { name: name.clone(), line, specificity };
            Selector { text, origin, notes: refusal.into_iter().collect() }
        };
        let selectors = self.selectors.into_iter().map(selector).collect();
        Batch { label: is_one_of_many.then_some(self.name), translator, selectors }
    }

    pub fn read(path: &Path) -> Result<Self, Failure> {
        let file = File::read(path)?;
        let start = file.start(1024);
        let charset = start.strip_prefix("@charset ").and_then(|rest| rest.split(['"', '\'']).nth(1));
        let text = file.decode(charset).replace("\r\n", "\n").replace('\r', "\n");
        if text.trim_start().starts_with('<') && !text.trim_start().starts_with("<!--") {
            return Err(Failure::new(format!("{} is markup, not a style sheet", file.name)));
        }
        let mut sheet = Self { name: file.name, selectors: Vec::new(), namespaces: Vec::new() };
        rules::walk(&text, &mut sheet)?;
        Ok(sheet)
    }
}
