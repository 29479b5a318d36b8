//! pest's tokens, and what the simplest of them stand for.

use pest::Parser;

use self::grammar::Grammar;
pub(super) use self::grammar::Rule;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/pattern.pest"]
    pub struct Grammar;
}

pub(super) type Token<'s> = pest::iterators::Pair<'s, Rule>;

/// The tokens of `rule` at the start of `text`, if it matches there.
pub(super) fn tokens(rule: Rule, text: &str) -> Option<pest::iterators::Pairs<'_, Rule>> {
    Grammar::parse(rule, text).ok()
}

/// The code units of a character or its escape.
pub(super) fn code_units(token: &Token<'_>) -> Vec<u32> {
    let text = token.as_str();
    let number = |digits, radix| u32::from_str_radix(digits, radix).into_iter().collect();
    let units = |text: &str| text.encode_utf16().map(u32::from).collect();
    match token.as_rule() {
        Rule::hex => number(&text[2..], 16),
        Rule::code_point => {
            let code = u32::from_str_radix(&text[3..text.len() - 1], 16).ok().and_then(char::from_u32);
            units(&code.unwrap_or_default().to_string())
        }
        Rule::octal => number(&text[1..], 8),
        Rule::control | Rule::class_control => vec![u32::from(text.as_bytes()[2] % 32)],
        Rule::backspace => vec![8],
        Rule::identity => units(match &text[1..] {
            "t" => "\t",
            "n" => "\n",
            "v" => "\u{B}",
            "f" => "\u{C}",
            "r" => "\r",
            itself => itself,
        }),
        _ => units(text),
    }
}

/// A group's name with its escapes read, unless it is no identifier.
pub(super) fn name(token: &Token<'_>) -> Option<String> {
    let units = token.clone().into_inner().flat_map(|part| code_units(&part));
    let name = String::from_utf16(&units.map(|unit| unit as u16).collect::<Vec<_>>()).ok()?;
    let is_identifier = tokens(Rule::identifier, &name)?.next().is_some_and(|it| it.as_str() == name);
    is_identifier.then_some(name)
}

/// The letter of `\d` and its kin.
pub(super) fn class_letter(token: &Token<'_>) -> char {
    token.as_str().as_bytes()[1].into()
}
