//! Lists the classes of each selector among the arguments, or shows where it is wrong.

use selpath::ast::{Kind, SelectorList};
use selpath::{Dialect, Error, Translator};

fn classes(selector: &str) -> Result<Vec<String>, Error> {
    // The tree takes any pseudo-class. This checks that a browser does.
    Translator::new().dialect(Dialect::Css).specificity(selector)?;
    let list = SelectorList::parse(selector)?;
    let classes = list.walk().filter(|node| node.kind() == Kind::ClassSelector);
    Ok(classes.filter_map(|node| Some(node.name()?.into_owned())).collect())
}

fn report(selector: &str) -> String {
    match classes(selector) {
        Ok(classes) => format!("{selector}\n  classes: {}", classes.join(" ")),
        Err(error) => {
            let [before, at] =
                [0..error.span().start, error.span()].map(|span| selector[span].chars().count());
            format!("{selector}\n{}{} {}", " ".repeat(before), "^".repeat(at.max(1)), error.message())
        }
    }
}

fn main() {
    let given: Vec<_> = std::env::args().skip(1).collect();
    let samples = [r".card:not(.sold-out, .md\:hidden)".to_owned(), "li:frist-child".to_owned()];
    for selector in if given.is_empty() { &samples[..] } else { &given } {
        println!("{}", report(selector));
    }
}

#[test]
fn it_reports() {
    assert_eq!(report(r".a:not(.b\:c)"), ".a:not(.b\\:c)\n  classes: a b:c");
    assert_eq!(report("é:nope"), "é:nope\n ^^^^^ unknown pseudo-class `:nope`");
}
