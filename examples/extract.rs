//! Takes records out of a page, with selpath's own reader and evaluator.

use std::error::Error;

use selpath::document::Tree;
use selpath::evaluate::Query;

const PAGE: &str = "<!doctype html><table id=teas>
  <tr><td><a href=/oolong>Milk <b>oolong</b></a><td>4
  <tr><td>Mint<td>9
</table>";

fn teas() -> Result<Vec<String>, Box<dyn Error>> {
    let page = Tree::parse(PAGE)?;
    let (cells, link) = (Query::css("td")?, Query::css("a::attr(href)")?);
    let mut teas = Vec::new();
    // The tree is a browser's, so it has the `tbody` that the markup leaves out.
    for row in page.select("#teas > tbody > tr")? {
        let texts: Vec<_> = cells.select(row)?.iter().map(|cell| cell.plain_text()).collect();
        teas.push(format!("{} ({})", texts.join(": "), link.first(row)?.map_or("no link", |it| it.text())));
    }
    Ok(teas)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", teas()?.join("\n"));
    Ok(())
}

#[test]
fn it_extracts() {
    assert_eq!(teas().unwrap(), ["Milk oolong: 4 (/oolong)", "Mint: 9 (no link)"]);
}
