//! The front door: from bytes to selectors.

use super::parts::{Definition, Parts, Selector};
use super::problem::Problem;
use super::rules::walk;
use crate::diagnostic::{Error, ErrorKind};
use crate::document;
use crate::document::decode::Source;
use crate::lang::css::definition_key;
use crate::lang::css::unused::browser::Styled;
use crate::options::{Dialect, Options, Target};
use crate::translate::Translator;

/// A style sheet that was read.
#[derive(Clone, Debug)]
pub struct Stylesheet {
    pub(super) parts: Parts,
    /// Whether a browser may read other characters than we did, as it falls back on the page's encoding.
    pub(super) has_doubtful_encoding: bool,
}

impl Stylesheet {
    /// Reads CSS in the encoding of its byte order mark or its `@charset`, or else as UTF-8.
    ///
    /// # Errors
    ///
    /// If the bytes are no CSS text, or exceed a limit. What a browser would skip is a warning.
    pub fn read(bytes: &[u8]) -> Result<Self, Problem> {
        let mut warnings = Vec::new();
        let source = Source::new(bytes, &mut warnings).map_err(Problem::unreadable)?;
        let start = source.start(1024);
        // CSS takes only this one spelling.
        let declared = start.strip_prefix("@charset \"").and_then(|rest| rest.split_once('"'));
        let charset = declared.filter(|(_, rest)| rest.starts_with(';')).map(|(label, _)| label);
        let text = source.lenient(charset, &mut warnings).replace("\r\n", "\n").replace('\r', "\n");
        if text.trim_start().starts_with('<') && !text.trim_start().starts_with("<!--") {
            return Err(Problem::unreadable(document::Error::of_file("", " is markup, not a style sheet")));
        }
        let has_doubtful_encoding = !warnings.is_empty();
        let parts = walk(&text, warnings.into_iter().map(Problem::encoding).collect())?;
        Ok(Self { parts, has_doubtful_encoding })
    }

    /// Each selector of each style rule, in order, whether or not it is valid.
    pub fn selectors(&self) -> impl Iterator<Item = &Selector> {
        self.parts.rules.iter().filter(|rule| rule.limits.is_none()).flat_map(|rule| &rule.selectors)
    }

    /// What was skipped, or read otherwise than it may have been meant.
    pub fn warnings(&self) -> &[Problem] {
        &self.parts.warnings
    }

    /// `base` with the sheet's `@namespace` and `@custom-selector` rules. What `base` binds or
    /// defines itself stays.
    ///
    /// # Errors
    ///
    /// If a custom selector is invalid, goes in a circle or has a built-in name.
    pub fn translator(&self, base: &Translator) -> Result<Translator, Problem> {
        let Parts { namespaces, definitions, .. } = &self.parts;
        let (own, mut translator) = (base.options(), base.clone());
        for (prefix, uri) in namespaces.iter().filter(|(prefix, _)| own.namespace(prefix).is_none()) {
            translator = translator.namespace(prefix, uri);
        }
        for it in definitions.iter().filter(|it| !own.definitions.contains_key(&definition_key(&it.name))) {
            translator = translator.define(&it.name, &it.selectors);
        }
        for Definition { name, line, .. } in definitions {
            let used = format!(
                ":{}",
                cssparser::ToCss::to_css_string(&cssparser::Token::Ident(name.as_str().into()))
            );
            // It may be written for a browser that has more than we translate.
            if let Err(error) = translator.specificity(&used)
                && Styled::with(&used, false, &as_browser(translator.options()), |_| ()).is_err()
            {
                return Err(Problem::at(*line, error.message()));
            }
        }
        Ok(translator)
    }
}

impl Selector {
    /// Why no browser takes this selector, and so drops its whole rule. `translator` is the
    /// [sheet's](Stylesheet::translator).
    pub fn fault(&self, translator: &Translator) -> Option<Error> {
        let read = Styled::with(&self.text, self.is_scoped(), &as_browser(translator.options()), |_| ());
        read.err().filter(|error| error.kind() == ErrorKind::Syntax)
    }
}

/// Of the user's options, only the prefixes and the definitions bear on a browser.
pub(super) fn as_browser(given: &Options) -> Options {
    Options {
        dialect: Dialect::Css,
        any_namespace: true,
        namespaces: given.namespaces.clone(),
        definitions: given.definitions.clone(),
        // A browser knows no prefix that the sheet does not declare.
        target: Some(Target { binds_prefixes: false, ..given.target() }),
        ..Options::default()
    }
}
