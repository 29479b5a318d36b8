//! The values at the top of a text, one at a time. An array there stands for its items.

use std::borrow::Cow;
use std::ops::Range;

use json_event_parser::{JsonEvent, LowLevelJsonParser};

use crate::document::problem::{Error, Position};

const DEEPEST: usize = 256;
const LONGEST_PATH: usize = 4096;

pub(super) enum Value<'t> {
    Null,
    /// A string, a number or a boolean as written, or an array of them as words.
    Text(Cow<'t, str>),
    Object(Vec<Field<'t>>, Range<usize>),
}

pub(super) struct Field<'t> {
    pub key: Cow<'t, str>,
    /// Where the key starts.
    pub start: usize,
    pub value: Value<'t>,
}

pub(super) struct Values<'t> {
    text: &'t str,
    parser: LowLevelJsonParser,
    /// Where `parser` began, and where it is.
    base: usize,
    at: usize,
    is_in_array: bool,
    outer_keys: usize,
    /// The first object or array inside an array of words.
    pub first_unread: Option<usize>,
}

impl<'t> Values<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            parser: LowLevelJsonParser::new(),
            base: 0,
            at: 0,
            is_in_array: false,
            outer_keys: 0,
            first_unread: None,
        }
    }

    pub fn holds_one_object(mut self) -> bool {
        self.text.trim_ascii_start().starts_with('{')
            && self.next().is_ok()
            && matches!(self.next(), Ok(None))
    }

    /// The next value, and where it starts.
    pub fn next(&mut self) -> Result<Option<(usize, Value<'t>)>, Error> {
        loop {
            if !self.is_in_array {
                if self.text[self.at..].trim_ascii_start().is_empty() {
                    return Ok(None);
                }
                (self.parser, self.base) = (LowLevelJsonParser::new(), self.at);
            }
            match self.event()? {
                (_, JsonEvent::StartArray) if !self.is_in_array => self.is_in_array = true,
                (_, JsonEvent::EndArray) => self.is_in_array = false,
                (start, event) => return Ok(Some((start, self.value(start, event, 1)?))),
            }
        }
    }

    fn event(&mut self) -> Result<(usize, JsonEvent<'t>), Error> {
        let rest = &self.text.as_bytes()[self.at..];
        let start = self.at + rest.iter().take_while(|byte| b" \t\r\n,:".contains(byte)).count();
        let step = self.parser.parse_next(rest, true);
        self.at += step.consumed_bytes;
        match step.event {
            None => Err(self.fault(self.text.len(), "this is not JSON: it ends too early")),
            Some(Ok(event)) => Ok((start, event)),
            Some(Err(error)) => {
                let at = self.base + error.location().start.offset as usize;
                Err(self.fault(at, &format!("this is not JSON: {}", error.message())))
            }
        }
    }

    fn fault(&self, at: usize, message: &str) -> Error {
        Error::at(Position::after(&self.text[..self.text.floor_char_boundary(at)]), message)
    }

    fn value(&mut self, start: usize, first: JsonEvent<'t>, depth: usize) -> Result<Value<'t>, Error> {
        Ok(match first {
            JsonEvent::String(text) | JsonEvent::Number(text) => Value::Text(text),
            JsonEvent::Boolean(truth) => Value::Text(if truth { "true" } else { "false" }.into()),
            JsonEvent::StartArray | JsonEvent::StartObject if depth > DEEPEST => {
                return Err(self
                    .fault(start, &format!("this is nested more than {DEEPEST} deep, which is the limit")));
            }
            JsonEvent::StartArray => Value::Text(self.words(depth)?.join(" ").into()),
            JsonEvent::StartObject => {
                let mut fields = Vec::new();
                while let (start, JsonEvent::ObjectKey(key)) = self.event()? {
                    let (at, first) = self.event()?;
                    // A filter's attributes repeat the keys around them.
                    let own = if first == JsonEvent::StartObject { key.len() } else { 0 };
                    self.outer_keys += own;
                    if self.outer_keys > LONGEST_PATH {
                        let message = format!(
                            "the keys that lead here have over {LONGEST_PATH} bytes, which is the limit"
                        );
                        return Err(self.fault(start, &message));
                    }
                    fields.push(Field { key, start, value: self.value(at, first, depth + 1)? });
                    self.outer_keys -= own;
                }
                Value::Object(fields, start..self.at)
            }
            _ => Value::Null,
        })
    }

    fn words(&mut self, depth: usize) -> Result<Vec<Cow<'t, str>>, Error> {
        let mut words = Vec::new();
        loop {
            let (start, event) = self.event()?;
            let is_nested = matches!(event, JsonEvent::StartArray | JsonEvent::StartObject);
            if event == JsonEvent::EndArray {
                return Ok(words);
            }
            match self.value(start, event, depth + 1)? {
                _ if is_nested => _ = self.first_unread.get_or_insert(start),
                Value::Text(word) => words.push(word),
                _ => {}
            }
        }
    }
}
