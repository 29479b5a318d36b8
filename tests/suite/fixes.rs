//! The corrected selectors of errors and warnings.

use proptest::prelude::*;
use selpath::{Translator, escape};

use crate::support::{css, html, oga, seeded};

fn fixes(translator: &Translator, selector: &str) -> Vec<String> {
    match translator.translate_with_warnings(selector) {
        Ok(translation) => translation.warnings().iter().flat_map(|it| it.fixes()).cloned().collect(),
        Err(error) => error.fixes().to_vec(),
    }
}

/// A line has what was pasted, and then the first of its fixes. Without any, there must be none.
#[test]
fn what_people_paste() {
    let wrong = include_str!("../cases/fixes.tsv").lines().filter_map(|line| {
        let (pasted, meant) =
            (line.split('\t').next().unwrap(), line.split('\t').skip(1).collect::<Vec<_>>());
        let offered = fixes(&html(), pasted);
        let is_right = offered.iter().take(meant.len().max(1)).eq(&meant);
        (!is_right).then(|| format!("{pasted}  gave  {}\n", offered.join("  or  ")))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn in_xml_a_colon_ends_a_prefix() {
    for (pasted, meant) in [
        ("item > dc:creator", "item > dc|creator"),
        ("xsl:text[xml:lang=en]", "xsl|text[xml|lang=en]"),
        (r"media\:content", "media|content"),
        ("w:p a:t", "w|p a|t"),
        ("item:frist-child", "item:first-child"),
    ] {
        assert_eq!([fixes(&css(), pasted)[0].as_str(), &fixes(&oga(), pasted)[0]], [meant; 2]);
    }
    assert_eq!(fixes(&css().any_namespace(true), "atom:link"), ["atom|link"]);
}

#[test]
fn what_is_meant_draws_no_warning() {
    for selector in
        [".👩\u{200D}💻", "[a='\u{A0}“b”']", r".a\a0 b", "#«r1»", ".l’été", "[a='[(']", ".first:hover"]
    {
        assert_eq!(html().translate_with_warnings(selector).unwrap().warnings(), [], "{selector}");
    }
}

#[test]
fn the_first_fix_undoes_the_damage() {
    let quoted = |text: &str| text.replace('\\', r"\\").replace('\'', r"\'");
    let curly =
        |text: &str| text.replace("=\"", "=“").replace("\"]", "”]").replace("(\"", "(“").replace("\")", "”)");
    let inner: [&dyn Fn(&str) -> String; 8] = [
        &|it| it.replace('\\', ""),
        &curly,
        &|it| it.replace("^=", "=^").replace("$=", "=$").replace("*=", "=*"),
        &|it| it.replace(" > ", "\u{A0}>\u{A0}") + "\u{200B}",
        &|it| it.replace("[href", "[@href").replace("[type=", "[type:"),
        &|it| it.replace(":first-", "::first-").replace("::text", "::text()").replace("::attr", ":attr"),
        &|it| it.replace("-child", "-chlid").replace(":checked", ":check"),
        &|it| it.replacen("\"]", "]", 1),
    ];
    let outer: [&dyn Fn(&str) -> String; 6] = [
        &|it| it.to_owned(),
        &|it| format!("'{}'", quoted(it)),
        &|it| format!("await page.locator('{}').click();", quoted(it)),
        &|it| format!("{it},"),
        &|it| it.replace('>', "&gt;").replace('"', "&quot;"),
        &|it| format!("document.querySelector('{}')", quoted(it)),
    ];
    let classes = ["md:flex", "w-1/3", "py-2.5", "lg:hover:underline", "top-[3px]", "sm:max-w-[40%]", "!p-0"];
    let with_classes = classes.map(|class| format!("div.card.{} > a[href^=\"/\"]", escape(class)));
    let mut damaged_count = 0;
    for selector in
        include_str!("../cases/everyday.txt").lines().chain(with_classes.iter().map(String::as_str))
    {
        for damaged in inner
            .iter()
            .flat_map(|inner| outer.map(|outer| outer(&inner(selector))))
            .filter(|it| it != selector)
        {
            let first =
                fixes(&html(), &damaged).into_iter().next().unwrap_or_else(|| panic!("no fix for {damaged}"));
            assert_eq!(html().translate(&first), html().translate(selector), "{damaged} became {first}");
            damaged_count += 1;
        }
    }
    assert!(damaged_count > 1500, "{damaged_count}");
}

#[test]
fn every_fix_translates() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "a", "li", ".p-1", ".5", ".md", "#", "#r", ":", "::", "flex", "first", "text", "attr", "not", "contains", "hover", "(", ")", "[", "]", "=",
        "href", "~", "*", "@", "/", "!", "'", "\"", "“", "”", "\u{A0}", "\u{200B}", " ", ",", ";", "{", "}", "$(", "class=", "&gt;", "\\", "é", "<", "`",
    ];
    let offered = std::cell::Cell::new(0);
    let outcome = seeded(12_000).run(
        &(prop::collection::vec(prop::sample::select(PIECES), 1..9), 0..3usize),
        |(pieces, at)| {
            let translator = &[html(), oga(), css().dialect(selpath::Dialect::Jquery)][at];
            for fix in fixes(translator, &pieces.concat()) {
                prop_assert!(translator.translate(&fix).is_ok() && fix != pieces.concat(), "{}", fix);
                offered.set(offered.get() + 1);
            }
            Ok(())
        },
    );
    outcome.unwrap();
    assert!(offered.get() > 300, "{}", offered.get());
}

#[cfg(feature = "documents")]
#[test]
fn a_selector_that_finds_nothing_is_compared_with_the_document() {
    let suggested = |markup: &str, selector| {
        let tree = selpath::document::Reader::new().read(markup.as_bytes()).unwrap();
        let evaluator = selpath::evaluate::Evaluator::new(&tree, &css());
        assert!(evaluator.select(selector).unwrap().is_empty());
        evaluator.suggest(selector).map(|it| it.fixes()[0].clone())
    };
    let page = "<!doctype html><p id=api.Client.get><i class='sum big'></i><b id=user[name] class=Note>";
    let feed = "<rss xmlns:atom='urn:a'><item isNew='1'><pubDate/><atom:link/></item></rss>";
    for (markup, selector, meant) in [
        (page, "p#api.Client.get > i", Some(r"p#api\.Client\.get > i")),
        (page, "#user[name]", Some(r"#user\[name\]")),
        (page, ".sum big", Some(".sum.big")),
        (page, "sum big", Some(".sum.big")),
        (page, "i.sum .big", Some("i.sum.big")),
        (page, "#sum", Some(".sum")),
        (page, ".note", Some(".Note")),
        (page, ".sum .gone", None),
        (page, "b > i", None),
        (feed, "item[isnew] pubdate", Some("item[isNew] pubDate")),
        (feed, "item > atom:link", Some("item > atom|link")),
    ] {
        assert_eq!(suggested(markup, selector).as_deref(), meant);
    }
}
