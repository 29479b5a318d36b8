//! The man page, made from the definition that `--help` prints.

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

pub fn page(mut command: Command) -> String {
    // clap_mangen would run the examples together, under the heading "EXTRA".
    let mut notes = Roff::new();
    let before = command.get_before_long_help().or(command.get_before_help());
    let after = command.get_after_long_help().or(command.get_after_help());
    for text in before.into_iter().chain(after) {
        text.to_string().split("\n\n").for_each(|paragraph| add(&mut notes, paragraph));
    }

    // Its own synopsis names every option, without the values.
    let usage = command.render_usage().to_string();
    let command = command.override_usage(usage.trim_start_matches("Usage:").to_owned());
    // Without the quotes, the fields after the empty date would move up.
    let man = Man::new(command).title("SELPATH").date(r#""""#).manual("User Commands");
    let mut page = Vec::new();
    for render in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_description_section,
        Man::render_options_section,
    ] {
        // Writing to memory does not fail.
        _ = render(&man, &mut page);
    }
    in_ascii(&(String::from_utf8_lossy(&page).into_owned() + &notes.to_roff()))
}

/// Not every `man` tells groff that a page is UTF-8.
fn in_ascii(page: &str) -> String {
    page.chars()
        .map(|c| if c.is_ascii() { c.to_string() } else { format!("\\[u{:04X}]", u32::from(c)) })
        .collect()
}

/// A paragraph that opens with "Some words:" starts a section. Indented lines stay as they are.
fn add(notes: &mut Roff, paragraph: &str) {
    let is_heading = |words: &str| words.starts_with(char::is_uppercase) && words.split(' ').count() <= 3;
    let body = match paragraph.split_once(':') {
        Some((heading, body)) if is_heading(heading) => {
            notes.control("SH", [heading.to_uppercase().as_str()]);
            body.strip_prefix([' ', '\n']).unwrap_or(body)
        }
        _ => {
            notes.control("PP", []);
            paragraph
        }
    };
    for line in body.lines() {
        match line.strip_prefix("  ") {
            Some(example) => notes.control("nf", []).text([roman(example)]).control("fi", []),
            None => notes.text([roman(line)]),
        };
    }
}
