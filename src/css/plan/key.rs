//! Paths through an attribute: `descendant::*/@class[…]/..` in place of a test on each element.

use crate::css::ast::{Attribute, Kind, Part};
use crate::css::lower::{Element, Key, Lowering, Subject};
use crate::css::parse::lower_case;
use crate::options::Document;
use crate::xpath::{Axis, Builder, Expr, Function, NodeTest, Walk};

/// The first class among `parts`, or else an attribute that can serve, with its index.
pub(super) fn choose(
    lowering: &Lowering<'_>,
    element: &Element<'_>,
    parts: &[Part<'_>],
    subject: Subject<'_, '_>,
) -> Option<(usize, Key)> {
    let is_named = element.name.test != NodeTest::Any;
    let class = parts.iter().enumerate().find_map(|(index, part)| match &part.kind {
        Kind::Class(class) => Some((index, class_key(lowering.x, class, is_named))),
        _ => None,
    });
    class.or_else(|| {
        parts.iter().enumerate().find_map(|(index, part)| match &part.kind {
            Kind::Attribute(attribute) => {
                let (attribute, on_attribute) = attribute_key(lowering, attribute, is_named)?;
                let on_element = lowering.test(part, subject);
                Some((index, Key { attribute, on_attribute, on_element, on_child: on_element }))
            }
            _ => None,
        })
    })
}

fn class_key(x: &Builder, class: &str, is_named: bool) -> Key {
    let attribute = x.known_attribute("class");
    let quickly = x.has_word_quickly(attribute, class);
    Key {
        attribute: x.known_name("class"),
        on_attribute: x.has_word_quickly(own_value(x), class),
        on_element: quickly,
        // In `ul > .item` most children pass, so a quick test first would only add work.
        on_child: if is_named { quickly } else { x.has_word(attribute, class) },
    }
}

fn attribute_key(
    lowering: &Lowering<'_>,
    attribute: &Attribute<'_>,
    is_named: bool,
) -> Option<(NodeTest, Expr)> {
    // In the other trees a name may have several spellings.
    let name = attribute
        .name
        .local
        .as_deref()
        .map(lower_case)
        .filter(|_| lowering.options.document == Document::Html)?;
    // Every link and image has these, so the step would skip none.
    if is_named && matches!(&*name, "href" | "src") {
        return None;
    }
    Some((lowering.x.name_test(&name)?, lowering.test_on_value(attribute, own_value(lowering.x))?))
}

/// libxml2 reads `string()` faster than `.`, which is a node-set first.
fn own_value(x: &Builder) -> Expr {
    x.call(Function::String, [])
}

/// `axis::*/@id[. = "x"]/..` tests only the elements that have an id, where a predicate runs on all.
pub(super) fn step_through_id(
    lowering: &Lowering<'_>,
    from: Expr,
    axis: Axis,
    element: &Element<'_>,
) -> Expr {
    let x = lowering.x;
    let Some(id) = element.id else { return lowering.step_to(from, axis, element) };
    let rest = Element { id: None, ..*element };
    step_through(
        lowering,
        x.step(from, axis, element.name.test),
        x.known_name("id"),
        x.equals_text(Expr::CONTEXT, id),
        &rest,
    )
}

/// The same through the key. libxml2's parent step is quadratic in its result.
pub(super) fn step_through_key(
    lowering: &Lowering<'_>,
    from: Expr,
    axis: Axis,
    element: &Element<'_>,
    key: Key,
) -> Expr {
    let rest = Element { key: None, ..*element };
    step_through(
        lowering,
        lowering.x.step(from, axis, element.name.test),
        key.attribute,
        key.on_attribute,
        &rest,
    )
}

fn step_through(
    lowering: &Lowering<'_>,
    owners: Expr,
    attribute: NodeTest,
    test: Expr,
    rest: &Element<'_>,
) -> Expr {
    let x = lowering.x;
    x.filter(x.parent(x.filter(x.step(owners, Axis::Attribute, attribute), test)), lowering.tests(rest))
}
