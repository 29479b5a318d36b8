//! The options of a request, as `options.ts` has listed them: for each its name, the number of its
//! values, and those.

use selpath::settings::Setting;
use selpath::{Mention, Translator};

use crate::fields::Writer;

/// The error names the option, and says what is wrong with its value.
pub fn translator(mut fields: &[String]) -> Result<Translator, String> {
    let mut translator = Translator::new();
    while let [name, count, rest @ ..] = fields {
        let setting = Setting::all().iter().find(|it| camel_case(it.name()) == *name);
        let (Some(setting), Ok(count)) = (setting, count.parse()) else { unreachable!() };
        let values: Vec<_> = rest[..count].iter().map(String::as_str).collect();
        let set = setting.check(&values).and_then(|()| translator.set(setting.name(), &values));
        translator = set.map_err(|error| [name, ": ", &error.to_string()].concat())?;
        fields = &rest[count..];
    }
    Ok(translator)
}

pub fn camel_case(name: &str) -> String {
    match name.split_once('-') {
        Some((first, rest)) => [first, &rest[..1].to_ascii_uppercase(), &rest[1..]].concat(),
        None => name.to_owned(),
    }
}

/// An option as a property of an object.
pub fn property(option: Mention) -> String {
    match option.value() {
        None | Some("true") => camel_case(option.name()),
        Some(value) => [&camel_case(option.name()), ": \"", value, "\""].concat(),
    }
}

/// For each option: its name, the choice in force, and a list of its choices, each with its help.
pub fn describe(translator: &Translator, reply: &mut Writer) {
    for setting in Setting::all() {
        reply.push(&camel_case(setting.name()));
        reply.push(translator.get(setting.name()).unwrap_or_default());
        reply.push_list(setting.choices().iter().flat_map(|it| [it.name(), it.help()]));
    }
}
