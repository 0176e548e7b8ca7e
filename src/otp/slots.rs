//! A Solomon's waveforms: those in the slots of its OTP, and the one that it had loaded.

use super::contents::{Contents, Range, RangeKind};
use super::ranges::{Stored, condition_of, is_blank};
use super::size::span_bytes;
use crate::profile::field::FieldValue;
use crate::profile::memory::{Film, Slots, SpanEncoding};
use crate::waveform::Lut;

impl Stored<'_> {
    pub fn add_slots(self, slots: Slots, contents: &mut Contents) {
        let memory = self.data.get(slots.at..).unwrap_or_default();
        if is_blank(memory) {
            let note =
                "the chip copied none of its stored waveforms to RAM, so they are not in the dump";
            contents.notes.push(note.to_owned());
            return;
        }
        let (waveforms, spans) = memory.split_at(memory.len().min(slots.count * slots.bytes));
        let spans = spans.chunks_exact(span_bytes(slots.spans));
        for (slot, (stored, span)) in waveforms.chunks_exact(slots.bytes).zip(spans).enumerate() {
            let [lower, upper] = degrees(span, slots.spans);
            if is_blank(stored) || lower >= upper {
                continue;
            }
            let is_second_mode = self.is_second_mode(slots, slot);
            let lut = Lut::from_stored(self.controller, self.film_in(is_second_mode), stored);
            let mut fields = vec![("slot".to_owned(), FieldValue::Integer(slot as i64))];
            if slots.modes_at.is_some() {
                let mode = FieldValue::Integer(1 + i64::from(is_second_mode));
                fields.push(("display_mode".to_owned(), mode));
            }
            contents.ranges.push(Range {
                above_c: Some(lower),
                up_to_c: Some(upper),
                starts_at_limit: false,
                kind: if is_second_mode {
                    RangeKind::SecondMode
                } else {
                    RangeKind::Stored
                },
                fields,
                condition: condition_of(lut.as_ref(), self.otp),
                lut,
            });
        }
        if contents.ranges.is_empty() {
            let note = "the layout does not fit: no stored waveform has a span of temperatures";
            contents.notes.push(note.to_owned());
        }
    }

    pub fn add_loaded(self, at: usize, contents: &mut Contents) {
        let length = self
            .controller
            .lut
            .as_ref()
            .and_then(|format| format.table_bytes());
        let table = length.and_then(|length| self.data.get(at..at + length));
        let table = table.filter(|table| !is_blank(table));
        let lut = table.and_then(|table| Lut::from_stored(self.controller, self.film, table));
        contents.ranges.push(Range {
            kind: RangeKind::Loaded,
            condition: condition_of(lut.as_ref(), self.otp),
            lut,
            ..Range::default()
        });
    }

    fn is_second_mode(self, slots: Slots, slot: usize) -> bool {
        let byte = slots.modes_at.and_then(|at| self.data.get(at + slot / 8));
        byte.is_some_and(|byte| (byte >> (slot % 8)) & 1 != 0)
    }

    /// On some chips the display mode decides the layout, whatever the glass.
    fn film_in(self, is_second_mode: bool) -> Film {
        let format = self.controller.lut.as_ref();
        match format.and_then(|format| format.mono_when) {
            Some(_) if is_second_mode => Film::Mono,
            Some(_) => Film::Colour,
            None => self.film,
        }
    }
}

/// The lower and the upper end of a span.
fn degrees(span: &[u8], encoding: SpanEncoding) -> [f64; 2] {
    match encoding {
        SpanEncoding::Degrees => [span[0], span[1]].map(|byte| f64::from(byte as i8)),
        SpanEncoding::Sixteenths => {
            // Each end is put in the top twelve bits of a number, where its sign counts.
            let lower = i16::from_le_bytes([span[0], span[1]]) << 4;
            let upper = i16::from_le_bytes([span[1] & 0xF0, span[2]]);
            [lower, upper].map(|end| f64::from(end) / 256.0)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In sixteenths, -25 C is E70 and 25.5 C is 198.
    #[test]
    fn a_span_is_two_signed_numbers_of_twelve_bits() {
        assert_eq!(
            degrees(&[0x70, 0x8E, 0x19], SpanEncoding::Sixteenths),
            [-25.0, 25.5]
        );
        assert_eq!(degrees(&[0xE7, 0x19], SpanEncoding::Degrees), [-25.0, 25.0]);
    }
}
