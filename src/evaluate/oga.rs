//! Those of Oga's rules that differ from a browser's only on some documents.

use crate::options::{Quirk, Reading};

pub(super) const QUIRKS: [(Quirk, &str); 3] = [
    (
        Quirk::SplitsAtSpaces,
        "in Oga's dialect only spaces separate the words of `~=`, and this document has tabs or line breaks between them",
    ),
    (
        Quirk::CountsComments,
        "in Oga's dialect a comment or a processing instruction keeps an element from being `:empty`, and this document has such elements",
    ),
    (
        Quirk::KeepsNoBreakSpaces,
        "in Oga's dialect a no-break space is no space, and that changes what matches in this document",
    ),
];

impl Reading {
    pub(super) fn without(self, quirk: Quirk) -> Self {
        match quirk {
            Quirk::SplitsAtSpaces => Self { splits_at_spaces: false, ..self },
            Quirk::CountsComments => Self { counts_comments: false, ..self },
            Quirk::KeepsNoBreakSpaces => Self { keeps_no_break_spaces: false, ..self },
        }
    }
}
