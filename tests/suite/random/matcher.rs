//! Matches by the definitions, trying every candidate.

use scraper::ElementRef;
use selpath::Scope;

use super::model::{Complex, Compound, Simple};

#[derive(Clone, Copy)]
pub struct Matcher<'e> {
    pub is_oga: bool,
    pub scope: Scope,
    /// `None` is the document.
    pub context: Option<ElementRef<'e>>,
}

type Name = Option<&'static str>;

/// The elements from which `combinator` leads to `element`.
fn left_of(element: ElementRef<'_>, combinator: char) -> Vec<ElementRef<'_>> {
    let count = if matches!(combinator, '>' | '+') { 1 } else { usize::MAX };
    let nodes: Vec<_> = if matches!(combinator, '>' | ' ') {
        element.ancestors().collect()
    } else {
        element.prev_siblings().collect()
    };
    nodes.into_iter().filter_map(ElementRef::wrap).take(count).collect()
}

fn parent(element: ElementRef<'_>) -> Option<ElementRef<'_>> {
    left_of(element, '>').pop()
}

fn is_root(element: ElementRef<'_>) -> bool {
    element.parent().is_some_and(|parent| parent.value().is_document())
}

impl<'e> Matcher<'e> {
    pub fn selects(self, list: &[Complex], element: ElementRef<'e>) -> bool {
        let is_below = |it| self.context.is_none_or(|context| left_of(it, ' ').contains(&context));
        let is_context = |it| self.context == Some(it);
        let in_scope = |member: &Complex| {
            let starts = |at: &dyn Fn(ElementRef<'e>) -> bool| self.chain(&member.0, element, None, at);
            match self.scope {
                Scope::Document => starts(&|_| true),
                Scope::SelfNode => is_context(element) && starts(&|_| true),
                Scope::Query => is_below(element) && starts(&|_| true),
                // A selector that names the scope element starts wherever that is.
                _ if member
                    .0
                    .iter()
                    .any(|compound| compound.tests.iter().any(|test| matches!(test, Simple::Scope))) =>
                {
                    (self.scope != Scope::Within || is_below(element)) && starts(&|_| true)
                }
                Scope::Within => starts(&is_below),
                Scope::Subtree => starts(&|it| is_below(it) || is_context(it)),
                _ => starts(&|it| parent(it) == self.context),
            }
        };
        list.iter().any(in_scope)
    }

    /// `name` is the element name of the enclosing compound, which Oga's of-type tests count.
    fn chain(
        self,
        compounds: &[Compound],
        element: ElementRef<'e>,
        name: Name,
        starts: &dyn Fn(ElementRef<'e>) -> bool,
    ) -> bool {
        let (last, left) = compounds.split_last().unwrap();
        last.name.is_none_or(|name| element.value().name() == name)
            && last.tests.iter().all(|test| self.simple(test, element, last.name.or(name)))
            && if left.is_empty() {
                starts(element)
            } else {
                left_of(element, last.combinator).into_iter().any(|it| self.chain(left, it, None, starts))
            }
    }

    fn any(self, list: &[Complex], element: ElementRef<'e>, name: Name) -> bool {
        list.iter().any(|member| self.chain(&member.0, element, name, &|_| true))
    }

    fn simple(self, test: &Simple, element: ElementRef<'e>, name: Name) -> bool {
        match test {
            Simple::Class(class) => {
                element.attr("class").is_some_and(|value| value.split_whitespace().any(|word| word == *class))
            }
            Simple::Id(id) => element.attr("id") == Some(id),
            Simple::Attribute(operator, wanted) => element.attr("t").is_some_and(|value| match *operator {
                "=" => value == *wanted,
                "|=" => value == *wanted || value.starts_with(&format!("{wanted}-")),
                _ if wanted.is_empty() => false,
                "~=" => value.split(' ').any(|word| word == *wanted),
                "^=" => value.starts_with(wanted),
                "$=" => value.ends_with(wanted),
                _ => value.contains(wanted),
            }),
            Simple::Keyword(":root") if self.is_oga => parent(element).is_none(),
            Simple::Keyword(":root") => is_root(element),
            Simple::Keyword(":empty") => {
                element.children().all(|child| child.value().is_comment() && !self.is_oga)
            }
            Simple::Keyword(keyword) => {
                let is_end = |from_last| {
                    self.position(element, name, keyword.contains("type"), from_last, &[]) == Some(1)
                };
                (keyword.contains("last") || is_end(false)) && (keyword.contains("first") || is_end(true))
            }
            Simple::Nth { family, a, b, of } => self
                .position(element, name, family.contains("type"), family.contains("last"), of)
                .is_some_and(|position| (0..20).any(|n| a * n + b == position)),
            Simple::Scope => match self.context {
                Some(context) if self.scope != Scope::Document => context == element,
                _ => is_root(element),
            },
            Simple::Not(list) => !self.any(list, element, name),
            Simple::Is(list) => self.any(list, element, name),
            Simple::Has(list) => {
                element.parent().unwrap().descendants().filter_map(ElementRef::wrap).any(|candidate| {
                    list.iter().any(|member| {
                        self.chain(&member.0, candidate, None, &|first| {
                            left_of(first, member.0[0].combinator).contains(&element)
                        })
                    })
                })
            }
        }
    }

    fn position(
        self,
        element: ElementRef<'e>,
        name: Name,
        of_type: bool,
        from_last: bool,
        of: &[Complex],
    ) -> Option<i64> {
        let ignores_type = !of_type || (self.is_oga && name.is_none());
        let counts = |it: &ElementRef<'e>| {
            (ignores_type || it.value().name() == element.value().name())
                && (of.is_empty() || self.any(of, *it, None))
        };
        let passed: Vec<_> =
            if from_last { element.next_siblings().collect() } else { element.prev_siblings().collect() };
        counts(&element)
            .then(|| passed.into_iter().filter_map(ElementRef::wrap).filter(counts).count() as i64 + 1)
    }
}
