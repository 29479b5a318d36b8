//! What the first tag of a text says about it.

/// A whole page starts with one of these.
const PAGE_STARTS: [&str; 4] = ["!doctype html", "html", "head", "body"];

/// Outside a table, a browser ignores their tags.
const TABLE_PARTS: &str = "caption col colgroup tbody td tfoot th thead tr";

const COMMON_NAMES: &str = "a abbr article aside audio b blockquote br button center code dd details div dl dt em \
    fieldset figcaption figure font footer form h1 h2 h3 h4 h5 h6 header hr i iframe img input label legend li link main \
    meta nav noscript ol optgroup option p picture pre script section select small span strong style sub summary sup \
    table template textarea time title u ul video";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    Page,
    TablePart,
    /// A common element of HTML. XML vocabularies use `table` and `p` too.
    Element,
    Other,
}

pub(super) fn start_of(text: &str) -> Start {
    let name = first_tag(text).unwrap_or_default().to_ascii_lowercase();
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    match name.as_str() {
        name if PAGE_STARTS.contains(&name) => Start::Page,
        _ if is_among(TABLE_PARTS) => Start::TablePart,
        _ if is_among(COMMON_NAMES) => Start::Element,
        _ => Start::Other,
    }
}

/// The name of the first tag that is no comment. A doctype's includes the word after it.
fn first_tag(text: &str) -> Option<String> {
    let mut tag = text.split_once('<')?.1;
    while let Some(comment) = tag.strip_prefix("!--") {
        tag = comment.split_once("-->")?.1.split_once('<')?.1;
    }
    let name = tag_name(tag);
    Some(if name.eq_ignore_ascii_case("!doctype") {
        format!("{name} {}", tag_name(tag[name.len()..].trim_start()))
    } else {
        name.to_owned()
    })
}

/// `tag` starts after the `<`.
pub(super) fn tag_name(tag: &str) -> &str {
    tag.split(|c: char| c.is_whitespace() || c == '/' || c == '>').next().unwrap_or_default()
}

/// The elements that have no end tag.
pub(super) fn is_void(name: &str) -> bool {
    #[rustfmt::skip]
    return matches!(
        name,
        "area" | "base" | "basefont" | "bgsound" | "br" | "col" | "embed" | "frame" | "hr" | "img" | "input"
            | "keygen" | "link" | "meta" | "param" | "source" | "track" | "wbr"
    );
}

/// Whether the text looks like HTML, and has none of what an HTML parser would lose or misplace:
/// CDATA sections, and elements that close themselves.
pub(super) fn reads_as_html(text: &str) -> bool {
    let is_misread = |tag: &str| {
        let closes_itself = tag.split_once('>').is_some_and(|(inside, _)| inside.ends_with('/'));
        tag.starts_with("![CDATA[") || closes_itself && !is_void(&tag_name(tag).to_ascii_lowercase())
    };
    let after_declaration = text.trim_start().strip_prefix("<?xml").unwrap_or(text);
    start_of(after_declaration) != Start::Other && !text.split('<').any(is_misread)
}
