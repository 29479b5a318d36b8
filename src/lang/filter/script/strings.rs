//! JavaScript's strings, which are made of UTF-16 units, in what the target has.

use super::ast::{Change, Kind, Script};
use super::lower::{Scope, Value};
use crate::diagnostic::{Error, Reason, Span, hint};
use crate::options::{Patterns, XPathVersion};
use crate::xpath::{Expr, Function};

/// What `trim()` removes, as the members of a class. XML has no vertical tab or form feed.
const SPACES: &str =
    "\\t\\n\\r \u{A0}\u{1680}\u{2000}-\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}\u{FEFF}";

impl Scope<'_> {
    pub fn length(&self, text: Expr, span: &Span, only_emptiness_matters: bool) -> Expr {
        let x = self.lowering.x;
        match self.lowering.x.target.has_script_numbers {
            _ if only_emptiness_matters => x.call(Function::StringLength, [text]),
            true => x.call(Function::ScriptLength, [text]),
            false => x.call(Function::StringLength, [self.in_units(text, span)]),
        }
    }

    pub fn unit(&self, text: Expr, index: u32, span: &Span) -> Expr {
        let x = self.lowering.x;
        if self.lowering.x.target.has_script_numbers {
            return x.call(Function::ScriptUnit, [text, x.integer(index.into())]);
        }
        let text = if index == 0 { text } else { self.in_units(text, span) };
        x.call(Function::Substring, [text, x.integer(i64::from(index) + 1), x.integer(1)])
    }

    /// An engine has no half of a character, so a unit can be compared only with what no half equals.
    pub fn check_unit(&self, value: Value, other: &Script, span: &Span) -> Result<(), Error> {
        let is_safe = match &other.kind {
            Kind::Text(text) => text.chars().all(|c| c < '\u{E000}'),
            kind => matches!(kind, Kind::Null | Kind::Undefined | Kind::Number(_) | Kind::Boolean(_)),
        };
        if matches!(value, Value::Unit(_)) && !is_safe && !self.lowering.x.target.has_script_numbers {
            let hint = "compare with a letter in quotes, or run the filter with `selpath --in`";
            return Err(self.refuse(span, "may compare half of an emoji, which XPath cannot hold", hint));
        }
        Ok(())
    }

    /// JavaScript counts a character beyond U+FFFF twice, and most XPath engines once.
    fn in_units(&self, text: Expr, span: &Span) -> Expr {
        let x = self.lowering.x;
        if self.lowering.options.version == XPathVersion::V2 {
            return x.call(
                Function::Replace,
                [text, x.literal("[\u{10000}-\u{10FFFF}]"), x.literal("\u{FFFD}\u{FFFD}")],
            );
        }
        let message = "XPath 1.0 may count a character beyond U+FFFF, such as an emoji, once where JavaScript counts it twice";
        let hint = x.advising("", XPathVersion::V2, " and `selpath --in` count as JavaScript does");
        let hint = hint.unwrap_or_else(|| hint!("`selpath --in` counts as JavaScript does"));
        self.lowering.warnings.add_for(Reason::ToolLimit, span.clone(), message, hint);
        text
    }

    pub fn changed(&self, text: Expr, change: Change, span: &Span) -> Result<Expr, Error> {
        let x = self.lowering.x;
        let ends = |end| x.literal(&format!("^[{SPACES}]+|[{SPACES}]+{end}"));
        Ok(match (change, self.lowering.x.target.patterns) {
            (Change::Trim, Patterns::JavaScript) => x.call(Function::ScriptTrim, [text]),
            (Change::Trim, Patterns::XPath2) => x.call(Function::Replace, [text, ends("$"), x.literal("")]),
            (Change::Trim, Patterns::Exslt) => {
                x.call(Function::RegexReplace, [text, ends(r"\Z"), x.literal("g"), x.literal("")])
            }
            (Change::ToLowerCase, Patterns::JavaScript | Patterns::XPath2) => {
                x.call(Function::LowerCase, [text])
            }
            (Change::ToUpperCase, Patterns::JavaScript | Patterns::XPath2) => {
                x.call(Function::UpperCase, [text])
            }
            _ => {
                let hint = hint!(
                    x.advising("use ", XPathVersion::V2, ", or "),
                    "run the filter with `selpath --in`"
                );
                return Err(self.refuse(span, "has no exact form in XPath 1.0", hint));
            }
        })
    }

    /// `a.toLowerCase()` as far as a comparison with `other` can tell, if that is ASCII in quotes.
    pub fn lowered_for(
        &self,
        script: &Script,
        other: &Script,
        is_whole: bool,
    ) -> Option<Result<Expr, Error>> {
        let (Kind::Change(receiver, Change::ToLowerCase), Kind::Text(wanted)) = (&script.kind, &other.kind)
        else {
            return None;
        };
        // `İ` becomes an `i` and a dot, and the Kelvin sign a `k`.
        let from = "ABCDEFGHIJKLMNOPQRSTUVWXYZ\u{212A}";
        let is_exact = wanted.is_ascii() && (is_whole || !wanted.ends_with('i'));
        let lacks_function = matches!(self.lowering.x.target.patterns, Patterns::None | Patterns::Exslt);
        (is_exact && lacks_function)
            .then(|| Ok(self.lowering.x.translate(self.text(receiver)?, from, &from.to_lowercase())))
    }
}
