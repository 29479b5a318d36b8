//! The pseudo-classes that HTML defines, for a document as its parser leaves it.
//!
//! They follow <https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes>,
//! and Chromium where it differs.

mod choice;
mod control;
mod jquery;
mod language;
mod live;
mod own_state;
mod text_field;

use super::{Lowering, NameMatch, Subject, Whereabouts};
use crate::base::vocabulary::XHTML_NAMESPACE;
use crate::base::vocabulary::{
    self, INTEGRATION_POINTS, MATHML_NAMESPACE, RESERVED_NAMES, SVG_NAMESPACE, XLINK_NAMESPACE,
};
use crate::diagnostic::{Hint, Span, hint};
use crate::lang::css::ast::{Kind, Operator, Part, Prefix};
use crate::lang::css::hints;
use crate::lang::css::pseudo::{HtmlState, Pseudo, Validity};
use crate::lang::css::read::lower_case;
use crate::options::{Arrangement, Document, Style};
use crate::xpath::{Axis, Builder, Expr, Function, NodeTest};

/// Builds tests on one element. What its compound says already is folded in, so that
/// `input:checked` carries nothing about options.
#[derive(Clone, Copy)]
struct Html<'h> {
    lowering: &'h Lowering<'h>,
    x: &'h Builder,
    name: Option<&'h str>,
    type_attribute: Option<&'h str>,
    /// Whether it is known, or assumed, to be an element of HTML.
    is_html: bool,
}

impl Lowering<'_> {
    pub(super) fn html_state(&self, state: HtmlState, span: &Span, subject: Subject<'_, '_>) -> Expr {
        let binds_xhtml = || self.options.namespaces.iter().any(|(_, uri)| uri == XHTML_NAMESPACE);
        if !self.model.is_html && !binds_xhtml() && !self.is_in_any_namespace() {
            use HtmlState::{Checked, Disabled, Enabled, Link};
            if self.options.reading.has_states_in_xml && matches!(state, Link | Checked | Disabled | Enabled)
            {
                return Expr::FALSE;
            }
            let for_xhtml =
                if self.options.any_namespace { hint!(Style::Plain) } else { Hint::switch("any-namespace") };
            let way_out = hint!("use ", Document::Html, ", `html5` or `browser`; for XHTML, ", for_xhtml);
            let hint = hints::as_prefix(self.source, subject.compound, span, self.model)
                .map_or_else(|| way_out.clone(), |prefix| hint!(prefix, "; else ", way_out));
            return self.refuse(span, "is defined by HTML, and the document is XML", hint);
        }
        if !self.model.is_html
            && let Some(prefix) = hints::as_prefix(self.source, subject.compound, span, self.model)
        {
            self.warnings.add(
                span.clone(),
                "this is read as a pseudo-class of HTML, which this element is not",
                prefix,
            );
        }
        let is_html = subject.is_html || (self.may_assume && self.is_subject_html(subject) == Expr::TRUE);
        let (html, x) = (Html::new(self, Subject { is_html, ..subject }), self.x);
        if let Some(test) = html.own_state(state) {
            return test;
        }
        match state {
            HtmlState::Link => html.is_link(),
            HtmlState::Checked => html.is_checked(),
            HtmlState::Default => html.is_default(),
            HtmlState::Indeterminate => html.is_indeterminate(span),
            HtmlState::Disabled => html.is_disabled(),
            HtmlState::Enabled => x.and(html.can_be_disabled(), x.not(html.is_disabled())),
            HtmlState::Required => html.is_required(),
            HtmlState::Optional => {
                x.and(html.is_any(&["input", "select", "textarea", "button"]), x.not(html.is_required()))
            }
            HtmlState::ReadWrite => html.is_writable(),
            HtmlState::ReadOnly => x.and(x.not(html.is_writable()), self.is_subject_html(subject)),
            HtmlState::PlaceholderShown => html.shows_placeholder(),
            HtmlState::Defined => x.not(html.awaits_definition()),
            HtmlState::Open => html.is_open(),
            HtmlState::Is(control) => html.is_control(control),
        }
    }

    /// Where one of `parts` holds only for elements of HTML: the subject's name among those, which says it once.
    pub fn name_in_html(&self, parts: &[Part<'_>], subject: Subject<'_, '_>) -> Option<NameMatch> {
        let needs_html = |part: &Part<'_>| matches!(part.kind, Kind::PseudoClass(Pseudo::Html(state), _) if !matches!(state, HtmlState::Link | HtmlState::Defined));
        let name = subject.name.filter(|name| matches!(name.prefix, Prefix::Unstated))?;
        let local = lower_case(name.local.as_ref()?);
        let applies = match self.model.is_html {
            true => self.model.has_namespaces,
            false => self.options.any_namespace && name.local.as_ref() == Some(&local),
        } && self.options.namespace("").is_none()
            && vocabulary::is_html_element(&local);
        (applies && parts.iter().any(needs_html)).then(|| self.html_named(&local))
    }

    fn html_named(&self, name: &str) -> NameMatch {
        match self.model.has_namespaces && !self.model.has_plain_html {
            _ if self.model.takes_names_as_written => NameMatch::checking(self.x.qualified_name_is(name)),
            true => NameMatch::checking(self.x.and(self.x.local_name_is(name), self.is_html(Some(name)))),
            false => self.plain_name(name),
        }
    }

    /// `:valid`, `:invalid`, `:in-range` and `:out-of-range`.
    pub(super) fn validity(&self, wanted: Validity, span: &Span, subject: Subject<'_, '_>) -> Expr {
        let html = Html::new(self, subject);
        if html.name.is_some_and(|name| name.eq_ignore_ascii_case("textarea")) && self.model.is_html {
            return self.x.and(html.is("textarea"), html.textarea_is(wanted));
        }
        let has_validity = html.is_any(&["input", "select", "textarea", "button", "form", "fieldset"]);
        let reason = "depends on a browser's checks of patterns, addresses, dates and steps, which XPath cannot repeat";
        self.x.and(has_validity, self.refuse(span, reason, "test the attributes, as in `[required]`"))
    }

    /// Whether the context node is an element of HTML, and not of SVG, MathML or anything else.
    pub(super) fn is_html(&self, name: Option<&str>) -> Expr {
        let name = name.map(lower_case);
        match name.as_deref() {
            Some(name) if self.model.is_html && vocabulary::is_always_html(name) => Expr::TRUE,
            Some(name) if !self.model.has_namespaces && vocabulary::is_html_only(name) => Expr::TRUE,
            _ => self.is_in_namespace(XHTML_NAMESPACE),
        }
    }

    pub(super) fn is_in_namespace(&self, uri: &str) -> Expr {
        let x = self.x;
        if self.model.has_namespaces {
            let may_have_none = self.model.omits_html_namespace && uri == XHTML_NAMESPACE;
            return x.or(if may_have_none { x.namespace_is("") } else { Expr::FALSE }, x.namespace_is(uri));
        }
        // libxml2 records no namespaces, so the nearest place where a browser's parser would
        // change namespace has to tell.
        let (svg, math) = (x.known_name("svg"), x.known_name("math"));
        let opens_foreign = x.or(x.axis(Axis::Itself, svg), x.axis(Axis::Itself, math));
        let html = Html::new(self, Subject::unknown(Whereabouts::Unknown));
        let in_annotation = self.spelling.in_html_annotation().unwrap_or_else(|| {
            let holds_html = html.has_keyword("encoding", &["text/html", "application/xhtml+xml"]);
            x.filter(html.axis(Axis::Parent, "annotation-xml"), holds_html)
        });
        let reopens_html = x.or(
            x.is_name_in(x.call(Function::Name, [x.parent(Expr::CONTEXT)]), INTEGRATION_POINTS),
            in_annotation,
        );
        let nearest_change = x.nth(
            x.predicate(x.axis(Axis::AncestorOrSelf, NodeTest::Any), x.or(opens_foreign, reopens_html)),
            1,
        );
        match uri {
            XHTML_NAMESPACE => x.not(x.predicate(nearest_change, opens_foreign)),
            SVG_NAMESPACE => x.step(nearest_change, Axis::Itself, svg),
            MATHML_NAMESPACE => x.step(nearest_change, Axis::Itself, math),
            _ => Expr::FALSE,
        }
    }
}

impl<'h> Html<'h> {
    fn new(lowering: &'h Lowering<'h>, subject: Subject<'h, '_>) -> Self {
        // Looking through all of a very long compound for each of its parts would be quadratic.
        let type_attribute = subject.compound.iter().take(8).find_map(|part| match &part.kind {
            Kind::Attribute(attribute)
                if attribute.name.local.as_deref() == Some("type")
                    && matches!(attribute.name.prefix, Prefix::Unstated) =>
            {
                attribute
                    .comparison
                    .as_ref()
                    .filter(|it| it.operator == Operator::Equals)
                    .map(|it| &*it.value.text)
            }
            _ => None,
        });
        Self { lowering, x: lowering.x, name: subject.local_name(), type_attribute, is_html: subject.is_html }
    }

    /// For tests on some other element.
    fn other(self) -> Self {
        Self { name: None, type_attribute: None, is_html: false, ..self }
    }

    fn step(self, from: Expr, axis: Axis, name: &'static str) -> Expr {
        self.lowering.step_to_name(from, axis, self.lowering.html_named(name))
    }

    fn axis(self, axis: Axis, name: &'static str) -> Expr {
        self.step(Expr::CONTEXT, axis, name)
    }

    fn is(self, name: &'static str) -> Expr {
        match self.name {
            Some(own) if !own.eq_ignore_ascii_case(name) => Expr::FALSE,
            Some(_) if self.is_html => Expr::TRUE,
            Some(_) if !self.x.model.has_namespaces && self.x.model.ignores_case => Expr::TRUE,
            _ => self.lowering.is_named(self.lowering.html_named(name)),
        }
    }

    fn is_any(self, names: &[&'static str]) -> Expr {
        self.x.any(names.iter().map(|name| self.is(name)))
    }

    fn attribute(self, name: &'static str) -> Expr {
        self.x.known_attribute(name)
    }

    fn lacks(self, attribute: &'static str) -> Expr {
        self.x.not(self.attribute(attribute))
    }

    /// Whether an attribute is one of `keywords`, in any case.
    fn has_keyword(self, attribute: &'static str, keywords: &[&str]) -> Expr {
        self.x.is_keyword(self.x.fold_ascii_case(self.attribute(attribute), &keywords.concat()), keywords)
    }

    fn has_type(self, types: &[&str]) -> Expr {
        match self.type_attribute {
            Some(own) => Expr::constant(types.iter().any(|listed| listed.eq_ignore_ascii_case(own))),
            None => self.has_keyword("type", types),
        }
    }

    fn is_link(self) -> Expr {
        let (x, href) = (self.x, self.attribute("href"));
        let is_svg = self.lowering.is_in_namespace(SVG_NAMESPACE);
        let in_svg = match x.model.has_namespaces {
            _ if self.is_html || self.name.is_some_and(|name| !name.eq_ignore_ascii_case("a")) => Expr::FALSE,
            false => x.all([self.is("a"), x.attribute("xlink:href"), is_svg]),
            // With its name known, it is a link in either language.
            _ if self.name == Some("a") && self.lowering.arrangement == Arrangement::Plain => {
                let is_svg_link = x.and(x.or(href, x.attribute_in(XLINK_NAMESPACE, "href")), is_svg);
                return x.or(x.and(href, self.lowering.is_html(None)), is_svg_link);
            }
            _ => x.all([x.local_name_is("a"), x.or(href, x.attribute_in(XLINK_NAMESPACE, "href")), is_svg]),
        };
        x.or(x.and(self.is_any(&["a", "area"]), href), in_svg)
    }

    /// Whether the element is a custom element. No script has defined it yet.
    fn awaits_definition(self) -> Expr {
        let x = self.x;
        let name = x.call(Function::LocalName, []);
        let has_custom_name = match self.name.map(lower_case) {
            Some(name) => Expr::constant(name.contains('-') && !RESERVED_NAMES.contains(&&*name)),
            None => x.and(x.contains(name, "-"), x.not(x.is_name_in(name, RESERVED_NAMES))),
        };
        x.and(x.or(has_custom_name, self.attribute("is")), self.lowering.is_html(self.name))
    }

    fn is_open(self) -> Expr {
        let (x, name) = (self.x, self.attribute("name"));
        // Of the `<details>` that share a name, only the first stays open.
        let earlier = x.union(self.axis(Axis::Preceding, "details"), self.axis(Axis::Ancestor, "details"));
        let earlier_names =
            x.step(x.filter(earlier, self.attribute("open")), Axis::Attribute, x.known_name("name"));
        let was_closed = x.and(x.call(Function::String, [name]), x.equal(name, earlier_names));
        x.and(self.attribute("open"), x.or(self.is("dialog"), x.and(self.is("details"), x.not(was_closed))))
    }
}
