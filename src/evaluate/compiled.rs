//! A selector, and its plan for the documents of one shape.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::oga::QUIRKS;
use super::plan::{Plan, Planner, Variable};
use crate::base::vocabulary::XHTML_NAMESPACE;
use crate::diagnostic::{Error, Warning, Warnings, limits};
use crate::document::{Kind, Tree};
use crate::lang::{css, kql};
use crate::options::{Dialect, Document, Engine, Options, Patterns, Target};
use crate::translate::compile;
use crate::xpath::{Axis, Builder, Expr, Function, NodeTest, View};

pub(super) const TARGET: Target = Target {
    patterns: Patterns::JavaScript,
    orders_strings: true,
    has_variables: true,
    has_script_numbers: true,
    binds_prefixes: false,
    engine: Engine::Linear,
    ..Target::STANDARD
};

#[derive(Clone)]
pub(super) struct Request {
    pub selector: String,
    /// Before a document has added to them.
    pub options: Options,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// A KDL query's `=>` gives values.
    Selection,
    /// It gives the nodes that hold those.
    Field,
    FieldWithoutBlanks,
}

/// All that lowering needs to know of a document.
pub(super) struct Shape {
    kind: Kind,
    has_namespaces: bool,
    has_wrapper: bool,
    prefixes: Vec<(String, String)>,
    element_names: Option<BTreeSet<String>>,
}

impl Shape {
    pub fn of(tree: &Tree, dialect: Dialect) -> Self {
        Self {
            prefixes: tree.prefixes().map(|(prefix, uri)| (prefix.into(), uri.into())).collect(),
            ..Self::without_prefixes(tree, dialect)
        }
    }

    fn without_prefixes(tree: &Tree, dialect: Dialect) -> Self {
        Self {
            kind: tree.kind(),
            // In XPath the standard holds.
            has_namespaces: tree.kind() == Kind::Xml && dialect != Dialect::Xpath && tree.has_namespaces(),
            has_wrapper: matches!(dialect, Dialect::Nest | Dialect::Filter) && tree.has_wrapper(),
            prefixes: Vec::new(),
            // Oga's dialect learns from them that a name is in one namespace. The others have variables.
            element_names: (dialect == Dialect::Oga).then(|| tree.element_names()),
        }
    }

    pub fn fits(&self, tree: &Tree, dialect: Dialect) -> bool {
        let Self { kind, has_namespaces, has_wrapper, element_names, .. } =
            Self::without_prefixes(tree, dialect);
        (self.kind, self.has_namespaces, self.has_wrapper, &self.element_names)
            == (kind, has_namespaces, has_wrapper, &element_names)
            && tree.prefixes().eq(self.prefixes.iter().map(|(prefix, uri)| (&**prefix, &**uri)))
    }

    pub fn apply(&self, options: &Options) -> Options {
        let mut options = options.clone();
        options.document = if self.kind == Kind::Html { Document::Browser } else { Document::Xml };
        options.any_namespace |= self.has_namespaces;
        options.namespaces.splice(..0, self.prefixes.iter().cloned());
        options.element_names = self.element_names.as_ref().map(|names| names.iter().cloned().collect());
        options.has_wrapper = self.has_wrapper;
        options
    }
}

/// A selector as XPath trees.
pub(super) struct Lowered {
    view: View,
    /// The selector, then what goes with each of `in_browser`, and then with each of `fields`.
    roots: Vec<Expr>,
    pub warnings: Vec<Warning>,
    /// For where a browser would select something else.
    pub in_browser: Vec<Warning>,
    /// What stands after a KDL query's `=>`, and whether in parentheses.
    pub map: Option<(Vec<kql::Shape>, bool)>,
}

#[cfg(feature = "stylesheets")]
impl Lowered {
    pub fn of(x: &Builder, root: Expr) -> Self {
        Self { view: x.view(), roots: vec![root], warnings: Vec::new(), in_browser: Vec::new(), map: None }
    }
}

impl Request {
    /// What the selector draws on any document.
    pub fn check(&self) -> Result<Vec<Warning>, Error> {
        let target = Some(Target { binds_prefixes: true, ..TARGET });
        let options = Options { target, document: Document::Browser, ..self.options.clone() };
        Ok(self.with_fixes(&options, |text| self.lower(text, &options))?.warnings)
    }

    pub fn compile(&self, tree: &Tree) -> Result<Compiled, Error> {
        let shape = Shape::of(tree, self.options.dialect);
        let options = shape.apply(&self.options);
        let attempt = |text: &str| {
            let lowered = self.lower(text, &options)?;
            if lowered.map.is_some() && shape.kind != Kind::Kdl {
                return Err(Error::not_expressible(
                    0..text.len(),
                    "`=>` needs the KDL file, not its XML view",
                ));
            }
            lowered.view.check(lowered.roots[0]).map(|()| lowered)
        };
        let lowered = self.with_fixes(&options, attempt)?;
        Compiled::new(self, shape, lowered)
    }

    fn with_fixes(
        &self,
        options: &Options,
        attempt: impl Fn(&str) -> Result<Lowered, Error>,
    ) -> Result<Lowered, Error> {
        let selector = &self.selector;
        let mut lowered = css::repair::with_fixes(selector, options, attempt, |it| &mut it.warnings)?;
        if self.purpose != Purpose::Selection
            && options.dialect.is_css()
            && css::is_only_pseudo_element(selector, options)
        {
            let hint = "put `:scope` before it for the row itself, or `*` for what is below";
            let warning = Warning::new(0..selector.len(), "a field looks only below its row", hint);
            let fixes = [":scope", "*"].map(|it| [it, selector.trim_ascii()].concat());
            lowered.warnings.push(warning.with_fixes(fixes));
        }
        Ok(lowered)
    }

    fn lower(&self, selector: &str, options: &Options) -> Result<Lowered, Error> {
        let (x, warnings) = (Builder::with_options(options), Warnings::default());
        let (root, map) = match options.dialect {
            Dialect::Kql if self.purpose == Purpose::Selection => {
                limits::check_length(selector).and_then(|()| kql::compile_apart(selector, options, &x))?
            }
            _ => (compile(selector, options, &x, &warnings)?, None),
        };
        let (mut roots, mut in_browser) = (vec![root], Vec::new());
        for (quirk, message) in QUIRKS {
            let Some(span) = warnings.place_of(quirk) else { continue };
            let options = Options { reading: options.reading.without(quirk), ..options.clone() };
            roots.push(compile(selector, &options, &x, &Warnings::default())?);
            in_browser.push(Warning::new(span, message, css::use_css()));
        }
        if self.purpose == Purpose::FieldWithoutBlanks {
            let is_no_text = x.not(x.axis(Axis::Itself, NodeTest::Text));
            let is_not_blank = x.or(is_no_text, x.call(Function::ScriptTrim, [Expr::CONTEXT]));
            roots.iter_mut().for_each(|root| *root = x.filter(x.as_whole(*root), is_not_blank));
        }
        roots.extend(map.iter().flat_map(|map| &map.fields).map(|&(_, path)| path));
        let map = map.map(|map| (map.fields.iter().map(|&(shape, _)| shape).collect(), map.is_tuple));
        Ok(Lowered { view: x.view(), roots, warnings: warnings.into_vec(), in_browser, map })
    }
}

pub(super) struct Compiled {
    pub shape: Shape,
    pub lowered: Lowered,
    /// Unless it depends on the caller's variables, which a plan has as literals.
    plan: Option<Arc<Plan>>,
}

impl Compiled {
    pub fn new(request: &Request, shape: Shape, lowered: Lowered) -> Result<Self, Error> {
        lowered.view.check(lowered.roots[0])?;
        let mut compiled = Self { shape, lowered, plan: None };
        let view = &compiled.lowered.view;
        if request.options.dialect != Dialect::Xpath
            || view.nodes().iter().all(|&it| view.variable_name(it).is_none())
        {
            compiled.plan = Some(compiled.plan(request, &[])?);
        }
        Ok(compiled)
    }

    pub fn takes_variables(&self) -> bool {
        self.plan.is_none()
    }

    pub fn plan(&self, request: &Request, variables: &[(String, Variable)]) -> Result<Arc<Plan>, Error> {
        if let Some(plan) = &self.plan {
            return Ok(plan.clone());
        }
        // As in a browser, a name test on HTML means HTML's own elements.
        let namespace = if self.shape.kind == Kind::Html { XHTML_NAMESPACE } else { "" };
        let planner = Planner::new(&self.lowered.view, &request.selector, namespace, variables);
        planner.plan(&self.lowered.roots, request.options.dialect != Dialect::Xpath).map(Arc::new)
    }
}
