//! Times XPath beside sxd-xpath. `benches/run` supplies the work.
//!
//! Each argument is a file with XPath expressions, one a line, then a blank line, and then XML. For each
//! expression on which the two agree, this prints sxd-xpath's time over ours.

use std::error::Error;
use std::time::Instant;

use selpath::document::{Kind, Reader};
use selpath::evaluate::{Outcome, Query};
use sxd_xpath::{Context, Factory, Value};

const ROUNDS: usize = 3;

fn main() -> Result<(), Box<dyn Error>> {
    for path in std::env::args().skip(1).filter(|argument| !argument.starts_with("--")) {
        let text = std::fs::read_to_string(path)?;
        let (expressions, xml) = text.split_once("\n\n").ok_or("no blank line")?;
        let package = sxd_document::parser::parse(xml)?;
        // A tree for each round, so that none is answered from what an earlier round has learnt.
        let trees = [(); ROUNDS].map(|()| Reader::new().kind(Kind::Xml).read_str(xml));
        for expression in expressions.lines() {
            let (ours, theirs) =
                (Query::xpath(expression)?, Factory::new().build(expression)?.ok_or("empty")?);
            let (context, mut best, mut agree) = (Context::new(), [f64::MAX; 2], true);
            for tree in &trees {
                let (root, start) = (tree.as_ref().map_err(Clone::clone)?.root(), Instant::now());
                let own = ours.evaluate(root, &[])?;
                let own_time = start.elapsed();
                let other = theirs.evaluate(&context, package.as_document().root())?;
                best = [
                    best[0].min(own_time.as_secs_f64()),
                    best[1].min((start.elapsed() - own_time).as_secs_f64()),
                ];
                agree &= match (own, other) {
                    (Outcome::Nodes(own), Value::Nodeset(other)) => own.len() == other.size(),
                    (own, other) => own.to_string() == other.string(),
                };
            }
            if agree {
                println!("{}", best[1] / best[0]);
            }
        }
    }
    Ok(())
}
