//! A browser's own style sheet: the look of each element.

use super::attributes;
use super::look::{Content, Display, Look, Spacing};
use crate::base::vocabulary::{self, MATHML_NAMESPACE, SVG_NAMESPACE, XHTML_NAMESPACE};
use crate::document::kind::Kind;
use crate::document::names::{Name, NodeKind};
use crate::document::tree::{NodeId, Tree};

pub(super) struct Rules {
    /// By `NameId`.
    of_names: Vec<Rule>,
    /// Whether a text's case may depend on the elements around it, which few pages have.
    pub may_change_case: bool,
}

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
        tree.derived.get_or_make(|| {
            let has = |word: &str| memchr::memmem::find(tree.values.as_bytes(), word.as_bytes()).is_some();
            let of_names = tree.names().iter().map(|&name| Rule::of(tree, name)).collect();
            Self {
                of_names,
                may_change_case: tree.kind == Kind::Html
                    && ["-transform", "-TRANSFORM", "-Transform"].into_iter().any(has),
            }
        })
    }

    pub fn may_hold_fallback(&self, tree: &Tree, node: NodeId) -> bool {
        self.of_names[tree.name_id(node) as usize].content == Content::Fallback
    }

    pub fn look(&self, tree: &Tree, element: NodeId, parent: Look) -> Look {
        let rule_of = |node| self.of_names[tree.name_id(node) as usize];
        let rule = rule_of(element);
        let mut look = Look {
            display: rule.display,
            content: rule.content,
            spacing: rule.spacing.unwrap_or(parent.spacing),
            case: parent.case,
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
            attributes::apply(tree, element, &mut look);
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
            let needs_attributes = attributes::matters(local);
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
            | "video" => (Display::InlineBlock, Content::Fallback),
            "textarea" => (Display::InlineBlock, Content::Apart),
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
        let needs_attributes = attributes::has_own_rule(name);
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
            "math" => Self {
                needs_attributes: attributes::has_own_rule(name),
                ..Self::new(Display::InlineBlock, Content::Items)
            },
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

pub(super) fn is_of_web(tree: &Tree, name: Name) -> bool {
    [XHTML_NAMESPACE, SVG_NAMESPACE, MATHML_NAMESPACE].contains(&tree.resolve(name.namespace))
}

fn is_in_text(tree: &Tree, element: NodeId) -> bool {
    let is_text =
        |node: NodeId| tree.node_kind(node) == NodeKind::Text && tree.parent(node) == tree.parent(element);
    is_text(element - 1) || tree.next_sibling(element).is_some_and(is_text)
}
