//! A count of the finished files, on a terminal, once the work takes long.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(1);
pub const INTERVAL: Duration = Duration::from_millis(100);

pub struct Progress {
    total: usize,
    /// When to draw next. `None` if nobody would see it.
    due: Option<Instant>,
    /// How many characters are on the screen.
    shown: usize,
    shares_screen_with_results: bool,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        Self {
            total,
            due: io::stderr().is_terminal().then(|| Instant::now() + PATIENCE),
            shown: 0,
            shares_screen_with_results: io::stdout().is_terminal(),
        }
    }

    pub fn show(&mut self, done: usize) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            let text = format!("{done} of {} files", self.total);
            _ = write!(io::stderr(), "\r{text}");
            (self.shown, self.due) = (text.len(), Some(Instant::now() + INTERVAL));
        }
    }

    /// Clears the line if what is about to be printed would land on it.
    pub fn make_way(&mut self, is_result: bool) {
        if self.shown > 0 && (!is_result || self.shares_screen_with_results) {
            _ = write!(io::stderr(), "\r{}\r", " ".repeat(std::mem::take(&mut self.shown)));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.make_way(false);
    }
}
