//! The one place where bytes on disk become lines of fields.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::num::{IntErrorKind, ParseIntError};
use std::path::Path;
use std::str::{FromStr, SplitWhitespace};

use anyhow::{Context, Result, anyhow, bail, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::MultiGzDecoder;

use super::quote;

/// Keeps a file with no line ends from being read into memory whole.
const LONGEST_LINE: usize = 1 << 20;
const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

/// Calls `visit` on each line that is not blank and does not start with `comment`.
///
/// The file may be gzipped, and is UTF-8 unless a byte-order mark says UTF-16. Every error,
/// those of `visit` included, comes back with the file and line in front.
pub fn for_each_line(
    path: &Path,
    comment: char,
    mut visit: impl FnMut(&mut Line) -> Result<()>,
) -> Result<()> {
    let mut reader = open(path).with_context(|| format!("{}: cannot read", path.display()))?;
    let mut bytes = Vec::new();
    for number in 1.. {
        let place = || format!("{}:{number}", path.display());
        read_line(&mut reader, &mut bytes).with_context(place)?;
        if bytes.is_empty() {
            break;
        }
        // A legacy code page does no harm in a comment, and fails to parse anywhere else.
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim();
        if !text.is_empty() && !text.starts_with(comment) {
            visit(&mut Line { number, fields: text.split_whitespace() }).with_context(place)?;
        }
    }
    Ok(())
}

fn open(path: &Path) -> io::Result<impl BufRead + use<>> {
    let mut file = BufReader::new(File::open(path)?);
    let bytes: Box<dyn Read> = if file.fill_buf()?.starts_with(&GZIP_MAGIC) {
        Box::new(MultiGzDecoder::new(file))
    } else {
        Box::new(file)
    };
    Ok(BufReader::new(DecodeReaderBytesBuilder::new().strip_bom(true).build(bytes)))
}

/// Leaves `bytes` empty at the end of the file.
fn read_line(reader: &mut impl BufRead, bytes: &mut Vec<u8>) -> Result<()> {
    bytes.clear();
    reader
        .take(LONGEST_LINE as u64)
        .read_until(b'\n', bytes)
        .context("the file is cut short or damaged")?;
    ensure!(!bytes.contains(&0), "not text, or UTF-16 with no byte-order mark: save it as UTF-8");
    ensure!(
        !bytes.trim_ascii().contains(&b'\r'),
        "lines end in a bare carriage return: save the file with LF or CRLF"
    );
    ensure!(bytes.len() < LONGEST_LINE, "the line is longer than {LONGEST_LINE} bytes");
    Ok(())
}

/// The fields of one line, taken from left to right.
#[derive(Debug)]
pub struct Line<'a> {
    number: u64,
    fields: SplitWhitespace<'a>,
}

impl<'a> Line<'a> {
    /// The line's place in the file, from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// How many fields have not been taken.
    pub fn remaining(&self) -> usize {
        self.fields.clone().count()
    }

    /// The field that follows the next `skipped` ones. It takes none.
    pub fn peek(&self, skipped: usize) -> Option<&'a str> {
        self.fields.clone().nth(skipped)
    }

    /// Takes a field; an error calls it `what`.
    pub fn word(&mut self, what: &str) -> Result<&'a str> {
        self.fields.next().with_context(|| format!("the {what} is missing"))
    }

    /// Takes a field that holds an integer; an error calls it `what`.
    pub fn integer<T: FromStr<Err = ParseIntError>>(&mut self, what: &str) -> Result<T> {
        let word = self.word(what)?;
        word.parse().map_err(|error: ParseIntError| {
            let cause = match error.kind() {
                IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => "is out of range",
                _ if word.parse::<i128>().is_ok() => "is negative",
                _ => "is not a whole number",
            };
            anyhow!("the {what} {} {cause}", quote(word))
        })
    }

    /// Fails if a field is left over.
    pub fn finish(&mut self) -> Result<()> {
        match self.fields.next() {
            Some(extra) => bail!("unexpected {} at the end of the line", quote(extra)),
            None => Ok(()),
        }
    }
}
