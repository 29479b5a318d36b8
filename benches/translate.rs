//! Times translation beside the `css-to-xpath` crate. `benches/run` supplies the selectors.
//!
//! `translate FILE` times the selectors in FILE, one a line, that both accept.
//! `translate --peer FILE` prints the peer's XPath for each, or a blank line.

use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::time::Instant;

use selpath::{Dialect, Document, Translator};

const ROUNDS: usize = 60;

fn main() -> std::io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let Some(path) = arguments.iter().find(|argument| !argument.starts_with("--")) else {
        eprintln!("This benchmark needs a file of selectors: run benches/run.");
        return Ok(());
    };
    let text = std::fs::read_to_string(path)?;
    let peer = css_to_xpath::Translator::new(css_to_xpath::Mode::Html);
    let peer = |selector: &str| peer.css_to_xpath(selector, css_to_xpath::DESCENDANT_OR_SELF).ok();
    if arguments.iter().any(|argument| argument == "--peer") {
        let mut out = BufWriter::new(std::io::stdout());
        text.lines().try_for_each(|selector| writeln!(out, "{}", peer(selector).unwrap_or_default()))?;
        return out.flush();
    }

    let ours = Translator::new().dialect(Dialect::Css).document(Document::Html);
    let ours = |selector: &str| ours.translate(selector).ok();
    let selectors: Vec<&str> =
        text.lines().filter(|selector| peer(selector).is_some() && ours(selector).is_some()).collect();
    let microseconds_each = |translate: &dyn Fn(&str) -> Option<String>| {
        let start = Instant::now();
        selectors.iter().for_each(|selector| drop(black_box(translate(black_box(selector)))));
        start.elapsed().as_secs_f64() * 1e6 / selectors.len() as f64
    };
    // The two take turns, so that a busy machine slows both.
    let (mut our_best, mut peer_best) = (f64::MAX, f64::MAX);
    for _ in 0..ROUNDS {
        our_best = our_best.min(microseconds_each(&ours));
        peer_best = peer_best.min(microseconds_each(&peer));
    }
    let (count, ratio) = (selectors.len(), peer_best / our_best);
    println!("{count} selectors: selpath {our_best:.2} µs, css-to-xpath {peer_best:.2} µs, {ratio:.2}x");
    Ok(())
}
