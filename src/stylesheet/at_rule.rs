//! Reads what stands between an at-rule's name and its block or semicolon.

use cssparser::{ParseError, Parser};

use super::nesting::{self, Written};

pub(super) type Parsed<T> = Result<T, ParseError<()>>;

pub(super) enum AtRule<'i> {
    /// Its block holds style rules.
    Group,
    /// The same, and without a block it only names layers.
    Layer,
    Scope {
        roots: Vec<Written<'i>>,
        limits: Vec<Written<'i>>,
    },
    Namespace {
        prefix: String,
        uri: String,
    },
    CustomSelector {
        name: String,
        selectors: &'i str,
    },
    Import,
    /// `@keyframes`, `@font-face` and the like, whose blocks hold no selectors.
    Other,
    /// A browser reads on as if it were not there.
    Unknown,
}

pub(super) fn read<'i>(name: &str, input: &mut Parser<'i>) -> Parsed<AtRule<'i>> {
    let rule = match &*name.to_ascii_lowercase() {
        "scope" => return scope(input),
        "namespace" => {
            let prefix =
                input.try_parse(Parser::expect_ident_cloned).map(|it| it.to_string()).unwrap_or_default();
            return Ok(AtRule::Namespace { prefix, uri: input.expect_url_or_string()?.to_string() });
        }
        "custom-selector" => {
            input.expect_colon()?;
            let name = input.expect_ident()?.to_string();
            input.skip_whitespace();
            let start = input.position();
            skip(input);
            AtRule::CustomSelector { name, selectors: input.slice_from(start) }
        }
        "media" | "supports" | "container" | "starting-style" | "document" | "-moz-document" => AtRule::Group,
        "layer" => AtRule::Layer,
        "import" => AtRule::Import,
        "counter-style"
        | "font-face"
        | "font-feature-values"
        | "font-palette-values"
        | "function"
        | "keyframes"
        | "-webkit-keyframes"
        | "page"
        | "position-try"
        | "property"
        | "view-transition" => AtRule::Other,
        _ => AtRule::Unknown,
    };
    skip(input);
    Ok(rule)
}

pub(super) fn skip(input: &mut Parser<'_>) {
    while input.next().is_ok() {}
}

fn scope<'i>(input: &mut Parser<'i>) -> Parsed<AtRule<'i>> {
    let list = |input: &mut Parser<'i>| {
        input.expect_parenthesis_block()?;
        input.parse_nested_block(nesting::read_list)
    };
    let roots = input.try_parse(list).unwrap_or_default();
    let has_limits = input.try_parse(|input| input.expect_ident_matching("to")).is_ok();
    Ok(AtRule::Scope { roots, limits: if has_limits { list(input)? } else { Vec::new() } })
}
