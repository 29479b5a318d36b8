//! What pasted markup seems to be.

use selpath::document::{Kind, Reader};

/// `html`, `xml`, or `either` for XML that could as well be a piece of a page, such as an `<svg>`.
pub fn of(text: &str) -> &'static str {
    let is_html = |text: &str| Reader::new().read_str(text).is_ok_and(|tree| tree.kind() == Kind::Html);
    if is_html(text) {
        return "html";
    }
    // What is not well-formed there, for a declaration or a prefix, would pass for a careless page.
    let in_page = ["<div>", text, "</div>"].concat();
    match Reader::new().kind(Kind::Xml).read_str(&in_page).is_ok() && is_html(&in_page) {
        true => "either",
        false => "xml",
    }
}
