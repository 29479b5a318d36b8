//! What `--in` takes from a match, and what it says where there is none.

use crate::support::command::{command, fails_with, folder, run, run_command, succeed};

#[test]
fn text_is_what_a_reader_sees() {
    for (markup, selector, text) in [
        (
            "<div> a<b>b</b>\n c&nbsp;d<br>e<p>f</p>g<style>x</style><noscript><i>y</i></noscript></div>",
            "div",
            "ab c d e f g",
        ),
        ("<table><td>1<td>2<tr><th>3</table>", "table", "1 2 3"),
        ("<p title=' a\n b'>", "p::attr(title)", "a b"),
        (
            "<item><id>1</id><name>un<em>believ</em>able</name><script>x</script></item>",
            "item",
            "1 unbelievable x",
        ),
    ] {
        assert_eq!(succeed(&["--in", "-", "--text", selector], markup), format!("{text}\n"));
    }
}

#[test]
fn an_attribute_is_printed_where_there_is_one() {
    assert_eq!(
        succeed(&["--in", "-", "--attribute", "HREF", "a"], "<p><a href=1></a><a></a><a href=''>"),
        "1\n\n"
    );
    assert_eq!(succeed(&["--dialect", "kql", "--in", "-", "--attribute", "v", "a"], "a v=1\na\n"), "1\n");
}

#[test]
fn fields_look_below_their_row() {
    let page = "<!doctype html><main><div id=a>1<div id=b><i>2</i></div></div></main>";
    let record =
        |more: &[&str]| succeed(&[&["--dialect", "css", "--in", "-"], more, &["div"]].concat(), page);
    assert_eq!(
        record(&["--field", "d=div::attr(id)", "--scope", "subtree"]),
        "{\"d\":\"b\"}\n{\"d\":null}\n"
    );
    assert_eq!(
        record(&["--field", "t[]=:scope::text", "--field", "i=main :scope i"]),
        "{\"t\":[\"1\"],\"i\":\"2\"}\n{\"t\":[],\"i\":\"2\"}\n"
    );
    assert_eq!(
        record(&["--field", "i=> i", "--line-number"]),
        "{\"line\":1,\"i\":null}\n{\"line\":1,\"i\":\"2\"}\n"
    );
    let refused = run(&["--in", "-", "--field", "a=i:frist-child", "div"], page);
    assert!(refused.status == 1 && refused.stderr.contains("did you mean: i:first-child"), "{refused:?}");
    fails_with(&["--in", "-", "--field", "a=i", "--field", "a[]=b", "div"], page, "two fields `a`");
    fails_with(&["--in", "-", "--field", "a[href=x]", "div"], page, "NAME=SELECTOR");
}

/// The values of the field `v`, which is `field` with its name, and what was said.
fn column(page: &str, options: &[&str], rows: &str, field: &str) -> (String, String) {
    let done = run(&[&["--in", "-", "--field", field], options, &["--", rows]].concat(), page);
    let values: Vec<_> = done.stdout.lines().map(|line| line[5..line.len() - 1].replace('"', "")).collect();
    (values.join(" "), done.stderr)
}

#[test]
fn a_css_field_stays_in_its_row() {
    let page =
        "<!doctype html><div><li id=p class=x> <a>1</a><div><a>2</a></div></li><li id=q><a>3</a>4</li></div>";
    for dialect in ["oga", "css", "jquery"] {
        for (field, values) in [
            ("v=div a", "2 null"),
            ("v[]=li a", "[1,2] [3]"),
            ("v[]=li.x > a, div > a", "[1,2] []"),
            ("v[]=li + li, a + div", "[2] []"),
            ("v[]=li ::attr(id), a", "[1,2] [3]"),
            ("v=+ li", "34 null"),
            ("v=:scope + li", "34 null"),
            ("v=.x:scope ~ li > a", "3 null"),
            ("v[]=:scope::attr(id), div a", "[p,2] [q]"),
            ("v=:scope::text", "null 4"),
            ("v=li ::text", "1 3"),
            ("v[]=:scope::text", "[] [4]"),
        ] {
            assert_eq!(
                column(page, &["--dialect", dialect], "li", field),
                (values.into(), String::new()),
                "{field}"
            );
        }
    }
}

#[test]
fn positions_count_among_the_matches_in_the_row() {
    let page = "<!doctype html><ul><li><a>1</a><ul><li><a>2</a></ul><a>3</a></ul>";
    for (field, values) in [("v[]=ul a:first", "[1] [2]"), ("v[]=ul:first a", "[2] []")] {
        assert_eq!(column(page, &["--dialect", "jquery"], "ul", field), (values.into(), String::new()));
    }
}

#[test]
fn a_field_that_matches_only_from_above_its_row_is_kept_with_a_warning() {
    let page = "<!doctype html><main><ul><li><i>1</i><li><i>2</i></ul></main>";
    for (field, fix) in [("v=main i", "main :scope i"), ("v=ul > li > i", "ul > li:scope > i")] {
        let (values, said) = column(page, &["--dialect", "css"], "li", field);
        assert!(values == "1 2" && said.contains(&format!("did you mean: {fix}\n")), "{said}");
        assert_eq!(column(page, &["--dialect", "css"], "li", &format!("v={fix}")), (values, String::new()));
    }
}

#[test]
fn a_prefixed_twin_draws_a_warning() {
    let feed = |declared| {
        format!("<rss xmlns:atom='u' {declared}><item><atom:link href='x'/><link>L</link></item></rss>")
    };
    assert!(column(&feed(""), &[], "item", "v=link").1.contains("did you mean: |link\n"));
    assert_eq!(column(&feed(""), &[], "item", "v=|link"), ("L".into(), String::new()));
    assert_eq!(column(&feed(""), &[], "item", "v=link::attr(href)"), ("x".into(), String::new()));
    let said = column(&feed("xmlns='urn:rss'"), &[], "item", "v=link").1;
    assert!(said.contains("`urn:rss`") && !said.contains("did you mean"), "{said}");
}

#[test]
fn xpath_gives_nodes_and_values() {
    let (page, xpath) = ("<!doctype html><dl><dt>a<dd> 1  2<dt>b<dd>3</dl>", ["--dialect", "xpath"]);
    for (field, values) in [
        ("v=following-sibling::dd[1]", "1 2 3"),
        ("v=count(preceding::dt) div 2", "0 0.5"),
        ("v[]=. = 'a'", "[true] [false]"),
    ] {
        assert_eq!(column(page, &xpath, "//dt", field), (values.into(), String::new()));
    }
    assert!(column(page, &xpath, "//dl", "v=//dd").1.contains("did you mean: .//dd"));
    assert_eq!(column(page, &xpath, "/", "v=//dt"), ("a".into(), String::new()));
    let with = |more: &[&str]| run(&[&xpath, &["--in", "-"][..], more].concat(), page);
    assert_eq!(with(&["string(//dd)", "1 div 0"]).stdout, " 1  2\nInfinity\n");
    assert_eq!(with(&["--text", "--json", "string(//dd)"]).stdout, "\"1 2\"\n");
    assert_eq!(["count(//dt) = 2", "count(//i)"].map(|it| with(&["--expect", "some", it]).status), [0, 3]);
    for needs_nodes in
        [&["--count"][..], &["--line-number"], &["--as", "inner"], &["--attribute", "a"], &["--field", "v=."]]
    {
        assert!(with(&[needs_nodes, &["count(//dt)"]].concat()).stderr.contains("gives a number"));
    }
    assert_eq!(with(&["--field", "v=string(.)", "--as", "v=url", "//dt"]).status, 1);
}

#[test]
fn forms() {
    let page = "<!doctype html><p><a href=x>a<br>b<s>c</s></a><script>f( 1,  2 )</script>";
    for (args, printed) in [
        (&["--as", "lines", "--without", "s", "a"][..], "a\nb"),
        (
            &["--as", "url", "--base", "https://example.org/d/", "--attribute", "HREF", "a"],
            "https://example.org/d/x",
        ),
        (
            &["--field", "t[]=a", "--as", "t[]=raw", "--field", "j=script", "p"],
            r#"{"t":["abc"],"j":"f( 1,  2 )"}"#,
        ),
        (&["--text", "script"], "f( 1, 2 )"),
        (&["--text", "--json", "script"], r#""f( 1,  2 )""#),
    ] {
        assert_eq!(succeed(&[&["--in", "-"], args].concat(), page), format!("{printed}\n"));
    }
    assert_eq!(run(&["--in", "-", "--as", "url", "a", "a"], page).stderr.matches("--base").count(), 1);
    let refused = run(&["--in", "-", "--without", "s[", "a"], page);
    assert_eq!((refused.status, refused.stdout.as_str()), (1, ""));
}

#[test]
fn options_that_would_do_nothing_are_refused() {
    for (args, cause) in [
        (&["--as", "line"][..], "lines"),
        (&["--as", "v=raw"], "names no field"),
        (&["--as", "raw", "--field", "v=a"], "--as v=raw"),
        (&["--as", "raw", "--as", "url"], "two forms"),
        (&["--as", "raw", "--count"], "cannot be used"),
        (&["--base", "https://example.org"], "--as url"),
        (&["--base", "example.org", "--as", "url"], "absolute URL"),
        (&["--emit", "css"], "--dialect xpath"),
        (&["--dialect", "xpath", "--scope", "self"], "no `--scope`"),
    ] {
        fails_with(&[&["--in", "page.html", "a"], args].concat(), "", cause);
    }
}

#[test]
fn a_miss_is_explained_once_for_the_whole_run() {
    let names: Vec<_> = (0..40).map(|n| format!("{n:02}.html")).collect();
    let page = |n| if n == 27 { "<li class=card><b class=price>4</b>" } else { "<p>" };
    let folder = folder("misses", names.iter().zip(0..).map(|(name, n)| (name.as_str(), page(n))));
    let said = |args: &[&str]| {
        run_command(command(&[&["--in", "."], args].concat()).current_dir(&folder), "").stderr
    };
    assert_eq!(said(&["--field", "v=.price", ".card", "p"]), "");
    assert_eq!(said(&["--expect", "none", ".crad"]), "");
    for (args, fix) in [(&[".crad"][..], ".card"), (&["--field", "v=.prize", "li"], ".price")] {
        let said = said(args);
        assert_eq!(said.matches("warning:").count(), 1, "{said}");
        assert!(said.contains(&format!("did you mean: {fix}\n")) && said.contains("27.html"), "{said}");
    }
    let refused = said(&["li:frist-child"]);
    assert!(refused.matches("error:").count() == 1 && !refused.contains("did you mean: "), "{refused}");
}

#[cfg(unix)]
#[test]
fn the_glob_for_pages_without_an_extension_reads_them() {
    let page = "<!doctype html><p>";
    for (name, others) in [
        ("wget-php", &[("a.php", page), ("b/c.php", page)][..]),
        ("wget-all", &[("about", page), ("b/c.php?v=1.2", page)]),
    ] {
        let assets = [("i.html", page), ("b/s.css", "p {}"), ("b/s.js?v=1", "f()"), (".git/HEAD", "ref")];
        let folder = folder(name, others.iter().copied().chain(assets));
        let within = |args: &[&str]| {
            run_command(command(&[args, &["--count", "p"]].concat()).current_dir(&folder), "")
        };
        let said = within(&["--in", "."]).stderr;
        let options = shlex::split(said.split('`').nth(1).unwrap()).unwrap();
        let again = within(&options.iter().map(String::as_str).collect::<Vec<_>>());
        assert_eq!((again.status, again.stderr.as_str()), (0, ""), "{said}");
        assert!(
            others.iter().all(|(name, _)| said.contains(name) && again.stdout.matches(name).count() == 1),
            "{again:?}"
        );
    }
}

#[test]
fn a_likely_slip_draws_a_message() {
    let (page, feed) = ("<p id=a>Invoice&nbsp;42", "<rss><item><pubDate>1</pubDate></item></rss>");
    for (args, input, status, message) in [
        (&["--field", "id=::attr(id)", "p"][..], page, 0, "did you mean: :scope::attr(id)"),
        (&["--field", "t=:scope:text-is('Invoice 42')", "p"], page, 0, "a no-break space is no space"),
        (&["--attribute", "class", "p"], page, 0, "no match has this attribute"),
        (&["--attribute", "idd", "p"], page, 0, "did you mean: id\n"),
        (&["--without", "#A", "p"], page, 0, "did you mean: #a"),
        (&["--without", "#a", "p"], page, 0, "`--without` may have taken it out"),
        (&["--field", "date=pubdate", "item"], feed, 0, "did you mean: pubDate"),
        (&["p:text-is('Invoice 42')"], page, 0, "a no-break space is no space"),
        (&["--expect", "none", "p"], page, 3, "something was found"),
        (&["--expect", "some", "b"], page, 3, "nothing was found"),
        (&["p"], "Not found", 2, "only `--document html` takes plain text"),
    ] {
        let done = run(&[&["--in", "-"], args].concat(), input);
        assert!(done.status == status && done.stderr.contains(message), "{done:?}");
    }
    for quiet in [
        &["--field", "id=:scope::attr(id)", "p:has-text('42')"][..],
        &["--expect", "none", "b"],
        &["--without", "aside", "p"],
    ] {
        assert_eq!(run(&[&["--in", "-"], quiet].concat(), page).stderr, "");
    }
    fails_with(&["--in", "page.html", "--expect", "none"], "", "need a selector");
    fails_with(&["--in", "page.html", "--field", "title=title"], "", "need a selector");
}

#[test]
fn many_rows_keep_their_own_fields() {
    let page: String = (0..5000).map(|n| format!("<li><b>{n}</b><i>x</i>")).collect();
    let expected: String = (0..5000).map(|n| format!("{{\"n\":\"{n}\"}}\n")).collect();
    assert_eq!(succeed(&["--in", "-", "--field", "n=b:first-child", "li"], page), expected);
}

#[test]
fn several_files() {
    let files = [("a.html", "<p>1"), ("b/c.html", "<i>"), ("b/d.min.html", "<p>2"), ("e/b/f.html", "<p>3")];
    let folder = folder("extraction", files);
    let within = |args: &[&str]| run_command(command(args).current_dir(&folder), "");
    assert_eq!(
        within(&["--in", "*.html", "--field", "t=:scope", "p"]).stdout,
        "{\"file\":\"a.html\",\"t\":\"1\"}\n"
    );
    assert_eq!(within(&["--in", ".", "--field", "file=b", "p"]).status, 2);
    let absolute = folder.canonicalize().unwrap().join("e").display().to_string();
    for (excluded, texts) in
        [("b", "1"), (&absolute, "12"), ("./e/b/", "12"), ("*.min.html", "13"), ("**/f.*", "12")]
    {
        let lines = within(&["--in", ".", "--exclude", excluded, "--text", "p"]).stdout;
        assert_eq!(
            lines.lines().map(|line| &line[line.len() - 1..]).collect::<String>(),
            texts,
            "{excluded}"
        );
    }
    let status = |expect, selector| within(&["--in", ".", "--expect", expect, selector]).status;
    assert_eq!(
        [
            status("some", "i"),
            status("none", "i"),
            status("some", "u"),
            status("none", "u"),
            status("some", "[")
        ],
        [0, 3, 3, 0, 1]
    );
}

#[cfg(unix)]
#[test]
fn folders_that_link_to_each_other_are_visited_once() {
    let folder = crate::support::command::linked_folders("linked");
    for top in [".", "0"] {
        assert_eq!(
            run_command(command(&["--in", top, "--count", "p"]).current_dir(&folder), "")
                .stdout
                .lines()
                .count(),
            7
        );
    }
}
