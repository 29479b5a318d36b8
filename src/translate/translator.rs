//! The front door: it holds the settings.

use std::sync::Arc;

use crate::diagnostic::{Error, limits};
use crate::lang::css::{self, Specificity};
use crate::options::{
    Cssselect, Dialect, Document, Options, Reading, Scope, Size, Style, Tool, XPathVersion,
};
use crate::translate::Translation;

/// Translates selectors with one set of options. It is cheap to keep, and can be shared between threads.
///
/// ```
/// use selpath::{Dialect, Document, Translator};
///
/// let translator = Translator::new().dialect(Dialect::Css).document(Document::Html);
/// assert_eq!(translator.translate("LI:has(> a)")?, "descendant::li[a[1]]");
/// # Ok::<(), selpath::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Translator {
    given: Given,
    options: Options,
}

/// The options whose defaults depend on others, as they were given.
#[derive(Clone, Copy, Debug, Default)]
struct Given {
    tool: Option<Tool>,
    dialect: Option<Dialect>,
    document: Option<Document>,
    scope: Option<Scope>,
    style: Option<Style>,
    any_namespace: Option<bool>,
    cssselect: Option<Cssselect>,
}

impl Default for Translator {
    fn default() -> Self {
        Self { given: Given::default(), options: Options::default() }.with(|_| {})
    }
}

impl Translator {
    /// Oga's dialect, for XML, in XPath 1.0.
    pub fn new() -> Self {
        Self::default()
    }

    fn with(mut self, change: impl FnOnce(&mut Given)) -> Self {
        change(&mut self.given);
        let Self { given, options } = &mut self;
        let row = given.tool.map(Tool::row);
        options.tool = given.tool;
        options.dialect = given.dialect.or(row.and(Some(Dialect::Css))).unwrap_or_default();
        options.style = given.style.or(row.and(Some(Style::Plain))).unwrap_or_default();
        options.document = given.document.or(row.map(|row| row.document)).unwrap_or_default();
        options.scope = given.scope.or(row.map(|row| row.scope));
        options.any_namespace = given.any_namespace.unwrap_or(row.is_some_and(|it| it.any_namespace));
        options.reading = Reading::of(options.dialect, given.cssselect);
        self
    }

    /// Takes the defaults that suit a tool: [`Dialect::Css`], [`Style::Plain`], and its tree and scope. The
    /// result can be passed to it as it is, on a page or on an element. An option that is set wins, in any order.
    ///
    /// ```
    /// let translator = selpath::Translator::new().tool(selpath::Tool::Playwright);
    /// assert_eq!(translator.translate("ul > li")?, "xpath=.//ul/li");
    /// # Ok::<(), selpath::Error>(())
    /// ```
    #[must_use]
    pub fn tool(self, tool: Tool) -> Self {
        self.with(|given| given.tool = Some(tool))
    }

    /// Sets the selector language.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        self.with(|given| given.dialect = Some(dialect))
    }

    /// Sets the kind of tree that the XPath will run on.
    #[must_use]
    pub fn document(self, document: Document) -> Self {
        self.with(|given| given.document = Some(document))
    }

    /// Sets where selectors match. The default is [`Scope::Within`] for Oga's dialect and jQuery's, and
    /// [`Scope::Query`] for the others.
    #[must_use]
    pub fn scope(self, scope: Scope) -> Self {
        self.with(|given| given.scope = Some(scope))
    }

    /// Allows more than XPath 1.0 where that cannot say what a selector means.
    #[must_use]
    pub fn xpath(mut self, version: XPathVersion) -> Self {
        self.options.version = version;
        self
    }

    /// Chooses between the fastest XPath and the most readable. Oga's dialect has one spelling,
    /// and ignores this.
    ///
    /// ```
    /// use selpath::{Dialect, Scope, Style, Translator};
    ///
    /// let translator = Translator::new().dialect(Dialect::Css).style(Style::Plain);
    /// assert_eq!(translator.translate("nav a")?, ".//a[ancestor::nav]");
    /// assert_eq!(translator.scope(Scope::Document).translate("nav a")?, "//nav//a");
    /// # Ok::<(), selpath::Error>(())
    /// ```
    #[must_use]
    pub fn style(self, style: Style) -> Self {
        self.with(|given| given.style = Some(style))
    }

    /// Says that the context node holds few elements, as one item of a list or a short page does. The
    /// fast style then leaves out what pays only on a large one. The nodes selected are the same.
    #[must_use]
    pub fn small_context(mut self, is_small: bool) -> Self {
        self.options.size = self.options.size.with(Size::Small, is_small);
        self
    }

    /// Says instead that it holds many thousands of like items. The fast style then finds descendants
    /// in linear time, at a cost where the ancestors turn out to be few. The nodes selected are the same.
    #[must_use]
    pub fn large_context(mut self, is_large: bool) -> Self {
        self.options.size = self.options.size.with(Size::Large, is_large);
        self
    }

    /// Lets the pseudo-class `:name` stand for `:is(selectors)`, in the dialects of CSS.
    /// Definitions may use each other, in any order; of two with one name the later holds.
    /// A faulty one is an error where it is used, and in [`check_definitions`](Self::check_definitions).
    ///
    /// ```
    /// let translator = selpath::Translator::new().define("--heading", "h1, h2");
    /// assert_eq!(translator.translate(":--heading")?, "descendant::*[self::h1 or self::h2]");
    /// # Ok::<(), selpath::Error>(())
    /// ```
    #[must_use]
    pub fn define(mut self, name: impl AsRef<str>, selectors: impl Into<String>) -> Self {
        Arc::make_mut(&mut self.options.definitions)
            .insert(css::definition_key(name.as_ref()), selectors.into());
        self
    }

    /// Checks all that was [defined](Self::define), used or not.
    ///
    /// # Errors
    ///
    /// For a circle, a built-in name, an invalid selector or one past a limit. The message names
    /// the definition, and the span is in its selectors.
    pub fn check_definitions(&self) -> Result<(), Error> {
        css::check_definitions(&self.options)
    }

    /// Makes [`Dialect::Css`] also read what Python's cssselect reads and a browser does not,
    /// such as `#1`, `:matches()` and `n\:a`, for programs that were written against it. As there,
    /// an unknown pseudo-class is not a syntax error, and the context is never a fragment. In
    /// [`Scope::Subtree`] and [`Style::Plain`], each member is one path that starts with
    /// `descendant-or-self::`. Needs the feature `cssselect`.
    ///
    /// ```
    /// use selpath::{Cssselect, Dialect, Style, Translator};
    ///
    /// let translator = Translator::new().dialect(Dialect::Css).style(Style::Plain);
    /// assert_eq!(translator.cssselect(Cssselect::new()).translate("a#1")?, r#"descendant::a[@id = "1"]"#);
    /// # Ok::<(), selpath::Error>(())
    /// ```
    #[cfg(feature = "cssselect")]
    #[must_use]
    pub fn cssselect(self, cssselect: Cssselect) -> Self {
        self.with(|given| given.cssselect = Some(cssselect))
    }

    /// The XPath in the shape of cssselect's: one path for each member of the list, each after
    /// `prefix`, with no parentheses around them. The scope and the style do not apply.
    /// Needs the feature `cssselect`.
    ///
    /// ```
    /// let translator = selpath::Translator::new().dialect(selpath::Dialect::Css);
    /// assert_eq!(translator.paths("ul > li, p", "//")?.xpath(), "//ul/li | //p");
    /// # Ok::<(), selpath::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`translate`](Self::translate).
    #[cfg(feature = "cssselect")]
    pub fn paths(&self, selector: &str, prefix: &str) -> Result<Translation, Error> {
        let options = Options {
            dialect: Dialect::Css,
            tool: None,
            reading: Reading::of(Dialect::Css, Some(self.given.cssselect.unwrap_or_default())),
            scope: Some(Scope::Subtree),
            style: Style::Plain,
            ..self.options.clone()
        };
        Translation::new(selector, &options, Some(prefix))
    }

    /// Whether, in [`Scope::Subtree`], a CSS selector may meet elements outside the context node. If not,
    /// [`element_names`](Self::element_names) need list only those at and below it. Needs the feature `cssselect`.
    ///
    /// # Errors
    ///
    /// If the selector is invalid or exceeds a limit.
    #[cfg(feature = "cssselect")]
    pub fn looks_outside(&self, selector: &str) -> Result<bool, Error> {
        limits::check_length(selector)?;
        css::looks_outside(selector, &self.options)
    }

    /// Spells Oga's tables exactly as printed, with their four wrong rows.
    #[must_use]
    pub fn verbatim(mut self, verbatim: bool) -> Self {
        self.options.verbatim = verbatim;
        self
    }

    /// Binds `prefix` to `uri`; the empty prefix is the default namespace. The output then tests
    /// for the URI, so the engine needs no bindings. A prefix that is not bound passes through.
    ///
    /// ```
    /// let translator = selpath::Translator::new().namespace("x", "urn:x");
    /// assert_eq!(translator.translate("x|*")?, r#"descendant::*[namespace-uri() = "urn:x"]"#);
    /// assert_eq!(translator.translate("y|a")?, "descendant::y:a");
    /// # Ok::<(), selpath::Error>(())
    /// ```
    #[must_use]
    pub fn namespace(mut self, prefix: impl Into<String>, uri: impl Into<String>) -> Self {
        self.options.namespaces.push((prefix.into(), uri.into()));
        self
    }

    /// In XML, lets an element name without a prefix match in any namespace, where by default
    /// it matches in none. A default namespace takes precedence.
    #[must_use]
    pub fn any_namespace(self, any: bool) -> Self {
        self.with(|given| given.any_namespace = Some(any))
    }

    /// Lists *all* the element names in the document, each as `name`, `prefix:name` or
    /// `{uri}name`. With them, `.card:first-of-type` has an exact form in XPath 1.0.
    #[must_use]
    pub fn element_names(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.options.element_names = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Translates a selector, or a list of them, to one XPath expression.
    ///
    /// # Errors
    ///
    /// If the selector is invalid, has no exact XPath, or exceeds a limit. See [`ErrorKind`](crate::ErrorKind).
    pub fn translate(&self, selector: &str) -> Result<String, Error> {
        self.translate_with_warnings(selector).map(Translation::into_xpath)
    }

    /// As [`translate`](Self::translate), and tells where the result may surprise.
    ///
    /// ```
    /// let translation = selpath::Translator::new().translate_with_warnings("li:nth-child(-n)")?;
    /// assert!(translation.warnings()[0].message().contains("in a browser it selects none"));
    /// # Ok::<(), selpath::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`translate`](Self::translate).
    pub fn translate_with_warnings(&self, selector: &str) -> Result<Translation, Error> {
        Translation::new(selector, &self.options, None)
    }

    /// Translates a selector to an XSLT 1.0 pattern, for `match`. A pattern has no context node,
    /// so the scope and the style do not apply, and `:scope` is refused.
    ///
    /// ```
    /// let translator = selpath::Translator::new().dialect(selpath::Dialect::Css);
    /// assert_eq!(translator.pattern("nav a, h1 + p")?, "a[ancestor::nav] | p[preceding-sibling::*[1]/self::h1]");
    /// # Ok::<(), selpath::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`translate`](Self::translate).
    pub fn pattern(&self, selector: &str) -> Result<String, Error> {
        self.pattern_with_warnings(selector).map(Translation::into_xpath)
    }

    /// As [`pattern`](Self::pattern), and tells where the result may surprise.
    ///
    /// # Errors
    ///
    /// As [`translate`](Self::translate).
    pub fn pattern_with_warnings(&self, selector: &str) -> Result<Translation, Error> {
        let options = Options { is_pattern: true, scope: Some(Scope::Query), ..self.options.clone() };
        Translation::new(selector, &options, None)
    }

    /// The specificity of each member of a CSS selector list. The selector needs no XPath, so
    /// it may have pseudo-elements. Under a dialect that is not CSS, it is read as [`Dialect::Css`].
    ///
    /// ```
    /// let weights = selpath::Translator::new().specificity("#nav a:hover, p::before")?;
    /// assert_eq!(weights[0].to_string(), "1,1,1");
    /// assert!(weights[0] > weights[1]);
    /// # Ok::<(), selpath::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the selector is invalid or exceeds a limit.
    pub fn specificity(&self, selector: &str) -> Result<Vec<Specificity>, Error> {
        limits::check_length(selector)?;
        css::specificity(selector, &self.options)
    }

    /// The selector's tree as one line of JSON, as css-tree 3.1 gives it for
    /// `toPlainObject(parse(selector, {context: "selectorList", positions}))`. It needs only
    /// the parse, so pseudo-elements and unknown pseudo-classes are accepted. Needs the feature `ast`.
    /// To walk the tree in Rust, use the module [`ast`](crate::ast).
    ///
    /// ```
    /// let tree = selpath::Translator::new().ast("a::before", false)?;
    /// assert!(tree.contains(r#"{"type":"TypeSelector","loc":null,"name":"a"}"#));
    /// # Ok::<(), selpath::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the selector is malformed or exceeds a limit.
    #[cfg(feature = "ast")]
    pub fn ast(&self, selector: &str, positions: bool) -> Result<String, Error> {
        Ok(crate::translate::ast::csstree::to_json(
            &crate::translate::ast::SelectorList::parse(selector)?,
            positions,
        ))
    }

    /// Whether a tool or a document was given.
    pub(super) fn names_document(&self) -> bool {
        self.given.tool.is_some() || self.given.document.is_some()
    }

    pub(crate) fn options(&self) -> &Options {
        &self.options
    }
}
