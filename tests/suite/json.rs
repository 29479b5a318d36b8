//! JSON for node filters and Nest.

use crate::support::command::{fails_with, folder, run, succeed};

const MEMBERS: &str = r#"[
  {"name": "a \" b", "n": 1.50e3, "on": true, "ips": ["x", 7, null], "tag": {"os": {"v": "9"}}, "gone": null},
  {"name": "old", "name": "Host", "ips": []}
]"#;
const FLEET: &str = r#"{"region": "eu", "prod": {"name": "x", "web": {"class": ["a", "b"],
  "port": 80}, "db": {}}}"#;

fn names(dialect: &str, selector: &str, input: &str) -> String {
    succeed(&["--dialect", dialect, "--in", "-", "--attribute", "name", selector], input).replace('\n', ";")
}

#[test]
fn a_filter_sees_each_object_with_its_fields_as_attributes() {
    for filter in ["n=1.50e3", "on=true", "ips~=7", "tag:os:v=9", "[gone=] AND [ips=x 7]", "NOT [name=host]"]
    {
        assert_eq!(names("filter", filter, MEMBERS), "a \" b;", "{filter}");
    }
    assert_eq!(names("filter", "name!=", "{\"name\":1}\r\n\n{\"name\":2} [{\"name\":3}]"), "1;2;3;");
    assert_eq!(succeed(&["--dialect", "filter", "--in", "-", "--count", "a="], "[]"), "0\n");
    let line =
        r#"{"name":"a \" b","n":1.50e3,"on":true,"ips":["x",7,null],"tag":{"os":{"v":"9"}},"gone":null}"#;
    assert_eq!(
        succeed(&["--dialect", "filter", "--in", "-", "--line-number", "on=true"], MEMBERS),
        format!("2:{line}\n")
    );
    assert_eq!(
        succeed(&["--dialect", "filter", "--in", "-", "--json", "on=true"], MEMBERS),
        format!("{line}\n")
    );
}

#[test]
fn nest_sees_each_field_that_holds_an_object() {
    for (selector, expected) in
        [("*", "prod;web;db;"), ("* > *", "web;db;"), (".b[port=80]", "web;"), ("[region]", "")]
    {
        assert_eq!(names("nest", selector, FLEET), expected, "{selector}");
    }
    assert_eq!(
        succeed(&["--dialect", "nest", "--in", "-", "web"], FLEET),
        "{\"web\":{\"class\":[\"a\",\"b\"],\"port\":80}}\n"
    );
}

#[test]
fn the_xml_view_gives_the_same_nodes() {
    for (dialect, input, selectors) in [
        ("filter", MEMBERS, ["tag:os:v=9", "NOT [n=1]", "ips="]),
        ("nest", FLEET, ["*", ":within(*)", ":not(web) > *"]),
    ] {
        let view = succeed(&["--dialect", dialect, "--in", "-", "--emit", "xml"], input);
        selectors.iter().for_each(|it| {
            assert_eq!(names(dialect, it, &view), names(dialect, it, input), "{it} on {view}")
        });
    }
    fails_with(&["--dialect", "filter", "--in", "-", "--emit", "xml"], r#"{"a b": 1}"#, "the key `a b`");
}

#[test]
fn only_a_root_without_a_name_that_holds_elements_is_a_wrapper() {
    let count = |xml| succeed(&["--dialect", "nest", "--in", "-", "--count", "*"], xml);
    assert_eq!(["<r><n/></r>", "<r name='r'><n/></r>", "<r/>"].map(count), ["1\n", "2\n", "1\n"]);
}

#[test]
fn faults_have_their_place_and_what_is_not_seen_draws_a_warning() {
    let filter = ["--dialect", "filter", "--document", "json", "--in", "-", "--count", "a=1"];
    let (deep, long) = ("{\"a\":".repeat(100_000), format!("{{\"{}\":{{}}}}", "k".repeat(5000)));
    for (input, cause) in [
        ("{\"a\":1}\n{\"é\": 1,}", "<stdin>:2:9: this is not JSON"),
        ("[{\"a\":1}", "<stdin>:1:9: this is not JSON"),
        ("[{\"a\":1}] x", "<stdin>:1:11: this is not JSON"),
        (&deep, "more than 256 deep"),
        (&long, "over 4096 bytes"),
    ] {
        fails_with(&filter, input, cause);
    }
    let warned = run(&filter, "[1, {\"a\": [1, {\"b\": 2}]}]");
    assert_eq!((warned.stdout.as_str(), warned.stderr.matches("warning").count()), ("1\n", 2));
    fails_with(&["--in", "-", "a"], "{}", "JSON takes `--dialect filter`");
}

#[test]
fn a_folder_stands_for_its_json_files_too() {
    let files = [("a.json", "[{\"a\":1}]"), ("b.jsonl", "{\"a\":1}\n{\"a\":1}\n"), ("c.xml", "<n a='1'/>")];
    let folder = folder("json", files);
    let counts = succeed(&["--dialect", "filter", "--in", folder.to_str().unwrap(), "--count", "a=1"], "");
    assert_eq!(counts.lines().map(|line| line.rsplit(':').next().unwrap()).collect::<String>(), "121");
}
