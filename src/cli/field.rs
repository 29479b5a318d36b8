//! The values of `--field` and `--as`.

use crate::evaluate::Form;

use super::selector::Selector;

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub takes_all: bool,
    pub selector: Selector,
}

/// A form, for a field or else for the matches.
#[derive(Clone)]
pub struct Taking {
    pub field: Option<String>,
    pub form: Form,
}

impl Field {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        const SHAPE: &str = "expected NAME=SELECTOR or NAME[]=SELECTOR, as in `link=a::attr(href)`";
        let (name, selector) = text.split_once('=').ok_or(SHAPE)?;
        let (name, takes_all) = without_brackets(name);
        // Without a name, `a[href=x]` would be the field `a[href`.
        if name.is_empty() || name.contains('[') {
            return Err(SHAPE);
        }
        Ok(Self { name: name.to_owned(), takes_all, selector: Selector::argument(selector) })
    }
}

impl Taking {
    pub fn parse(text: &str) -> Result<Self, String> {
        let (field, form) = text.split_once('=').map_or((None, text), |(name, form)| (Some(name), form));
        let form = form.trim().parse::<Form>().map_err(|error| error.to_string())?;
        Ok(Self { field: field.map(|name| without_brackets(name).0.to_owned()), form })
    }

    pub fn help() -> String {
        let line = |form: &Form| format!("\n- {:7} {}", format!("{form}:"), form.help());
        let forms: String = Form::ALL.iter().map(line).collect();
        format!("What to take from each match, or with NAME= from that field's. Repeatable\n\nForms:{forms}")
    }
}

fn without_brackets(name: &str) -> (&str, bool) {
    name.trim().strip_suffix("[]").map_or((name.trim(), false), |name| (name, true))
}
