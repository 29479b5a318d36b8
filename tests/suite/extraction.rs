//! `--text`, `--attribute`, `--field`, `--expect` and `--exclude`.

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
        record(&["--field", "t[]=:scope::text", "--field", "i=main i"]),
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

#[test]
fn a_likely_slip_draws_a_message() {
    let (page, feed) = ("<p id=a>Invoice&nbsp;42", "<rss><item><pubDate>1</pubDate></item></rss>");
    for (args, input, status, message) in [
        (&["--field", "id=::attr(id)", "p"][..], page, 0, "did you mean: :scope::attr(id)"),
        (&["--field", "date=pubdate", "item"], feed, 0, "did you mean: pubDate"),
        (&["p:text-is('Invoice 42')"], page, 0, "a no-break space is no space"),
        (&["--expect", "none", "p"], page, 3, "something was found"),
        (&["--expect", "some", "b"], page, 3, "nothing was found"),
        (&["p"], "Not found", 2, "only `--document html` takes plain text"),
    ] {
        let done = run(&[&["--in", "-"], args].concat(), input);
        assert!(done.status == status && done.stderr.contains(message), "{done:?}");
    }
    assert_eq!(run(&["--in", "-", "--field", "id=*::attr(id)", "p:has-text('42')"], page).stderr, "");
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
