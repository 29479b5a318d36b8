//! A program that depends on selpath. Cargo gives it our dependencies' features, which must not
//! change how its own JSON behaves.

use selpath::document::Reader;
use selpath::evaluate::Evaluator;

#[derive(serde::Deserialize, Debug, PartialEq)]
#[serde(tag = "kind")]
enum Shape {
    Circle { radius: f64 },
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    assert_eq!(selpath::css_to_xpath("ul > li")?, "descendant::ul/li");
    let tree = Reader::new().read(b"<!doctype html><p>a<p>b")?;
    assert_eq!(Evaluator::new(&tree, &selpath::Translator::new()).select("p")?.len(), 2);

    assert_eq!(serde_json::from_str::<selpath::Scope>(r#""self""#)?, selpath::Scope::SelfNode);
    let shape: Shape = serde_json::from_str(r#"{"kind": "Circle", "radius": 1.5}"#)?;
    assert_eq!(shape, Shape::Circle { radius: 1.5 });
    assert_eq!(serde_json::json!({"b": 1, "a": 2}).to_string(), r#"{"a":2,"b":1}"#);
    Ok(())
}
