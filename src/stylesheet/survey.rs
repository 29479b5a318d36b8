//! What one pass over a tree tells about the ways in which it may change.

use rustc_hash::{FxHashMap, FxHashSet};

use super::language;
use super::region::Subtrees;
use super::scripts::Scripts;
use crate::base::vocabulary::{MATHML_NAMESPACE, is_html_element};
use crate::document::{NodeId, NodeKind, Tree};
use crate::lang::css::unused::page::{Changing, Named};

/// Attributes that hold a state. A click changes `open` without any script.
#[rustfmt::skip]
const STATES: &[&str] = &[
    "aria-busy", "aria-checked", "aria-current", "aria-disabled", "aria-expanded", "aria-grabbed", "aria-hidden",
    "aria-invalid", "aria-pressed", "aria-selected", "aria-sort", "data-state", "hidden", "open",
];

/// How the attributes start that hold code: HTML's event handlers, and those of Alpine, Vue, Angular and htmx.
const HANDLERS: &[&str] = &["on", "@", ":", "(", "x-", "v-", "ng-", "hx-on"];

pub(super) struct Survey<'t> {
    tree: &'t Tree,
    /// The ids and classes, by their lower case.
    words: FxHashMap<String, FxHashSet<&'t str>>,
    /// The language tags, each with whether every browser reads it where it stands.
    languages: FxHashSet<(&'t str, bool)>,
    given_scripts: Option<&'t Scripts>,
    own_scripts: Scripts,
    is_editable: bool,
    /// What may be copied elsewhere: the content of templates, and of options if a select shows that.
    pub movable: Option<Subtrees>,
    pub changing: Changing,
    pub loads_scripts: bool,
}

impl<'t> Survey<'t> {
    pub fn new(tree: &'t Tree, given_scripts: Option<&'t Scripts>) -> Self {
        let mut survey = Self {
            tree,
            words: FxHashMap::default(),
            languages: FxHashSet::default(),
            given_scripts,
            own_scripts: Scripts::new(),
            is_editable: false,
            movable: None,
            changing: Changing::None,
            loads_scripts: false,
        };
        let (mut tops, mut options, mut shows_options, mut has_hosts) =
            (Vec::new(), Vec::new(), false, false);
        for element in tree.all(NodeKind::Element) {
            tree.attributes(element).for_each(|attribute| survey.note_attribute(element, attribute));
            match tree.local_name(element) {
                "script" => survey.note_script(tree.string_value(element)),
                "option" => options.extend(tree.children(element)),
                "selectedcontent" => shows_options = true,
                "template" => {
                    tops.extend(tree.children(element));
                    if tree.node(element).attribute("shadowrootmode").is_some() {
                        has_hosts = true;
                    } else if tree.first_child(element).is_some() {
                        survey.changing = Changing::All;
                    }
                }
                _ => {}
            }
        }
        if shows_options {
            tops.append(&mut options);
        }
        survey.movable = (!tops.is_empty()).then(|| Subtrees::new(tree, tops));
        if survey.scripts().next().is_some() {
            survey.changing = Changing::All;
        } else if survey.changing == Changing::None && (survey.is_editable || shows_options || has_hosts) {
            survey.changing = Changing::Marked;
        }
        survey
    }

    fn note_attribute(&mut self, element: NodeId, attribute: NodeId) {
        let (tree, value) = (self.tree, self.tree.string_value(attribute));
        let is_link_to_code =
            || value.trim_start().get(..11).is_some_and(|it| it.eq_ignore_ascii_case("javascript:"));
        match (tree.local_name(element), tree.local_name(attribute)) {
            // An id may have a space in it.
            (_, "class" | "id") => value.split_ascii_whitespace().chain([value]).for_each(|word| {
                self.words.entry(word.to_ascii_lowercase()).or_default().insert(word);
            }),
            (_, "lang") => {
                self.languages
                    .insert((value, tree.resolve(tree.name(element).namespace) != MATHML_NAMESPACE));
            }
            ("meta", "http-equiv") if value.eq_ignore_ascii_case("content-language") => {
                let is_in_head = tree.parent(element).is_some_and(|parent| tree.local_name(parent) == "head");
                self.languages.extend(tree.node(element).attribute("content").map(|tag| (tag, is_in_head)));
            }
            (_, "contenteditable") => self.is_editable |= !value.eq_ignore_ascii_case("false"),
            ("script", "src" | "href") => self.loads_scripts = true,
            // `data-active-class=on` and `[class.on]` tell a script what to add.
            (_, name) if name.contains("class") => {
                self.own_scripts.add_text(name);
                self.own_scripts.add_text(value);
            }
            (_, name) if HANDLERS.iter().any(|it| name.starts_with(it)) => self.own_scripts.add_text(value),
            _ if is_link_to_code() => self.own_scripts.add_text(value),
            _ => {}
        }
    }

    fn note_script(&mut self, code: &str) {
        self.own_scripts.add_text(code);
        self.loads_scripts |= code.split(|c: char| !c.is_alphanumeric()).any(|word| word == "import");
    }

    fn scripts(&self) -> impl Iterator<Item = &Scripts> {
        self.given_scripts.into_iter().chain([&self.own_scripts]).filter(|it| !it.is_empty())
    }

    pub fn may_vary(&self, name: Named<'_>) -> bool {
        matches!(name, Named::Attribute(name) if STATES.iter().any(|state| state.eq_ignore_ascii_case(name)))
            || self.scripts().any(|scripts| scripts.mention(name, self.tree.is_in_quirks_mode))
    }

    /// Whether a script, or a visitor who edits the page, can add elements to it.
    pub fn makes_elements(&self) -> bool {
        self.is_editable || self.scripts().next().is_some()
    }

    /// Whether such an element can have this name.
    pub fn may_make(&self, name: Named<'_>) -> bool {
        let may_paste = || match name {
            Named::Element(name) => is_html_element(&name.to_ascii_lowercase()),
            Named::Attribute(name) => ["href", "src", "style"].iter().any(|it| it.eq_ignore_ascii_case(name)),
            Named::Id(_) | Named::Class(_) => false,
        };
        self.may_vary(name) || self.is_editable && may_paste()
    }

    /// Whether an element may have this id or class, which is in lower case. It settles most selectors unparsed.
    pub fn may_have(&self, word: &str) -> bool {
        self.words.contains_key(word)
            || self.scripts().any(|scripts| scripts.mention(Named::Class(word), true))
    }

    pub fn spellings(&self, word: &str) -> Vec<&'t str> {
        let Some(all) = self.words.get(&word.to_ascii_lowercase()) else { return Vec::new() };
        match self.tree.is_in_quirks_mode {
            true => all.iter().copied().collect(),
            false => all.get(word).copied().into_iter().collect(),
        }
    }

    pub fn disputes_language(&self, range: &str) -> bool {
        self.may_vary(Named::Attribute("lang"))
            || self.languages.iter().any(|&(tag, is_read)| language::is_disputed(range, tag, is_read))
    }
}
