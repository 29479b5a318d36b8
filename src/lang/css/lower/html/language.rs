//! `:lang()` and `:dir()`.

use super::Html;
use crate::base::vocabulary::XML_NAMESPACE;
use crate::base::vocabulary::{MATHML_NAMESPACE, SVG_NAMESPACE};
use crate::diagnostic::Span;
use crate::lang::css::ast::Word;
use crate::lang::css::lower::{Lowering, Subject, Whereabouts};
use crate::xpath::{Axis, Expr, Function, NodeTest};

const ALPHANUMERIC: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
const LONGEST_SUBTAG: usize = 8;

impl Lowering<'_> {
    pub(in crate::lang::css::lower) fn has_language(&self, ranges: &[Word<'_>]) -> Expr {
        let x = self.x;
        if self.options.reading.has_loose_languages {
            let in_a_range = x.any(ranges.iter().map(|range| self.starts_with_subtags(&range.text)));
            return x.filter(self.language_attribute(), in_a_range);
        }
        let in_a_range = x.any(ranges.iter().map(|range| self.is_in_range(range)));
        x.filter(self.language_attribute(), x.and(in_a_range, self.is_language_tag()))
    }

    /// The attribute that gives the context node its language.
    fn language_attribute(&self) -> Expr {
        let x = self.x;
        let html = Html::new(self, Subject::unknown(Whereabouts::Unknown));
        // `lang` counts on HTML and SVG. `xml:lang` counts on all but HTML, and wins.
        let (has_xml_lang, is_xml_lang, reads_lang) = match self.model.has_namespaces {
            false => (
                x.and(x.attribute("xml:lang"), x.not(self.is_html(None))),
                x.qualified_name_is("xml:lang"),
                x.not(self.is_in_namespace(MATHML_NAMESPACE)),
            ),
            true => (
                x.attribute_in(XML_NAMESPACE, "lang"),
                x.and(x.local_name_is("lang"), x.namespace_is(XML_NAMESPACE)),
                x.or(self.is_html(None), x.namespace_is(SVG_NAMESPACE)),
            ),
        };
        let declares = x.or(x.and(html.attribute("lang"), reads_lang), has_xml_lang);
        let nearest = x.nth(x.predicate(x.axis(Axis::AncestorOrSelf, NodeTest::Any), declares), 1);
        let is_lang = x.qualified_name_is("lang");
        let wins = x.equal(x.not(is_xml_lang), x.not(x.filter(x.parent(Expr::CONTEXT), has_xml_lang)));
        let declared = x
            .filter(x.step(nearest, Axis::Attribute, NodeTest::Any), x.and(x.or(is_lang, is_xml_lang), wins));
        if !self.model.is_html {
            return declared;
        }
        let undeclared = x.filter(Expr::CONTEXT, x.not(nearest));
        let head = html.step(html.step(undeclared, Axis::AncestorOrSelf, "html"), Axis::Child, "head");
        let is_pragma =
            x.and(html.has_keyword("http-equiv", &["content-language"]), html.attribute("content"));
        let pragma = x
            .predicate(x.filter(html.step(head, Axis::Child, "meta"), is_pragma), x.call(Function::Last, []));
        x.union(declared, x.step(pragma, Axis::Attribute, x.known_name("content")))
    }

    fn is_in_range(&self, range: &Word<'_>) -> Expr {
        if range.quoted && (range.text.is_empty() || range.text.contains('*')) {
            return self.refuse(
                &range.span,
                "is a language range that Chromium does not support",
                "name the language, as in `:lang(en)`",
            );
        }
        let first_subtag = range.text.split('-').next().unwrap_or_default();
        if first_subtag.is_empty() || !first_subtag.bytes().all(|byte| byte.is_ascii_alphabetic()) {
            return Expr::FALSE;
        }
        self.starts_with_subtags(&range.text)
    }

    /// Whether the context node's text starts with the subtags of `range`.
    fn starts_with_subtags(&self, range: &str) -> Expr {
        let (x, prefix) = (self.x, format!("{}-", range.to_ascii_lowercase()));
        x.starts_with(
            x.call(Function::Concat, [x.fold_ascii_case(Expr::CONTEXT, &prefix), x.literal("-")]),
            &prefix,
        )
    }

    /// Chromium matches no range to a malformed tag, such as `en-US.UTF-8`.
    fn is_language_tag(&self) -> Expr {
        let x = self.x;
        let shape = x.translate(Expr::CONTEXT, ALPHANUMERIC, &"a".repeat(ALPHANUMERIC.len()));
        let too_long = "a".repeat(LONGEST_SUBTAG + 1);
        x.not(x.any([
            x.translate(shape, "a-", ""),
            x.contains(Expr::CONTEXT, "--"),
            x.ends_with(Expr::CONTEXT, "-"),
            x.contains(shape, &too_long),
        ]))
    }

    pub(in crate::lang::css::lower) fn has_direction(&self, words: &[Word<'_>], span: &Span) -> Expr {
        if !words
            .iter()
            .any(|word| word.text.eq_ignore_ascii_case("ltr") || word.text.eq_ignore_ascii_case("rtl"))
        {
            return Expr::FALSE;
        }
        self.refuse(
            span,
            "depends on the writing direction of the text under `dir=auto` and `<bdi>`, which XPath cannot tell",
            "test the attribute, as in `[dir=rtl]` or `[dir=rtl] *`",
        )
    }
}
