//! A KDL query's `=>`: turns each matched node into one JSON value.

use kdl::KdlValue;
use selpath::kql_map::{Field, Map};
use serde_json::{Number, Value};
use sxd_xpath::XPath;
use sxd_xpath::nodeset::Node;

use crate::document::kdl::{Sources, type_and_text};
use crate::engine::{Engine, compile};

pub struct Mapping<'m> {
    map: Map,
    paths: Vec<XPath>,
    engine: &'m Engine,
    sources: &'m Sources<'static>,
}

impl<'m> Mapping<'m> {
    pub fn new(map: Map, engine: &'m Engine, sources: &'m Sources<'static>) -> Result<Self, String> {
        let path =
            |(Field::Single(xpath) | Field::Values(xpath) | Field::Properties(xpath)): &Field| compile(xpath);
        Ok(Self { paths: map.fields.iter().map(path).collect::<Result<_, _>>()?, map, engine, sources })
    }

    pub fn apply(&self, node: Node<'static>) -> Result<Value, String> {
        let fields =
            self.map.fields.iter().zip(&self.paths).map(|(field, path)| self.field(field, path, node));
        let mut values = fields.collect::<Result<Vec<_>, _>>()?;
        Ok(if self.map.is_tuple { values.into() } else { values.pop().into() })
    }

    fn field(&self, field: &Field, path: &XPath, node: Node<'static>) -> Result<Value, String> {
        let found = self.engine.select(path, node)?;
        let in_order = || node.children().into_iter().filter(|&child| found.contains(child));
        let key = |item: Node<'_>| {
            item.element().and_then(|it| it.attribute_value("name")).unwrap_or_default().to_owned()
        };
        Ok(match field {
            Field::Single(_) => found.iter().next().map(|item| self.json(item)).into(),
            Field::Values(_) => in_order().map(|item| self.json(item)).collect(),
            Field::Properties(_) => in_order().map(|item| (key(item), self.json(item))).collect(),
        })
    }

    fn json(&self, item: Node<'static>) -> Value {
        let Some(value) = item.element().and_then(|element| self.sources.values.get(&element)) else {
            return item.string_value().into();
        };
        // JSON has no infinity and no NaN, so those are strings.
        let or_text =
            |number: Option<Number>| number.map_or_else(|| type_and_text(value).1.into(), Value::Number);
        match value {
            KdlValue::String(text) => text.as_str().into(),
            KdlValue::Integer(integer) => or_text(Number::from_i128(*integer)),
            KdlValue::Float(float) => or_text(Number::from_f64(*float)),
            KdlValue::Bool(truth) => (*truth).into(),
            KdlValue::Null => Value::Null,
        }
    }
}
