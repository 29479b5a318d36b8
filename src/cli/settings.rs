//! The flags that set the library's options. They are made from its table.

use crate::Translator;
use crate::settings::{Setting, SettingError, Takes};
use clap::builder::{PossibleValue, PossibleValuesParser, ValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, FromArgMatches};

/// The options that were given, each with the values for one call of `Translator::set`.
pub struct Settings(Vec<(&'static str, Vec<String>)>);

impl Settings {
    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(given, _)| *given == name)
    }

    /// The value that was given for an option with choices.
    pub fn choice(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(given, _)| *given == name).map(|(_, values)| values[0].as_str())
    }

    pub fn translator(&self) -> Result<Translator, SettingError> {
        self.0.iter().try_fold(Translator::new(), |translator, (name, values)| {
            match (*name, &values.iter().map(String::as_str).collect::<Vec<_>>()[..]) {
                // The XPath runs on its XML view.
                ("document", ["json"]) => translator.set(name, &["xml"]),
                (_, values) => translator.set(name, values),
            }
        })
    }
}

fn flags() -> impl Iterator<Item = &'static Setting> {
    Setting::all().iter().filter(|setting| setting.flag().is_some())
}

fn arg(setting: &Setting) -> Arg {
    let arg = Arg::new(setting.name()).long(setting.flag()).help(setting.help()).help_heading("Translating");
    let json = PossibleValue::new("json").help("JSON or JSON Lines, for filter and nest");
    let choices = setting.choices().iter().map(|it| PossibleValue::new(it.name()).help(it.help()));
    let choices = choices.chain((setting.name() == "document").then_some(json));
    let choice =
        |arg: Arg, value_name| arg.value_name(value_name).value_parser(PossibleValuesParser::new(choices));
    let repeated = |arg: Arg, value_name, parser: ValueParser| {
        arg.value_name(value_name).value_parser(parser).action(ArgAction::Append)
    };
    match setting.name() {
        "tool" => choice(arg, "TOOL"),
        "dialect" => choice(arg, "DIALECT").default_value("oga"),
        "document" => choice(arg, "DOCUMENT"),
        "scope" => choice(arg, "SCOPE"),
        "style" => choice(arg, "STYLE"),
        "xpath" => choice(arg, "VERSION").default_value("1.0"),
        "definitions" => repeated(arg, "NAME=SELECTORS", definition.into()).allow_hyphen_values(true),
        "namespaces" => repeated(arg, "PREFIX=URI", binding.into()),
        "element-names" => repeated(arg, "A,B,C", element_name.into()).value_delimiter(','),
        _ if setting.takes() == Takes::Choice => choice(arg, "NAME"),
        _ => arg.action(ArgAction::SetTrue),
    }
}

impl clap::Args for Settings {
    fn augment_args(command: Command) -> Command {
        command.args(flags().map(arg))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Settings {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let calls = |setting: &Setting| match (setting.name(), setting.takes()) {
            (_, Takes::Switch) => vec![vec![true.to_string()]],
            (name, Takes::Pair) => matches.get_many(name).into_iter().flatten().cloned().collect(),
            (name, _) => vec![matches.get_many(name).into_iter().flatten().cloned().collect()],
        };
        let given = flags().filter(|it| matches.value_source(it.name()) == Some(ValueSource::CommandLine));
        Ok(Self(given.flat_map(|it| calls(it).into_iter().map(|values| (it.name(), values))).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|given| *self = given)
    }
}

fn binding(text: &str) -> Result<Vec<String>, &'static str> {
    let binding = text.split_once('=').filter(|(prefix, uri)| is_valid("namespaces", &[prefix, uri]));
    let (prefix, uri) = binding.ok_or("expected PREFIX=URI, or =URI for the default namespace")?;
    Ok(vec![prefix.to_owned(), uri.to_owned()])
}

fn definition(text: &str) -> Result<Vec<String>, &'static str> {
    let (name, selectors) = text.split_once('=').ok_or("expected NAME=SELECTORS, as in `heading=h1, h2`")?;
    Ok(vec![name.trim().to_owned(), selectors.to_owned()])
}

fn element_name(text: &str) -> Result<String, &'static str> {
    let name = Some(text.trim()).filter(|name| is_valid("element-names", &[name]));
    name.map(str::to_owned).ok_or("expected names separated by commas")
}

fn is_valid(option: &str, values: &[&str]) -> bool {
    Setting::named(option).is_some_and(|setting| setting.check(values).is_ok())
}
