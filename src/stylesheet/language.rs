//! Where browsers disagree on `:lang()`.

/// Whether some browser may find `tag` in `range` although Chromium does not. Chromium wants a
/// well-formed tag that starts with the range. Firefox skips subtags, and takes wildcards and `_`.
/// `is_read` says whether every browser takes the tag from where it stands.
pub(super) fn is_disputed(range: &str, tag: &str, is_read: bool) -> bool {
    let (range, tag) = (range.to_ascii_lowercase(), tag.to_ascii_lowercase());
    let is_subtag =
        |it: &str| (1..=8).contains(&it.len()) && it.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let is_prefix = tag.strip_prefix(&range).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'));
    let is_agreed =
        is_prefix && tag.split('-').all(is_subtag) && !tag.starts_with(|c: char| c.is_ascii_digit());
    let has = |wanted| ["*", "und"].contains(&wanted) || subtags(&tag).any(|it| it == wanted);
    !(is_read && is_agreed) && subtags(&range).all(has)
}

fn subtags(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '*').filter(|it| !it.is_empty())
}
