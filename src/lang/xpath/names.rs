//! What a name in a step matches.

use crate::base::vocabulary::{
    self, MATHML_NAMESPACE, SVG_NAMESPACE, XHTML_NAMESPACE, XLINK_NAMESPACE, XML_NAMESPACE,
};
use crate::base::words::{closest, quoted};
use crate::diagnostic::{Error, Hint, Reason, Span, hint};
use crate::options::Options;
use crate::xpath::{Builder, Expr, Function, NodeTest};

pub(super) struct Name<'n> {
    pub written: &'n str,
    pub span: Span,
    pub is_attribute: bool,
    pub options: &'n Options,
    pub x: &'n Builder,
}

/// A node test, and the condition for what it cannot say.
type Match = (NodeTest, Expr);

impl Name<'_> {
    /// For another engine, which reads the name by its own rules. A prefix that is bound here need not be there.
    pub fn printed(&self) -> Match {
        match self.written.split_once(':').and_then(|(prefix, local)| Some((self.uri(prefix)?, local))) {
            Some((uri, local)) if uri != XML_NAMESPACE || self.x.model.is_browsers => {
                self.in_namespace(uri, local)
            }
            _ => (self.x.written_name(self.written), Expr::TRUE),
        }
    }

    /// For a tree that we have read.
    pub fn matched(&self) -> Result<Match, Error> {
        if self.x.model.is_html {
            return Ok(self.in_html());
        }
        Ok(match (self.written.split_once(':'), self.options.namespace("")) {
            (Some((prefix, local)), _) => {
                self.in_namespace(self.uri(prefix).ok_or_else(|| self.unbound(prefix))?, local)
            }
            (None, Some(uri)) if !self.is_attribute => self.in_namespace(uri, self.written),
            (None, None) if !self.is_attribute && self.options.any_namespace => {
                (NodeTest::Any, self.x.local_name_is(self.written))
            }
            (None, _) => (self.x.written_name(self.written), Expr::TRUE),
        })
    }

    fn uri(&self, prefix: &str) -> Option<&str> {
        self.options.namespace(prefix).or((prefix == "xml").then_some(XML_NAMESPACE))
    }

    fn in_namespace(&self, uri: &str, local: &str) -> Match {
        let has_name = if local == "*" { Expr::TRUE } else { self.x.local_name_is(local) };
        (NodeTest::Any, self.x.and(has_name, self.x.namespace_is(uri)))
    }

    fn unbound(&self, prefix: &str) -> Error {
        let bound = self.options.namespaces.iter().map(|(prefix, _)| prefix.as_str());
        let guess = closest(prefix, bound.filter(|it| !it.is_empty()))
            .map_or_else(String::new, |meant| format!("did you mean `{meant}:`? If not, "));
        let start = self.span.end - self.written.len();
        Error::syntax(start..start + prefix.len(), format!("the prefix {} is not bound", quoted(prefix)))
            .because(Reason::UnboundPrefix)
            .with_hint(hint!(guess, "bind it with ", Hint::named("namespaces")))
    }

    /// In any case, and an element in any namespace. The parser keeps the colon of `fb:like` in the name, so a prefix
    /// stands for a namespace only if it is bound to one that the parser gives. `xlink:href` is found by
    /// its name, as it has its namespace only inside `<svg>` and `<math>`.
    fn in_html(&self) -> Match {
        let (x, lower) = (self.x, self.written.to_ascii_lowercase());
        let Some((prefix, _)) = self.written.split_once(':') else { return self.in_any_case(&lower) };
        let local = &lower[prefix.len() + 1..];
        let whole = || x.call(if self.is_attribute { Function::Name } else { Function::LocalName }, []);
        let check = match self.options.namespace(prefix).filter(|_| prefix != "xlink") {
            Some(uri @ (XHTML_NAMESPACE | SVG_NAMESPACE | MATHML_NAMESPACE | XLINK_NAMESPACE)) => {
                x.and(if local == "*" { Expr::TRUE } else { self.is_spelled(local) }, x.namespace_is(uri))
            }
            _ if local == "*" => x.starts_with(whole(), &lower[..=prefix.len()]),
            _ => x.equals_text(whole(), &lower),
        };
        (NodeTest::Any, check)
    }

    fn in_any_case(&self, lower: &str) -> Match {
        if self.is_attribute && vocabulary::foreign_attribute(lower).is_none() {
            (self.x.written_name(lower), Expr::TRUE)
        } else {
            (NodeTest::Any, self.is_spelled(lower))
        }
    }

    /// The parser gives some names capitals inside `<svg>` and `<math>`.
    fn is_spelled(&self, lower: &str) -> Expr {
        let with_capitals =
            if self.is_attribute { vocabulary::foreign_attribute } else { vocabulary::svg_element };
        self.x.any(with_capitals(lower).into_iter().chain([lower]).map(|name| self.x.local_name_is(name)))
    }
}
