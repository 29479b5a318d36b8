//! What a valid selector may not do in the tool that it is for.

use super::ast::{Kind, Selector};
use super::pseudo::{Pseudo, TextTest};
use crate::base::escape::escape;
use crate::base::words::quoted;
use crate::diagnostic::{Reason, Warnings};
use crate::lang::notes::note_if_implied;
use crate::options::Options;

pub(super) fn advise(list: &[Selector<'_>], is_negated: bool, options: &Options, warnings: &Warnings) {
    let Some(row) = options.row() else { return };
    for compound in list.iter().flat_map(Selector::compounds) {
        if let Some((local, span)) =
            compound.type_selector().and_then(|it| Some((it.local.as_ref()?, &it.span)))
        {
            let rest = &compound.parts[1..];
            if !is_negated
                && rest.iter().all(|it| matches!(it.kind, Kind::PseudoClass(..) | Kind::PseudoElement(..)))
            {
                note_if_implied(local, span.clone(), options, warnings);
            }
            let classes = rest
                .iter()
                .map_while(|it| if let Kind::Class(class) = &it.kind { Some(&**class) } else { None });
            if row.has_dotted_names
                && let Some(last) = classes.clone().count().checked_sub(1)
            {
                let name = escape(&[&**local].into_iter().chain(classes).collect::<Vec<_>>().join("."));
                let hint = format!("for the element of that name, write {}", quoted(&name));
                warnings.add(span.start..rest[last].span.end, "each dot here starts a class", hint);
            }
        }
        for part in compound.parts {
            let Kind::PseudoClass(pseudo, argument) = &part.kind else { continue };
            let message = match pseudo {
                Pseudo::Text(TextTest::Is) if row.has_text_tests => {
                    "here `:text-is()` compares all the text in an element; Playwright's own compares each run of the element's own text"
                }
                Pseudo::Text(TextTest::Has) if row.has_text_tests => {
                    "here `:has-text()` reads all the text in an element; Playwright's own skips scripts and styles, and reads shadow trees and the values of buttons"
                }
                _ => {
                    advise(argument.selectors(), is_negated != (*pseudo == Pseudo::Not), options, warnings);
                    continue;
                }
            };
            let hint = "for Playwright's rules, give the CSS selector to `locator(…)`";
            warnings.note(Reason::ToolRule, part.span.clone(), message, hint);
        }
    }
}
