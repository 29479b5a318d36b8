//! Random pages, and random selectors as trees that print themselves.

use std::fmt;

use proptest::prelude::*;
use proptest::sample::select;

/// They nest freely in HTML, and the planner expects each to occur in another way.
pub const NAMES: [&str; 4] = ["div", "span", "nav", "main"];

#[derive(Clone, Debug)]
pub struct Complex(pub Vec<Compound>);

#[derive(Clone, Debug)]
pub struct Compound {
    /// Ignored in the first compound, except inside `:has()`.
    pub combinator: char,
    pub name: Option<&'static str>,
    pub tests: Vec<Simple>,
}

#[derive(Clone, Debug)]
pub enum Simple {
    Class(&'static str),
    Id(&'static str),
    Attribute(&'static str, &'static str),
    Keyword(&'static str),
    Nth { family: &'static str, a: i64, b: i64, of: Vec<Complex> },
    Scope,
    Not(Vec<Complex>),
    Is(Vec<Complex>),
    Has(Vec<Complex>),
}

pub fn page() -> impl Strategy<Value = String> {
    let attributes = (
        select(&["", "", " class=k", " class='k l'", " class='kk\tl'"][..]),
        select(&["", "", "", " id=i", " id=j"][..]),
        select(&["", " t", " t=x", " t=x-y", " t='y x'"][..]),
    );
    let element = move |content: BoxedStrategy<String>| {
        (select(&NAMES[..]), attributes.clone(), content)
            .prop_map(|(name, (a, b, c), content)| format!("<{name} n=?{a}{b}{c}>{content}</{name}>"))
    };
    let row = |item: BoxedStrategy<String>| {
        prop::collection::vec(item, 1..5).prop_map(|items| items.concat()).boxed()
    };
    let leaf = element(select(&["", "", "text", "<!---->"][..]).prop_map(str::to_owned).boxed());
    let tree = leaf.prop_recursive(4, 30, 3, move |inner| element(row(inner.boxed())));
    row(tree.boxed()).prop_map(|body| {
        let numbered = body
            .split('?')
            .enumerate()
            .map(|(n, piece)| if n == 0 { piece.to_owned() } else { format!("{n}{piece}") });
        format!("<!doctype html>{}", numbered.collect::<String>())
    })
}

pub fn list() -> impl Strategy<Value = Vec<Complex>> {
    lists_of(simple(2, true), 4)
}

fn lists_of(simple: BoxedStrategy<Simple>, longest: usize) -> BoxedStrategy<Vec<Complex>> {
    let tests = prop_oneof![3 => Just(vec![]), 4 => prop::collection::vec(simple.clone(), 1), 1 => prop::collection::vec(simple, 2..4)];
    let compound = (select(&[' ', ' ', '>', '>', '+', '~'][..]), prop::option::of(select(&NAMES[..])), tests)
        .prop_map(|(combinator, name, tests)| Compound { combinator, name, tests });
    prop::collection::vec(prop::collection::vec(compound, 1..=longest).prop_map(Complex), 1..3).boxed()
}

fn simple(depth: u32, may_have: bool) -> BoxedStrategy<Simple> {
    #[rustfmt::skip]
    const KEYWORDS: &[&str] = &[
        ":root", ":empty", ":first-child", ":last-child", ":only-child", ":first-of-type", ":last-of-type", ":only-of-type",
    ];
    const FAMILIES: &[&str] = &["nth-child", "nth-last-child", "nth-of-type", "nth-last-of-type"];
    // Oga refuses a negative offset after a negative step.
    let formula = (-2i64..4, -2i64..4).prop_map(|(a, b)| (a, if a < 0 { b.abs() } else { b }));
    let leaf = prop_oneof![
        6 => select(&["k", "l"][..]).prop_map(Simple::Class),
        3 => select(&["i", "j"][..]).prop_map(Simple::Id),
        3 => (select(&["=", "~=", "|=", "^=", "$=", "*="][..]), select(&["x", "y", "", "y x"][..])).prop_map(|(op, value)| Simple::Attribute(op, value)),
        6 => select(KEYWORDS).prop_map(Simple::Keyword),
        6 => (select(FAMILIES), formula.clone()).prop_map(|(family, (a, b))| Simple::Nth { family, a, b, of: vec![] }),
        1 => Just(Simple::Scope),
    ];
    if depth == 0 {
        return leaf.boxed();
    }
    let inner = lists_of(simple(depth - 1, may_have), 2);
    let has = if may_have {
        lists_of(simple(depth - 1, false), 2).prop_map(Simple::Has).boxed()
    } else {
        leaf.clone().boxed()
    };
    let negated = leaf.clone().prop_map(|test| {
        Simple::Not(vec![Complex(vec![Compound { combinator: ' ', name: None, tests: vec![test] }])])
    });
    prop_oneof![
        12 => leaf,
        2 => negated,
        2 => inner.clone().prop_map(Simple::Not),
        2 => inner.clone().prop_map(Simple::Is),
        2 => has,
        1 => (select(&FAMILIES[..2]), formula, inner).prop_map(|(family, (a, b), of)| Simple::Nth { family, a, b, of }),
    ]
    .boxed()
}

impl Complex {
    pub fn mentions_scope(&self) -> bool {
        self.to_string().contains(":scope")
    }

    pub fn starting_with(&self, test: Simple) -> Self {
        let mut copy = self.clone();
        copy.0[0].tests.push(test);
        copy
    }
}

pub fn list_text(list: &[Complex]) -> String {
    list.iter().map(Complex::to_string).collect::<Vec<_>>().join(", ")
}

impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, Compound { combinator, name, tests }) in self.0.iter().enumerate() {
            if index > 0 {
                write!(f, " {combinator} ")?;
            }
            f.write_str(name.unwrap_or(if tests.is_empty() { "*" } else { "" }))?;
            tests.iter().try_for_each(|test| test.fmt(f))?;
        }
        Ok(())
    }
}

impl fmt::Display for Simple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(name) => write!(f, ".{name}"),
            Self::Id(name) => write!(f, "#{name}"),
            Self::Attribute(operator, value) => write!(f, "[t{operator}'{value}']"),
            Self::Keyword(keyword) => f.write_str(keyword),
            Self::Nth { family, a, b, of } if of.is_empty() => write!(f, ":{family}({a}n{b:+})"),
            Self::Nth { family, a, b, of } => write!(f, ":{family}({a}n{b:+} of {})", list_text(of)),
            Self::Scope => f.write_str(":scope"),
            Self::Not(list) => write!(f, ":not({})", list_text(list)),
            Self::Is(list) => write!(f, ":is({})", list_text(list)),
            Self::Has(list) => {
                let members: Vec<_> =
                    list.iter().map(|member| format!("{} {member}", member.0[0].combinator)).collect();
                write!(f, ":has({})", members.join(", "))
            }
        }
    }
}
