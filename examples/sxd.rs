//! Translates selectors, and evaluates them with sxd-xpath on a feed that has a default namespace.

use std::error::Error;

use selpath::Translator;
use sxd_xpath::{Value, evaluate_xpath};

const FEED: &str = r#"<feed xmlns="http://www.w3.org/2005/Atom">
  <entry><title>Plums are in</title></entry>
  <entry><title>Closed on Monday</title></entry>
</feed>"#;

fn main() -> Result<(), Box<dyn Error>> {
    let package = sxd_document::parser::parse(FEED)?;
    let document = package.as_document();
    let texts = |xpath: String| -> Result<Vec<String>, Box<dyn Error>> {
        let Value::Nodeset(nodes) = evaluate_xpath(&document, &xpath)? else {
            return Err("a selector's XPath gives nodes".into());
        };
        // sxd-xpath's results have no order of their own.
        Ok(nodes.document_order().iter().map(|node| node.string_value()).collect())
    };

    // To XPath, a name without a prefix is in no namespace. `*|` takes any.
    assert!(texts(selpath::css_to_xpath("entry > title")?)?.is_empty());
    assert_eq!(texts(selpath::css_to_xpath("*|entry > *|title")?)?, ["Plums are in", "Closed on Monday"]);

    // The tool's defaults do so for every name, as CSS does.
    let last = texts(Translator::new().tool(selpath::Tool::Sxd).translate("entry:last-child > title")?)?;
    assert_eq!(last, ["Closed on Monday"]);
    println!("{}", last[0]);
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}
