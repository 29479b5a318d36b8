//! Says with `:scope` where the row stands in a CSS field.

use crate::lang::css::ast::{Combinator, Part, Selector};
use crate::lang::css::read;
use crate::options::{Options, Scope};

/// How many places for the row are tried in a fix.
const MOST_PLACES: usize = 8;

/// Selectors whose matches, each in its scope, are together those of `source` in a row. `None` if no
/// member can meet anything above the row, or leave it.
pub(super) fn in_row(source: &str, options: &Options) -> Option<Vec<(Scope, String)>> {
    let list = read::parse(source, options, None).ok()?;
    let (mut from_row, mut not_below, mut may_start_above) = (Vec::new(), Vec::new(), false);
    for member in list.iter().filter(|member| member.leading_combinator().is_none()) {
        let after_scope = member.parts.iter().rposition(Part::is_scope).map(|at| &member.parts[at..]);
        match (after_scope.map(|rest| rest.iter().find_map(Part::combinator)), links(member).next()) {
            (Some(link), _) if link.is_none_or(Combinator::is_sibling) => {
                not_below.push(&source[member.span()])
            }
            (None, Some((link, end))) => {
                may_start_above = true;
                let picks_first = member.parts.iter().any(|part| part.span.end <= end && part.picks());
                match (link.is_sibling() || picks_first, member.picks()) {
                    (false, false) => from_row.push(inserted(source, member, end, ":scope")),
                    // jQuery's positions count among the matches of one path, so that cannot be split in two.
                    (false, true) if list.len() == 1 => {
                        return Some(vec![(Scope::Subtree, source.to_owned())]);
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }
    let parts = [
        (Scope::Within, source.to_owned()),
        (Scope::Within, from_row.join(",")),
        (Scope::Subtree, not_below.join(",")),
    ];
    (may_start_above || !not_below.is_empty())
        .then(|| parts.into_iter().filter(|(_, text)| !text.is_empty()).collect())
}

/// `source` with the row in each place where it could stand: `main :scope i` for `main i`.
pub(super) fn with_scope(source: &str, options: &Options) -> Vec<String> {
    let list = read::parse(source, options, None).unwrap_or_default();
    let placed = |place: usize, text| {
        let member = |member: &Selector<'_>| match links(member).nth(place) {
            Some((_, end)) if !member.parts.iter().any(Part::is_scope) => inserted(source, member, end, text),
            _ => source[member.span()].to_owned(),
        };
        list.iter().map(member).collect::<Vec<_>>().join(", ")
    };
    let places = list.iter().map(|member| links(member).count()).max().unwrap_or(0).min(MOST_PLACES);
    (0..places).flat_map(|place| [placed(place, ":scope"), placed(place, " :scope")]).collect()
}

/// Each combinator, and where the compound before it ends.
fn links(member: &Selector<'_>) -> impl Iterator<Item = (Combinator, usize)> {
    member.parts.windows(2).filter_map(|pair| Some((pair[1].combinator()?, pair[0].span.end)))
}

fn inserted(source: &str, member: &Selector<'_>, at: usize, text: &str) -> String {
    [&source[member.span().start..at], text, &source[at..member.span().end]].concat()
}
