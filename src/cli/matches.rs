//! `--in`: runs selectors on a document, and prints what they select.

use std::borrow::Cow;

use crate::document::{Kind, Node, Tree};
use crate::evaluate::{Evaluator, Form, Outcome, Query, Selection, Value};
use crate::{Diagnostic, Dialect, ErrorKind, Json, Translator, Warning};

use super::failure::Failure;
use super::misses::Role;
use super::output::Output;
use super::records;
use super::searcher::Searcher;
use super::selector::{self, Origin, Selector};

pub struct Matches<'m> {
    searcher: Searcher<'m>,
    /// What `--text` or `--as` asks for.
    form: Option<Form>,
    /// For `--attribute`: its name, and the query for an element's attributes.
    attribute: Option<(&'m str, Query)>,
}

/// Refuses a document that the dialect cannot be run on.
pub fn check_kind(tree: &Tree, dialect: Dialect) -> Result<(), Failure> {
    match (tree.kind() == Kind::Kdl, dialect == Dialect::Kql) {
        (true, false) => Err(Failure::new("a KDL document takes `--dialect kql`")),
        (false, true)
            if Evaluator::new(tree, &Translator::new()).finds(":not(|document, |node, |value, |prop)") =>
        {
            Err(Failure::new("`--dialect kql` takes a KDL document, or its XML view"))
        }
        _ => Ok(()),
    }
}

impl<'m> Matches<'m> {
    pub fn new(searcher: Searcher<'m>) -> Self {
        let args = searcher.args;
        let attribute = args.attribute.as_deref().and_then(|name| Some((name, Query::xpath("@*").ok()?)));
        Self { form: args.form_of(None).or(args.text.then_some(Form::Text)), attribute, searcher }
    }

    pub fn print(&self, selector: &Selector, output: &mut Output) -> Result<(), Failure> {
        let Searcher { args, page, evaluator, .. } = &self.searcher;
        let needs_nodes = args.count
            || args.line_number
            || !args.fields.is_empty()
            || self.attribute.is_some()
            || self.form.is_some_and(|form| !matches!(form, Form::Text | Form::Raw));
        let outcome = match args.dialect() {
            Dialect::Xpath if !needs_nodes => evaluator
                .compile(&selector.text)
                .and_then(|query| Ok((query.evaluate(page.tree.root(), &[])?, query.warnings().to_vec()))),
            _ => evaluator.select(&selector.text).map(|found| (Outcome::Nodes(found), Vec::new())),
        };
        match outcome {
            Ok((Outcome::Nodes(found), _)) => self.print_nodes(selector, &found, output),
            Ok((value, warnings)) => self.print_value(selector, &value, &warnings, output),
            Err(error) => self.searcher.refuse(selector, error, output),
        }
    }

    /// An XPath's string, number or boolean. To `--expect` it is a match if `boolean()` makes it true.
    fn print_value(
        &self,
        selector: &Selector,
        value: &Outcome<'_>,
        warnings: &[Warning],
        output: &mut Output,
    ) -> Result<(), Failure> {
        let mut text = value.to_string();
        self.searcher.review(selector, warnings, !text.is_empty(), output)?;
        let is_true = match *value {
            Outcome::Boolean(truth) => truth,
            Outcome::Number(number) => number.abs() > 0.0,
            _ => !text.is_empty(),
        };
        if is_true {
            output.found()?;
        }
        if self.form == Some(Form::Text) {
            text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        }
        self.print_match(selector, None, Value::String(&text), output)
    }

    fn print_nodes(
        &self,
        selector: &Selector,
        found: &Selection<'m>,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let (searcher, args) = (&self.searcher, self.searcher.args);
        searcher.review(selector, found.warnings(), !found.is_empty(), output)?;
        let has_subject = found.iter().any(|node| self.subject(node).is_some());
        if has_subject {
            output.found()?;
        }
        if let Some((name, _)) = self.attribute.as_ref().filter(|_| !found.is_empty()) {
            let why = || Some(missing_attribute(name, found, &searcher.page.tree));
            searcher.note((Role::Attribute, &Selector::argument(name)), has_subject, output, why)?;
        }
        if args.count {
            return print_count(selector, found, output);
        }
        if !args.fields.is_empty() {
            return records::print(searcher, found, output);
        }
        if let Some(values) = found.values().filter(|_| self.attribute.is_none()) {
            if !args.takings.is_empty() {
                let (message, hint) = ("`=>` gives values, which have no forms", "leave out `=>` or `--as`");
                let error = selector::error(ErrorKind::NotExpressible, 0..selector.text.len(), message, hint);
                return output.refuse(selector, &error);
            }
            return found
                .iter()
                .zip(values)
                .try_for_each(|(node, it)| self.print_match(selector, Some(node), it, output));
        }
        // A number is printed as it is, and so is JSON.
        let is_json = searcher.page.tree.kind() == Kind::Json
            && self.attribute.is_none()
            && self.form.is_none_or(|form| form == Form::Markup);
        found.iter().try_for_each(|node| match self.subject(node).and_then(|it| self.take(it, output.json)) {
            Some(text) if is_json => self.print_match(selector, Some(node), Value::Number(&text), output),
            Some(text) => self.print_match(selector, Some(node), Value::String(&text), output),
            None => Ok(()),
        })
    }

    /// The match, or its attribute. HTML and filters ignore the case of names. To a KDL node, its
    /// properties are attributes.
    fn subject(&self, node: Node<'m>) -> Option<Node<'m>> {
        let Some((name, all)) = &self.attribute else { return Some(node) };
        let dialect = self.searcher.args.dialect();
        let is_property = |child: &Node<'_>| child.name() == "prop" && child.attribute("name") == Some(name);
        let property = node.children().take_while(|_| dialect == Dialect::Kql).find(is_property);
        let ignores_case = self.searcher.page.tree.kind() == Kind::Html || dialect == Dialect::Filter;
        let attributes = all.select(node).ok()?;
        let in_any_case =
            || attributes.iter().find(|it| ignores_case && it.name().eq_ignore_ascii_case(name));
        property.or_else(|| attributes.iter().find(|it| it.name() == *name)).or_else(in_any_case)
    }

    fn take(&self, node: Node<'m>, is_quoted: bool) -> Option<Cow<'m, str>> {
        match self.form {
            // Even a script has one line.
            Some(Form::Text) if !is_quoted => Some(node.plain_text()),
            None if self.attribute.is_some() => node.extract(Form::Raw),
            form => node.extract(form.unwrap_or(Form::Markup)),
        }
    }

    fn print_match(
        &self,
        selector: &Selector,
        node: Option<Node<'_>>,
        value: Value<'_>,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let line = node.filter(|_| self.searcher.args.line_number).map(Node::line);
        match value {
            _ if output.json && (line.is_some() || output.names_files()) => {
                let line = line.map(|line| ("line", line.into()));
                output.object(selector, line.into_iter().chain([("match", json(value))]))
            }
            Value::String(text) if !output.json => output.numbered_line(line, text),
            _ => output.numbered_line(line, json(value).as_str()),
        }
    }
}

fn missing_attribute(name: &str, found: &Selection<'_>, tree: &Tree) -> Diagnostic {
    let xpath = Evaluator::new(tree, &Translator::new().dialect(Dialect::Xpath));
    let why = xpath.explain_field(found, &format!("@{name}"));
    let near = why.iter().flat_map(Warning::fixes).filter_map(|fix| Some(fix.strip_prefix('@')?.to_owned()));
    let (message, hint) = ("no match has this attribute", "leave out `--attribute`, to see the matches");
    selector::warning(0..name.len(), message, hint).with_fixes(near)
}

fn print_count(selector: &Selector, found: &Selection<'_>, output: &mut Output) -> Result<(), Failure> {
    let is_of_sheet = matches!(selector.origin, Origin::Sheet { .. });
    if output.json && (is_of_sheet || output.names_files()) {
        output.record(selector, "count", found.len().into())
    } else if is_of_sheet {
        output.line(&format!("{}\t{}", found.len(), selector.text.replace('\n', " ")))
    } else {
        output.line(&found.len().to_string())
    }
}

fn json(value: Value<'_>) -> Json {
    match value {
        Value::Boolean(truth) => truth.into(),
        Value::Number(digits) => Json::raw(digits),
        Value::String(text) => text.into(),
        Value::List(items) => items.into_iter().map(json).collect(),
        Value::Properties(properties) => {
            Json::object(properties.into_iter().map(|(key, it)| (key, json(it))))
        }
        _ => Json::null(),
    }
}
