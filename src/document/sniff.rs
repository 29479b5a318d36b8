//! What the first tag of a text says about it.

use crate::base::vocabulary;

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
    /// A page after an XML declaration or another instruction.
    DeclaredPage,
    TablePart,
    /// A common element of HTML. XML vocabularies use `table` and `p` too.
    Element,
    /// Any other element of HTML.
    RareElement,
    /// A name with a hyphen.
    Custom,
    /// `svg` or `math`.
    Foreign,
    Other,
}

pub(super) fn start_of(text: &str) -> Start {
    let name = first_tag(text, false).unwrap_or_default().to_ascii_lowercase();
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    match name.as_str() {
        name if PAGE_STARTS.contains(&name) => Start::Page,
        _ if is_among(TABLE_PARTS) => Start::TablePart,
        _ if is_among(COMMON_NAMES) => Start::Element,
        name if is_of_html(name) => Start::RareElement,
        name if is_custom(name) => Start::Custom,
        "svg" | "math" => Start::Foreign,
        name if name.starts_with('?') && starts_page_after_instructions(text) => Start::DeclaredPage,
        _ => Start::Other,
    }
}

fn starts_page_after_instructions(text: &str) -> bool {
    let name = first_tag(text, true).unwrap_or_default().to_ascii_lowercase();
    // XML's vocabularies have a `head` and a `body` too.
    PAGE_STARTS[..2].contains(&name.as_str())
}

/// The name of the first tag that is no comment. A doctype's includes the word after it.
fn first_tag(text: &str, skips_instructions: bool) -> Option<String> {
    let mut tag = text.split_once('<')?.1;
    let skipped = &[("!--", "-->"), ("?", ">")][..1 + usize::from(skips_instructions)];
    while let Some((rest, end)) =
        skipped.iter().find_map(|(start, end)| Some((tag.strip_prefix(start)?, end)))
    {
        tag = rest.split_once(end)?.1.split_once('<')?.1;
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

/// Whether the text looks like HTML, and can be read as that without loss.
pub(super) fn reads_as_html(text: &str) -> bool {
    let after_declaration = text.trim_start().strip_prefix("<?xml").unwrap_or(text);
    matches!(start_of(after_declaration), Start::Page | Start::TablePart | Start::Element)
        && !is_misread_as_html(text)
}

/// Whether an HTML parser would lose or misplace something: a CDATA section, an element that closes
/// itself, or what a void element holds.
pub(super) fn is_misread_as_html(text: &str) -> bool {
    let stays_open = |lower: String| !is_void(&lower) && !vocabulary::is_foreign_element(&lower);
    text.contains("<![CDATA[")
        || self_closed(text).map(str::to_ascii_lowercase).any(stays_open)
        || text.split("</").skip(1).any(|tag| is_void(&tag_name(tag).to_ascii_lowercase()))
}

/// The names of the tags that end in `/>`.
pub(super) fn self_closed(text: &str) -> impl Iterator<Item = &str> {
    text.split('<').skip(1).filter_map(|tag| tag.split_once('>')?.0.strip_suffix('/')).map(tag_name)
}

/// HTML takes what these hold as it is written.
pub(super) fn is_raw(name: &str) -> bool {
    const NAMES: [&str; 8] =
        ["iframe", "noembed", "noframes", "noscript", "plaintext", "script", "style", "xmp"];
    NAMES.iter().any(|raw| raw.eq_ignore_ascii_case(name))
}

pub(super) fn may_be_in_page(name: &str) -> bool {
    is_of_html(name) || is_custom(name) || vocabulary::is_foreign_element(&name.to_ascii_lowercase())
}

pub(super) fn is_custom(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase()) && name.contains('-') && !name.contains(':')
}

/// Whether HTML's parser knows an element of this name, or once did.
fn is_of_html(lower: &str) -> bool {
    vocabulary::is_html_element(lower)
        || is_void(lower)
        || matches!(lower, "isindex" | "menuitem" | "multicol" | "nextid" | "plaintext" | "spacer")
}
