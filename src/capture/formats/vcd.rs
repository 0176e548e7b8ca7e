//! Value change dumps, as PulseView, GTKWave and most analysers export them.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek};

use memchr::memmem;
use vcd::{Command, IdCode, ParseError, Parser, Value, VarType};

use super::metered::Metered;
use crate::capture::error::{CaptureError, Place};
use crate::capture::limits::{MAX_CHANNELS, MAX_LINE_BYTES, MAX_SECONDS};
use crate::capture::progress::Progress;
use crate::capture::sample::{Channel, Channels, Feed, Recording};

const BUFFER_BYTES: usize = 64 << 10;
/// Stands for a space within a name, which the standard forbids but analysers write.
const JOINER: &str = "\u{A0}";

/// An open VCD whose header has been read.
pub struct Vcd {
    file: File,
    body_offset: u64,
    header_lines: u64,
    nanos_per_tick: f64,
    names: Vec<String>,
    variables: BTreeMap<IdCode, Variable>,
}

/// The channels of a wire or a bus, from its lowest bit.
#[derive(Clone, Copy)]
struct Variable {
    first: usize,
    width: usize,
}

impl Vcd {
    pub fn open(mut file: File) -> Result<Self, CaptureError> {
        let mut header = Vec::new();
        file.rewind()?;
        (&file)
            .take(MAX_LINE_BYTES as u64)
            .read_to_end(&mut header)?;
        header.truncate(header_length(&header).ok_or_else(|| {
            let limit = MAX_LINE_BYTES >> 20;
            CaptureError::damaged(format!(
                "it has no `$enddefinitions` in its first {limit} MiB"
            ))
        })?);
        let mut vcd = Self {
            file,
            body_offset: header.len() as u64,
            header_lines: memchr::memchr_iter(b'\n', &header).count() as u64,
            nanos_per_tick: 0.0,
            names: Vec::new(),
            variables: BTreeMap::new(),
        };
        let text = standard_header(&String::from_utf8_lossy(&header));
        // `parse_header` would recurse once for each scope, however many there are.
        let mut parser = Parser::new(text.as_bytes());
        while let Some(command) = parser.next() {
            let declared = command
                .map_err(syntax_error)
                .and_then(|command| vcd.declare(command));
            declared.map_err(|error| error.at(Place::Line(parser.line())))?;
        }
        if vcd.nanos_per_tick == 0.0 {
            let hint = "add one, such as `$timescale 1 ns $end`";
            return Err(CaptureError::new("it has no `$timescale`", hint));
        }
        Ok(vcd)
    }

    fn declare(&mut self, command: Command) -> Result<(), CaptureError> {
        match command {
            Command::Timescale(count, unit) => {
                self.nanos_per_tick = f64::from(count) * 1e9 / unit.divisor() as f64;
            }
            Command::VarDef(VarType::Real | VarType::String, ..) => {}
            Command::VarDef(_, width, id, name, _) if !self.variables.contains_key(&id) => {
                let first = self.names.len();
                let width = width as usize;
                if width > MAX_CHANNELS - first {
                    return Err(CaptureError::new(
                        format!("it has more than the limit of {MAX_CHANNELS} channels"),
                        "export only the panel's signals",
                    ));
                }
                let name = name.replace(JOINER, " ");
                if width == 1 {
                    self.names.push(name);
                } else {
                    self.names
                        .extend((0..width).map(|bit| format!("{name}{bit}")));
                }
                self.variables.insert(id, Variable { first, width });
            }
            _ => {}
        }
        Ok(())
    }

    fn variable(&self, id: IdCode) -> Result<Variable, CaptureError> {
        let variable = self.variables.get(&id).copied();
        variable.ok_or_else(|| CaptureError::damaged(format!("no `$var` declares `{id}`")))
    }

    fn apply(
        &self,
        command: Command,
        now: &mut Moment,
        feed: &mut Feed<'_>,
    ) -> Result<(), CaptureError> {
        match command {
            Command::Timestamp(tick) => now.advance(tick, self.nanos_per_tick, feed)?,
            Command::ChangeScalar(id, value) => now.set(self.variable(id)?, &[value]),
            Command::ChangeVector(id, values) => {
                let values: Vec<Value> = values.iter().collect();
                now.set(self.variable(id)?, &values);
            }
            _ => {}
        }
        Ok(())
    }
}

/// The levels at the latest timestamp, which later lines may still change.
#[derive(Default)]
struct Moment {
    has_begun: bool,
    tick: u64,
    nanos: u64,
    high: Channels,
}

impl Moment {
    fn advance(
        &mut self,
        tick: u64,
        nanos_per_tick: f64,
        feed: &mut Feed<'_>,
    ) -> Result<(), CaptureError> {
        if tick < self.tick {
            let cause = format!("time goes back from #{} to #{tick}", self.tick);
            return Err(CaptureError::damaged(cause));
        }
        if self.has_begun && tick > self.tick {
            feed.levels(self.nanos, self.high);
        }
        self.has_begun = true;
        let nanos = tick as f64 * nanos_per_tick;
        if nanos > MAX_SECONDS as f64 * 1e9 {
            let cause = format!("#{tick} is later than the limit of {MAX_SECONDS} s");
            return Err(CaptureError::new(cause, "check its `$timescale`"));
        }
        self.tick = tick;
        self.nanos = nanos.round() as u64;
        Ok(())
    }

    /// `values` come highest bit first. A wire that is unknown or floats keeps its level.
    fn set(&mut self, variable: Variable, values: &[Value]) {
        let mut lowest_first = values.iter().rev();
        for bit in 0..variable.width {
            let channel = Channel(variable.first + bit);
            match lowest_first.next() {
                Some(Value::V1) => self.high.set(channel, true),
                Some(Value::V0) | None => self.high.set(channel, false),
                Some(Value::X | Value::Z) => {}
            }
        }
    }
}

impl Recording for Vcd {
    fn names(&self) -> &[String] {
        &self.names
    }

    fn sample_nanos(&self) -> Option<u64> {
        Some(self.nanos_per_tick as u64)
    }

    fn play(&mut self, feed: &mut Feed<'_>, progress: &dyn Progress) -> Result<(), CaptureError> {
        let body = Metered::from_offset(&self.file, self.body_offset, MAX_LINE_BYTES, progress)?;
        // The parser takes a last word only if something follows it.
        let body = body.chain(&b"\n"[..]);
        let mut parser = Parser::new(BufReader::with_capacity(BUFFER_BYTES, body));
        let mut now = Moment::default();
        while !feed.is_done() {
            parser.reader().get_mut().get_mut().0.begin_line();
            let applied = match parser.next() {
                None => break,
                Some(Ok(command)) => self.apply(command, &mut now, feed),
                Some(Err(error)) => Err(syntax_error(error)),
            };
            // A file that was cut short may end in half a word.
            if applied.is_err() && parser.reader().buffer().is_empty() && is_at_end(parser.reader())
            {
                break;
            }
            applied.map_err(|error| error.at(Place::Line(self.header_lines + parser.line())))?;
        }
        feed.levels(now.nanos, now.high);
        feed.end(now.nanos);
        Ok(())
    }
}

/// Whether the line end that follows the file has been read.
fn is_at_end(reader: &BufReader<io::Chain<Metered<'_>, &[u8]>>) -> bool {
    let (_, line_end) = reader.get_ref().get_ref();
    line_end.is_empty()
}

fn header_length(start: &[u8]) -> Option<usize> {
    let keyword = b"$enddefinitions";
    let after = memmem::find(start, keyword)? + keyword.len();
    Some(after + memmem::find(&start[after..], b"$end")? + b"$end".len())
}

/// The header as the standard has it, on the same lines: names are single words, and nothing
/// comes before the first keyword.
fn standard_header(header: &str) -> String {
    let start = header.find('$').unwrap_or(0);
    let mut text = "\n".repeat(header[..start].matches('\n').count());
    for line in header[start..].lines() {
        let words: Vec<&str> = line.split_ascii_whitespace().collect();
        match words[..] {
            ["$var", kind, width, id, ref name @ .., "$end"] => {
                let name = match name {
                    [name @ .., range] if width != "1" && range.starts_with('[') => name,
                    _ => name,
                };
                text.push_str(&format!(
                    "$var {kind} {width} {id} {} $end",
                    name.join(JOINER)
                ));
            }
            ["$scope" | "$upscope", .., "$end"] => {}
            _ => text.push_str(line),
        }
        text.push('\n');
    }
    text
}

fn syntax_error(error: io::Error) -> CaptureError {
    match error.downcast::<ParseError>() {
        Ok(error) => CaptureError::damaged(format!("this is not VCD: {}", error.kind())),
        Err(other) => other.into(),
    }
}
