//! What an explanation needs to know of a selector, whatever its language.

use crate::diagnostic::Span;
use crate::evaluate::suggest::Role;

/// One member of a list, or one path of an XPath.
#[derive(Default)]
pub(super) struct Outline {
    pub span: Span,
    pub stages: Vec<Stage>,
    /// Those that a match needs. What it must lack is left out, since any change would pass there.
    pub words: Vec<Word>,
    /// Changes to its shape.
    pub edits: Vec<Edit>,
}

/// A place where the selector can be cut short.
pub(super) struct Stage {
    /// From here to the end of `span`, the text is a selector too.
    pub from: usize,
    pub span: Span,
    pub link: Link,
}

/// Where a stage looks, seen from what the one before it found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    Among,
    /// At their texts or attributes.
    In,
    Child,
    Below,
    Next,
    After,
    Elsewhere,
}

pub(super) struct Word {
    pub text: String,
    /// What it may stand for. The first is what it is written as.
    pub senses: Vec<Sense>,
}

pub(super) struct Sense {
    pub role: Role,
    /// What `write` replaces.
    pub span: Span,
    pub write: fn(&str) -> String,
    /// `None` for the sense that it is written in.
    pub slip: Option<Slip>,
}

pub(super) struct Edit {
    pub span: Span,
    pub text: String,
    pub slip: Slip,
}

/// What may have gone wrong.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slip {
    /// One that the selector's own error or warning has a fix for.
    Reported,
    Case,
    Spelling,
    Pasted,
    JoinedClass,
    BareClass,
    BareId,
    OtherMark,
    Tbody,
    Space,
    Depth,
    Row,
    Namespace,
    WholeClass,
    WholeText,
    FirstText,
}

impl Outline {
    pub fn words_in(&self, stage: &Stage) -> impl Iterator<Item = &Word> {
        self.words.iter().filter(|word| stage.span.contains(&word.written().span.start))
    }
}

impl Stage {
    /// The selector that ends with it.
    pub fn up_to<'s>(&self, source: &'s str) -> &'s str {
        &source[self.from..self.span.end]
    }
}

impl Word {
    pub fn new(text: &str, role: Role, span: Span, write: fn(&str) -> String) -> Self {
        Self { text: text.to_owned(), senses: vec![Sense { role, span, write, slip: None }] }
    }

    pub fn or(mut self, slip: Slip, role: Role, span: Span, write: fn(&str) -> String) -> Self {
        self.senses.push(Sense { role, span, write, slip: Some(slip) });
        self
    }

    pub fn written(&self) -> &Sense {
        &self.senses[0]
    }
}

impl Edit {
    pub fn new(slip: Slip, span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into(), slip }
    }

    pub fn apply(&self, source: &str) -> String {
        [&source[..self.span.start], &self.text, &source[self.span.end..]].concat()
    }
}

impl Slip {
    /// The likelier it is, the less it costs.
    pub fn cost(self) -> usize {
        self.row().0
    }

    pub fn hint(self) -> &'static str {
        self.row().1
    }

    fn row(self) -> (usize, &'static str) {
        match self {
            Self::Reported => (5, "mend the part that is marked"),
            Self::Case => (10, "the document has this word in another case"),
            Self::Row => (10, "this looks below the row or the context node, which is itself what it names"),
            Self::Tbody => (15, "an HTML parser puts a table's rows in a `tbody`"),
            Self::WholeClass => {
                (15, "this compares the whole attribute, and the element has other classes too")
            }
            Self::WholeText => (15, "the text has white space around it, or is inside a child"),
            Self::FirstText => (15, "as a string, `text()` is only an element's first text"),
            Self::Namespace => (15, "the element is in another namespace"),
            Self::JoinedClass => {
                (19, "each class needs a dot before it, and those of one element no space between them")
            }
            Self::BareClass => (20, "a class needs a dot before it"),
            Self::Pasted => {
                (21, "each class needs a dot before it, and punctuation in a name needs an escape")
            }
            Self::OtherMark => (22, "the document has this word, but as another kind of name"),
            Self::BareId => (25, "an id needs `#` before it"),
            Self::Spelling => (30, "the document has a word that is spelled nearly so"),
            Self::Depth => (35, "it is there as a descendant, not as a child"),
            Self::Space => (37, "both are about one element, so no space goes between them"),
        }
    }
}
