//! Random documents and selectors. In a rule, `«name»` stands for one of that rule's alternatives.

use proptest::prelude::Rng;
use proptest::test_runner::TestRng;

pub type Grammar = &'static [(&'static str, &'static [&'static str])];

/// From some depth on, a rule takes its first alternative, which therefore must not recurse.
pub fn expand(grammars: &[Grammar], rule: &str, depth: usize, random: &mut TestRng) -> String {
    let (_, choices) = grammars.iter().copied().flatten().find(|(name, _)| *name == rule).expect(rule);
    let recurses = choices.iter().any(|choice| choice.contains('«'));
    let count = if depth == 0 && recurses { 1 } else { choices.len() };
    let pieces = choices[random.next_u32() as usize % count].split(['«', '»']).enumerate();
    let mut piece = |(index, text): (usize, &str)| match index % 2 {
        0 => text.to_owned(),
        _ => expand(grammars, text, depth.saturating_sub(1), random),
    };
    pieces.map(&mut piece).collect()
}

/// Every `n='?'` gets a number.
pub fn numbered(text: &str) -> String {
    text.split('?')
        .enumerate()
        .map(|(n, piece)| if n == 0 { piece.into() } else { format!("{n}{piece}") })
        .collect()
}

pub const NAMES: [&str; 16] = [
    "html", "head", "body", "div", "span", "nav", "form", "fieldset", "legend", "input", "button", "select",
    "optgroup", "option", "details", "a",
];

/// It reads the same as HTML and as XML.
#[rustfmt::skip]
pub const PAGE: Grammar = &[
    ("document", &["«element»«element»«element»"]),
    ("element", &[
        "<span«attributes»>«text»</span>", "<div«attributes»>«row»</div>", "<div«attributes»>«row»«row»</div>",
        "<nav«attributes»>«row»</nav>", "<span«attributes»>«row»</span>",
    ]),
    ("row", &["«text»", "«element»", "«element»«text»«element»", "«element»«element»«element»"]),
    ("text", &["", "", "Add to cart", "Thé", "<!-- ad -->"]),
    ("attributes", &[" n='?'«class»«id»«other»"]),
    ("class", &["", " class='card'", " class='card md:flex card'", " class=' cards&#9;md:flex'"]),
    ("id", &["", "", " id='main'", " id='top'"]),
    ("other", &["", " name='web'", " data-v=''", " data-v='en'", " data-v='en-GB 10'", " lang='en-GB'", " data-v='EN&#10;x' name='db'"]),
];

#[rustfmt::skip]
pub const FORMS: Grammar = &[
    ("document", &["«control»<form n='?' id='f'>«row»«row»</form>«row»<form n='?'>«row»</form>«control»"]),
    ("element", &[
        "«control»", "«control»", "«control»", "<div«attributes»>«row»</div>", "<details n='?' open=''«group»>«row»</details>",
        "<fieldset n='?'«off»><legend n='?'>«control»</legend>«row»</fieldset>",
    ]),
    ("control", &[
        "<input n='?' type='radio'«group»«on»«owner»/>", "<input n='?' type='RADIO'«group»«on»/>", "<button n='?'«off»«owner»>Go</button>",
        "<input n='?' type='number' placeholder='0' value='«number»'«off»/>", "<a n='?' href='/' contenteditable=''>x</a>",
        "<select n='?'«size»«off»>«option»<optgroup n='?'«off»>«option»</optgroup>«option»</select>",
    ]),
    ("option", &["<option n='?'/>", "<option n='?' selected=''/>", "<option n='?' disabled=''/>"]),
    ("group", &[" name='a'", " name='b'", ""]),
    ("on", &[" checked=''", " checked=''", ""]),
    ("off", &["", " disabled=''", " required=''"]),
    ("owner", &["", "", " form='f'"]),
    ("size", &["", " size='2px'", " multiple=''"]),
    ("number", &["", "1.5", "-1E+3", "1.", "x"]),
];

#[rustfmt::skip]
pub const CSS: Grammar = &[
    ("selector", &["«list»", "«list»", "«list»", "«complex»::text", "«complex» ::text", "«complex»::attr(class)", "> «complex»", "«compound» «combinator» *:nth(2)"]),
    ("list", &["«compound»", "«complex»", "«complex»", "«complex», «complex»"]),
    ("complex", &["«compound»", "«compound» «combinator» «compound»", "«complex» «combinator» «compound»"]),
    ("combinator", &["", "", ">", ">", "+", "~"]),
    ("compound", &["«name»", "«name»«test»", "«test»", "«test»", "«test»«test»"]),
    ("name", &["div", "span", "nav", "*", "*"]),
    ("test", &[
        "«simple»", "«simple»", "«simple»", ":«family»(«formula»)", ":«family»(«formula»)", "[data-v«operator»«value»]", ":not(«list»)",
        ":is(«list»)", ":has(«combinator» «complex»)", ":nth-child(«formula» of «list»)",
    ]),
    ("simple", &[
        ".card", ".card", ".md\\:flex", "#main", "#top", "[data-v]", ":root", ":empty", ":first-child", ":last-child", ":only-child",
        ":first-of-type", ":only-of-type", ":scope", ":lang(en)", ":contains('é')",
    ]),
    ("family", &["nth-child", "nth-last-child", "nth-of-type", "nth-last-of-type"]),
    ("formula", &["1", "2", "odd", "2n", "3n-1", "n+2", "-n+2"]),
    ("operator", &["=", "~=", "|=", "^=", "$=", "*=", "!="]),
    ("value", &["en", "'en' i", "''", "x", "'10'"]),
];

#[rustfmt::skip]
pub const STATES: Grammar = &[
    ("selector", &["«state»", "«name»«state»", ":not(«state»)", "form «state»", ":has(> «state»)", "«state» ~ «state»"]),
    ("name", &["input", "option", "button", "fieldset"]),
    ("state", &[
        ":checked", ":checked", ":default", ":default", ":disabled", ":enabled", ":required", ":optional", ":read-write", ":open",
        ":placeholder-shown", ":any-link", ":defined",
    ]),
];

#[rustfmt::skip]
pub const NEST: Grammar = &[
    ("selector", &["«compound»", "«chain»", "«chain»", "«chain», «chain»"]),
    ("chain", &["«compound»", "«compound» > «compound»", "«chain» + «compound»"]),
    ("compound", &["«simple»", "«simple»", "*", "«simple»:not(«selector»)", ":has(«selector»)", ":within(«selector»)"]),
    ("simple", &[".card", "#web", "db", "[data-v]", "[data-v=en]", "[id=main]"]),
];

#[rustfmt::skip]
pub const FILTER: Grammar = &[
    ("selector", &["«test»", "«test»", "NOT «test»", "(«selector») AND «test»", "«test» OR («selector»)"]),
    ("test", &["[«key»«operator»«value»]", "[«key»«operator»«value»]", "[«key»?=«script»]"]),
    ("key", &["class", "DATA-V", "name", "n"]),
    ("operator", &["=", "!=", "~=", "^=", "$=", "*="]),
    ("value", &["", "en", "CARD", "1", "web"]),
    ("script", &["$", "$.length > 2", "$ < 'en'", "$ >= '2'", "$.endsWith($$.id)", "!$ || $ === $$.name", "$.includes('e') == !$$.id"]),
];

#[rustfmt::skip]
pub const KDL: Grammar = &[
    ("document", &["«node»«node»«node»«node»"]),
    ("node", &["«head»\n", "«head» {\n«node»«node»}\n", "«head» {\n«node»«node»«node»}\n"]),
    ("head", &["«name» «value»«entry»"]),
    ("entry", &["", " «value»", " dev=«value»"]),
    ("name", &["package", "dependency", "(build)script"]),
    ("value", &["1", "2.5", "\"1\"", "\"serde\"", "#true", "#null", "(u8)7"]),
];

#[rustfmt::skip]
pub const KQL: Grammar = &[
    ("selector", &["«chain»", "«chain»", "top() > «chain»", "«chain» || «chain»"]),
    ("chain", &["«filter»", "«filter» «combinator» «filter»", "«chain» «combinator» «filter»"]),
    ("combinator", &["", ">", "+", "~"]),
    ("filter", &["[]", "package", "dependency", "(build)", "[«accessor»]", "[«accessor» «operator» «literal»]"]),
    ("accessor", &["val()", "val(1)", "dev", "name()"]),
    ("operator", &["=", "!=", "<", ">=", "^=", "$=", "*="]),
    ("literal", &["1", "2.5", "\"e\"", "\"serde\"", "#true"]),
];
