//! Where output goes: to the standard streams, or from a worker to the thread that has them.

use std::collections::HashSet;
use std::io::{self, Write};
use std::sync::mpsc::SyncSender;

use super::failure::Failure;

pub enum Piece {
    /// Whole lines of standard output.
    Results(String),
    Message(String),
    /// A message that every document or selector may draw. It is printed for the first of each topic only.
    Once {
        topic: String,
        message: String,
    },
    /// The least exit status.
    Status(u8),
    /// There was a match.
    Found,
}

pub enum Sink {
    Streams { status: u8, has_found: bool, said: HashSet<String> },
    Worker(SyncSender<Piece>),
    Nowhere,
}

impl Sink {
    pub fn streams() -> Self {
        Self::Streams { status: 0, has_found: false, said: HashSet::new() }
    }

    pub fn take(&mut self, piece: Piece) -> Result<(), Failure> {
        let (status, has_found, said) = match self {
            Self::Streams { status, has_found, said } => (status, has_found, said),
            // The other end hangs up when it cannot print any more.
            Self::Worker(sender) => return sender.send(piece).map_err(|_| Failure::PipeClosed),
            Self::Nowhere => return Ok(()),
        };
        match piece {
            Piece::Results(lines) => {
                io::stdout().write_all(lines.as_bytes()).map_err(|error| Failure::writing(&error))?;
            }
            Piece::Message(message) => _ = io::stderr().write_all(message.as_bytes()),
            Piece::Once { topic, message } => {
                if said.insert(topic) {
                    _ = io::stderr().write_all(message.as_bytes());
                }
            }
            Piece::Found => *has_found = true,
            Piece::Status(least) => *status = least.max(*status),
        }
        Ok(())
    }

    pub fn has_found(&self) -> bool {
        matches!(self, Self::Streams { has_found: true, .. })
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::Streams { status, .. } => *status,
            Self::Worker(_) | Self::Nowhere => 0,
        }
    }
}
