//! A browser's own style sheet: the look of each element.

use super::look::{Content, Display, Look, Spacing};
use super::style::Style;
use crate::base::vocabulary::{self, MATHML_NAMESPACE, SVG_NAMESPACE, XHTML_NAMESPACE};
use crate::document::kind::Kind;
use crate::document::names::{Name, NodeKind};
use crate::document::tree::{NodeId, Tree};

/// What each of a document's names means, by `NameId`.
pub(super) struct Rules(Vec<Rule>);

#[derive(Clone, Copy, Default)]
struct Rule {
    display: Display,
    content: Content,
    spacing: Option<Spacing>,
    is_paragraph: bool,
    /// For an element, whether its attributes always have to be read. For an attribute, whether it has to be.
    needs_attributes: bool,
}

impl Rules {
    pub fn of(tree: &Tree) -> &Self {
        tree.derived.get_or_make(|| Self(tree.names().iter().map(|&name| Rule::of(tree, name)).collect()))
    }

    pub fn look(&self, tree: &Tree, element: NodeId, parent: Look) -> Look {
        let rule_of = |node| self.0[tree.name_id(node) as usize];
        let rule = rule_of(element);
        let mut look = Look {
            display: rule.display,
            content: rule.content,
            spacing: rule.spacing.unwrap_or(parent.spacing),
            is_invisible: parent.is_invisible,
            is_paragraph: rule.is_paragraph,
        };
        if tree.kind != Kind::Html {
            // Other XML has no blocks, so there an element parts words unless it is next to text.
            if look.display == Display::Inline
                && !is_in_text(tree, element)
                && !is_of_web(tree, tree.name(element))
            {
                look.display = Display::Block;
            }
            return look;
        }
        if rule.needs_attributes || tree.attributes(element).any(|it| rule_of(it).needs_attributes) {
            apply_attributes(tree, element, &mut look);
        }
        if parent.content == Content::Items && !matches!(look.display, Display::None | Display::LineBreak) {
            look.display = Display::Block;
        }
        look
    }
}

impl Rule {
    fn of(tree: &Tree, name: Name) -> Self {
        let local = tree.resolve(name.local);
        if name.kind != NodeKind::Element {
            let needs_attributes = matches!(local, "hidden" | "style" | "popover" | "align" | "nowrap");
            return Self { needs_attributes, ..Self::default() };
        }
        match (tree.kind, tree.resolve(name.namespace)) {
            (Kind::Html, SVG_NAMESPACE) => Self::of_svg(local),
            (Kind::Html, MATHML_NAMESPACE) => Self::of_mathml(local),
            (Kind::Html, _) => Self::of_html(local, tree.parses_noscript),
            _ => Self::of_xml(local, is_of_web(tree, name)),
        }
    }

    fn new(display: Display, content: Content) -> Self {
        Self { display, content, ..Self::default() }
    }

    fn of_html(name: &str, shows_noscript: bool) -> Self {
        let (display, content) = match name {
            "area" | "base" | "basefont" | "col" | "colgroup" | "datalist" | "head" | "link" | "meta"
            | "noembed" | "noframes" | "param" | "rp" | "script" | "style" | "template" => {
                (Display::None, Content::Flow)
            }
            "noscript" if !shows_noscript => (Display::None, Content::Flow),
            "audio" | "canvas" | "embed" | "iframe" | "img" | "input" | "meter" | "object" | "progress"
            | "textarea" | "video" => (Display::InlineBlock, Content::Replaced),
            "button" | "marquee" => (Display::InlineBlock, Content::Flow),
            "select" => (Display::InlineBlock, Content::Elements),
            "optgroup" => (Display::Block, Content::Elements),
            "br" => (Display::LineBreak, Content::Flow),
            "table" => (Display::Block, Content::Table),
            "tbody" | "tfoot" | "thead" => (Display::RowGroup, Content::Flow),
            "tr" => (Display::Row, Content::Flow),
            "td" | "th" => (Display::Cell, Content::Flow),
            _ if name != "text" && vocabulary::is_block(name) => (Display::Block, Content::Flow),
            _ => (Display::Inline, Content::Flow),
        };
        let spacing = match name {
            "listing" | "plaintext" | "pre" | "textarea" | "xmp" => Some(Spacing::Keep),
            "nobr" | "option" => Some(Spacing::Collapse),
            _ => None,
        };
        let needs_attributes = matches!(name, "audio" | "dialog" | "input" | "object" | "title");
        Self { display, content, spacing, is_paragraph: name == "p", needs_attributes }
    }

    fn of_svg(name: &str) -> Self {
        match name {
            "defs" | "desc" | "metadata" | "script" | "style" | "symbol" | "title" => {
                Self::new(Display::None, Content::Flow)
            }
            "svg" => Self::new(Display::InlineBlock, Content::Elements),
            "text" | "foreignObject" => Self::new(Display::Block, Content::Flow),
            "a" | "textPath" | "tspan" => Self::new(Display::Inline, Content::Flow),
            _ => Self::new(Display::Inline, Content::Elements),
        }
    }

    fn of_mathml(name: &str) -> Self {
        match name {
            "annotation" | "annotation-xml" | "mphantom" | "script" | "style" => {
                Self::new(Display::None, Content::Flow)
            }
            "math" => Self { needs_attributes: true, ..Self::new(Display::InlineBlock, Content::Items) },
            "mi" | "mn" | "mo" | "ms" | "mtext" => Self::new(Display::Block, Content::Flow),
            _ => Self::new(Display::Block, Content::Items),
        }
    }

    /// XML hides only code, and that only in the namespaces of the web.
    fn of_xml(name: &str, is_of_web: bool) -> Self {
        let in_html = Self::of_html(name, true);
        let rule = match in_html.display {
            _ if is_of_web && matches!(name, "script" | "style" | "template") => {
                Self::new(Display::None, Content::Flow)
            }
            _ if !vocabulary::is_block(name) => Self::default(),
            Display::None | Display::Inline => Self::new(Display::Block, Content::Flow),
            display if in_html.content == Content::Elements => Self::new(display, Content::Flow),
            _ => in_html,
        };
        Self { spacing: rule.spacing.or((!is_of_web).then_some(Spacing::KeepInnerLines)), ..rule }
    }
}

fn apply_attributes(tree: &Tree, element: NodeId, look: &mut Look) {
    let value = |name: &str| {
        tree.attributes(element).find(|&it| tree.local_name(it) == name).map(|it| tree.string_value(it))
    };
    let is = |name, wanted| value(name).is_some_and(|it| it.eq_ignore_ascii_case(wanted));
    let name = tree.local_name(element);
    let is_closed = match name {
        "dialog" => value("open").is_none(),
        "audio" => value("controls").is_none(),
        "input" => is("type", "hidden"),
        // One in the head is hidden with it, and is the head's own text.
        "title" => tree.parent(element).is_none_or(|parent| tree.local_name(parent) != "head"),
        _ => value("popover").is_some(),
    };
    match name {
        "math" if is("display", "block") => look.display = Display::Block,
        "td" | "th" if value("nowrap").is_some() => look.spacing = Spacing::Collapse,
        // With nothing to load, it shows what it holds.
        "object" if value("data").is_none() => {
            (look.display, look.content) = (Display::Inline, Content::Flow)
        }
        _ => {}
    }
    let style = value("style").map(Style::parse).unwrap_or_default();
    match style.display {
        _ if look.display == Display::None => return,
        None if is_closed || value("hidden").is_some() && !is("hidden", "until-found") => {
            look.display = Display::None
        }
        None => {}
        Some((Display::None, _)) => look.display = Display::None,
        Some(_) if look.display == Display::LineBreak => {}
        Some((Display::Inline, _)) if look.display == Display::InlineBlock => {}
        Some((display, _)) if matches!(look.content, Content::Replaced | Content::Elements) => {
            look.display = display
        }
        Some(both) => (look.display, look.content) = both,
    }
    let is_aligned = matches!(name, "embed" | "iframe" | "img" | "object" | "table")
        && (is("align", "left") || is("align", "right"));
    let floats = style.floats.unwrap_or(is_aligned) || style.is_positioned == Some(true);
    if floats && !matches!(look.display, Display::None | Display::LineBreak) {
        look.display = Display::Floating;
    }
    if style.skips_content == Some(true) && look.display != Display::Inline {
        look.content = Content::Replaced;
    }
    look.spacing = style.spacing.unwrap_or(look.spacing);
    look.is_invisible = style.is_invisible.unwrap_or(look.is_invisible);
}

pub(super) fn is_of_web(tree: &Tree, name: Name) -> bool {
    [XHTML_NAMESPACE, SVG_NAMESPACE, MATHML_NAMESPACE].contains(&tree.resolve(name.namespace))
}

fn is_in_text(tree: &Tree, element: NodeId) -> bool {
    let is_text =
        |node: NodeId| tree.node_kind(node) == NodeKind::Text && tree.parent(node) == tree.parent(element);
    is_text(element - 1) || tree.next_sibling(element).is_some_and(is_text)
}
