//! Runs XPath on HTML: compiled once for all pages, with a variable, and with results of each type.

use std::error::Error;

use selpath::document::Tree;
use selpath::evaluate::{Outcome, Query};

const PAGES: [&str; 2] = [
    "<h1>Oolong</h1><dl><dt>Price<dd> 4.50 <dt>Origin<dd>Taiwan</dl><ul><li>5<li>4</ul>",
    "<h1>Mint</h1><dl><dt>Origin<dd>Morocco<dt>Price<dd>3</dl><ul><li>2</ul>",
];

fn teas() -> Result<Vec<String>, Box<dyn Error>> {
    let fact = Query::xpath("normalize-space(//dt[. = $label]/following-sibling::dd[1])")?;
    let stars = Query::xpath("sum(//li) div count(//li)")?;
    let mut teas = Vec::new();
    for html in PAGES {
        let page = Tree::parse(html)?;
        let name = page.xpath("//h1")?.first().map_or("", |it| it.text());
        let price = fact.evaluate(page.root(), &[("label", "Price".into())])?;
        let is_liked = matches!(stars.evaluate(page.root(), &[])?, Outcome::Number(4.0..));
        teas.push(format!("{name}: {price}{}", if is_liked { ", liked" } else { "" }));
    }
    Ok(teas)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", teas()?.join("\n"));
    Ok(())
}

#[test]
fn it_evaluates() {
    assert_eq!(teas().unwrap(), ["Oolong: 4.50, liked", "Mint: 3"]);
}
