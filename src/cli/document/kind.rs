//! Tells HTML, XML and KDL apart.

use regex::Regex;

use super::xml;
use crate::args::{Args, Dialect, Document, Emit};
use crate::file::File;

pub enum Kind {
    Html,
    Xml,
    Kdl,
}

const HTML_NAMES: &str = "a abbr article aside b blockquote br button center code dd details div dl dt em fieldset figure font \
    footer form h1 h2 h3 h4 h5 h6 header hr i iframe img input label li link main meta nav ol option p pre script section \
    select small span strong style table tbody td textarea th thead title tr u ul";

pub fn of(file: &File, args: &Args) -> Kind {
    let expects_kdl = args.dialect == Dialect::Kql || args.emit == Emit::Xml;
    match (args.document, &*file.extension) {
        (None, "kdl") => Kind::Kdl,
        (Some(Document::Html | Document::Browser), _) | (None, "html" | "htm" | "shtml") => Kind::Html,
        (Some(Document::Xml), _)
        | (None, "xml" | "xhtml" | "svg" | "rss" | "atom" | "xsl" | "xslt" | "xsd") => Kind::Xml,
        _ if expects_kdl && !file.start(1024).trim_start().starts_with('<') => Kind::Kdl,
        _ => by_content(file),
    }
}

fn by_content(file: &File) -> Kind {
    let start = file.start(1 << 16).to_ascii_lowercase();
    let first_tag = Regex::new(r"(?s)^(?:<!--.*?-->|[^<])*<(\?xml|!doctype\s+[^\s>]+|[^\s/>]+)")
        .expect("the pattern is valid");
    let name = first_tag.captures(&start).and_then(|found| found.get(1)).map_or("", |name| name.as_str());
    match name.split_whitespace().collect::<Vec<_>>()[..] {
        ["!doctype", "html"] | ["html" | "head" | "body"] => Kind::Html,
        // XML vocabularies use `table` and `p` too.
        [name] if HTML_NAMES.split(' ').any(|known| known == name) && !xml::is_well_formed(file) => {
            Kind::Html
        }
        _ => Kind::Xml,
    }
}
