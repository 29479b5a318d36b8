//! Reads a stream line by line, in bounded memory.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;

pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    line: Vec<u8>,
}

impl Lines {
    /// A little over the longest selector, so that the library still refuses a line that is cut here.
    pub const LONGEST: usize = (1 << 20) + 16;

    /// Reads UTF-8, or UTF-16 after a byte order mark.
    pub fn new(mut source: impl BufRead + 'static) -> io::Result<Self> {
        let mut start = Vec::new();
        if matches!(source.fill_buf()?, [0xFE | 0xFF, ..]) {
            source.by_ref().take(2).read_to_end(&mut start)?;
        }
        let reader: Box<dyn Read> = match Encoding::for_bom(&start) {
            Some((encoding, _)) => Box::new(
                DecodeReaderBytesBuilder::new().encoding(Some(encoding)).bom_sniffing(false).build(source),
            ),
            None => Box::new(Cursor::new(start).chain(source)),
        };
        Ok(Self { reader: BufReader::with_capacity(1 << 16, reader), line: Vec::new() })
    }

    pub fn would_wait(&self) -> bool {
        !self.reader.buffer().contains(&b'\n')
    }

    /// The next line, without its line ending.
    pub fn next(&mut self) -> io::Result<Option<&[u8]>> {
        self.line.clear();
        if self.reader.by_ref().take(Self::LONGEST as u64).read_until(b'\n', &mut self.line)? == 0 {
            return Ok(None);
        }
        if self.line.len() == Self::LONGEST && !self.line.ends_with(b"\n") {
            self.reader.skip_until(b'\n')?;
            return Ok(Some(&self.line));
        }
        // Files joined with `cat` have a byte order mark at the start of each.
        let mut line = self.line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&self.line);
        while let [rest @ .., b'\n' | b'\r'] = line {
            line = rest;
        }
        Ok(Some(line))
    }
}
