//! What the short style takes for granted about the markup.

use std::fmt;

/// Something that [`Style::Short`](crate::Style::Short) assumed, and that changed its output.
/// [`Translator::to_css`](crate::Translator::to_css) reports them too.
///
/// ```
/// use selpath::{Style, Tool, Translator};
///
/// let translator = Translator::new().tool(Tool::Lxml).style(Style::Short);
/// let translation = translator.translate_with_warnings("[type=submit]")?;
/// assert_eq!(translation.xpath(), r#"descendant-or-self::*[@type = "submit"]"#);
/// assert_eq!(translation.assumptions()[0].fails_on(), r#"`type="SUBMIT"`"#);
/// # Ok::<(), selpath::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assumption {
    pub(crate) kind: AssumptionKind,
    pub(crate) fails_on: String,
}

/// All that the short style may assume.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AssumptionKind {
    /// Names that HTML has do not occur inside `<svg>` or `<math>`, unless the selector goes there.
    HtmlNames,
    /// In XML, an element that the selector gives no namespace has none.
    NoNamespace,
    /// An attribute's value has the case that the selector gives it.
    ValueCase,
    /// A control's state is its own attribute.
    OwnState,
    /// A text that is tested has no no-break spaces.
    PlainSpaces,
    /// A text that is tested in any case has no `ſ` and no Kelvin sign, which fold to `s` and `k`.
    PlainLetters,
    /// From XPath to CSS: an element with these classes has no others, and has them in this order.
    WholeClass,
    /// From XPath to CSS: the names of SVG and MathML are meant to match.
    ForeignNames,
}

impl AssumptionKind {
    /// The name that the command's JSON uses, such as `value-case`.
    pub fn as_str(self) -> &'static str {
        self.words().0
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::HtmlNames => ("html-names", "HTML's names do not occur inside `<svg>` or `<math>`"),
            Self::NoNamespace => ("no-namespace", "an element without a prefix has no namespace"),
            Self::ValueCase => ("value-case", "an attribute's value has the case that the selector gives it"),
            Self::PlainSpaces => ("plain-spaces", "a text has no no-break spaces"),
            Self::PlainLetters => ("plain-letters", "a text has no `ſ` and no Kelvin sign"),
            Self::WholeClass => {
                ("whole-class", "an element with these classes has no others, and has them in this order")
            }
            Self::ForeignNames => ("foreign-names", "the names of SVG and MathML are meant to match"),
            Self::OwnState => ("own-state", "a control's state is its own attribute"),
        }
    }
}

impl Assumption {
    /// Which one it is.
    pub fn kind(&self) -> AssumptionKind {
        self.kind
    }

    /// What was assumed.
    pub fn message(&self) -> &'static str {
        self.kind.words().1
    }

    /// An example of markup on which the XPath would be wrong.
    pub fn fails_on(&self) -> &str {
        &self.fails_on
    }
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "assumes that {}, and goes wrong on {}", self.message(), self.fails_on)
    }
}
