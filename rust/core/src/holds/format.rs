//! A hold set as bytes. Numbers are little-endian.
//!
//! ```text
//! header   "CLHS", version u32, CRC-32 u32 of all that follows
//! set      fingerprint u64, least up f32, part count u32
//! a part   name length u32, name in UTF-8, scale 9 × f32 by columns, hold count u32, its holds
//! a hold   position 3 × f32, rotation 4 × i16, half span u16, nose u16, flags u16
//! ```
//!
//! Format 2 goes on with the carriers inside the parts. A set that has none is written in format 1.
//!
//! ```text
//! carriers count u32; each: name length u32, name, part u32, rest 12 × f32 by columns
//! runs     count u32; each: first hold u32, hold count u32, carrier u32
//! ```

use std::fmt;

use glam::{Affine3A, Mat3, Vec3};

use super::set::{Carrier, Carriers, HoldSet, Part, Record, is_in_range};

const MAGIC: [u8; 4] = *b"CLHS";
const VERSION: u32 = 2;

/// Why bytes are not a hold set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormatError {
    Damaged,
    /// Written in this later version of the format.
    Newer(u32),
}

impl fmt::Display for FormatError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Damaged => write!(out, "The stored holds are damaged. Bake them again."),
            Self::Newer(version) => write!(
                out,
                "The holds are stored in format {version}, and this Clamber reads up to format \
                 {VERSION}. Update Clamber, or bake them again."
            ),
        }
    }
}

impl std::error::Error for FormatError {}

impl HoldSet {
    /// Equal sets give equal bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut body = Vec::new();
        body.extend(self.fingerprint.to_le_bytes());
        body.extend(self.least_up.to_le_bytes());
        body.extend((self.parts.len() as u32).to_le_bytes());
        for part in &self.parts {
            body.extend((part.name.len() as u32).to_le_bytes());
            body.extend(part.name.as_bytes());
            body.extend(part.scale.to_cols_array().map(f32::to_le_bytes).as_flattened());
            body.extend((part.holds.len() as u32).to_le_bytes());
            for record in part.holds.clone().map(|index| &self.records[index as usize]) {
                body.extend(record.position.to_array().map(f32::to_le_bytes).as_flattened());
                body.extend(record.rotation.map(i16::to_le_bytes).as_flattened());
                let rest = [record.half_span, record.nose, record.flags];
                body.extend(rest.map(u16::to_le_bytes).as_flattened());
            }
        }
        let version = if self.runs.is_empty() { 1 } else { VERSION };
        if version > 1 {
            self.write_carriers(&mut body);
        }
        [&MAGIC[..], &version.to_le_bytes(), &crc32fast::hash(&body).to_le_bytes(), &body].concat()
    }

    fn write_carriers(&self, body: &mut Vec<u8>) {
        let inner = &self.carriers()[self.parts.len()..];
        body.extend((inner.len() as u32).to_le_bytes());
        for Carrier { name, part, rest } in inner {
            body.extend((name.len() as u32).to_le_bytes());
            body.extend(name.as_bytes());
            body.extend(part.to_le_bytes());
            body.extend(rest.to_cols_array().map(f32::to_le_bytes).as_flattened());
        }
        body.extend((self.runs.len() as u32).to_le_bytes());
        for (holds, carrier) in &self.runs {
            let run = [holds.start, holds.len() as u32, *carrier];
            body.extend(run.map(u32::to_le_bytes).as_flattened());
        }
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, FormatError> {
        let mut reader = Reader(bytes);
        if reader.take() != Some(MAGIC) {
            return Err(FormatError::Damaged);
        }
        match reader.u32() {
            Some(version @ 1..=VERSION) => reader.set(version).ok_or(FormatError::Damaged),
            Some(version) if version > VERSION => Err(FormatError::Newer(version)),
            _ => Err(FormatError::Damaged),
        }
    }
}

/// Each method gives `None` where the bytes run out or make no sense.
struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    fn u32(&mut self) -> Option<u32> {
        self.take().map(u32::from_le_bytes)
    }

    fn array<T: Copy + Default, const SIZE: usize, const N: usize>(
        &mut self,
        parse: fn([u8; SIZE]) -> T,
    ) -> Option<[T; N]> {
        let mut values = [T::default(); N];
        for value in &mut values {
            *value = parse(self.take()?);
        }
        Some(values)
    }

    fn set(&mut self, version: u32) -> Option<HoldSet> {
        if self.u32()? != crc32fast::hash(self.0) {
            return None;
        }
        let fingerprint = u64::from_le_bytes(self.take()?);
        let least_up = f32::from_le_bytes(self.take()?);
        let mut records = Vec::new();
        let parts: Vec<_> =
            (0..self.u32()?).map(|_| self.part(&mut records)).collect::<Option<_>>()?;
        let carriers = if version > 1 {
            self.carriers(parts.len(), records.len())?
        } else {
            Carriers::default()
        };
        self.0.is_empty().then(|| HoldSet::new(parts, carriers, records, least_up, fingerprint))
    }

    fn carriers(&mut self, parts: usize, holds: usize) -> Option<Carriers> {
        let mut carriers = Carriers::default();
        for _ in 0..self.u32()? {
            let name = self.name()?;
            let part = self.u32().filter(|&part| (part as usize) < parts)?;
            let rest = Affine3A::from_cols_array(&self.array(f32::from_le_bytes)?);
            carriers.nodes.push(Carrier { name, part, rest });
        }
        for _ in 0..self.u32()? {
            let [first, count, carrier] = self.array(u32::from_le_bytes)?;
            let end = first.checked_add(count).filter(|&end| end as usize <= holds)?;
            let follows = carriers.runs.last().is_none_or(|(last, _)| last.end <= first);
            carriers.nodes.get(carrier as usize).filter(|_| follows)?;
            carriers.runs.push((first..end, carrier));
        }
        Some(carriers)
    }

    fn name(&mut self) -> Option<String> {
        let length = self.u32()? as usize;
        Some(str::from_utf8(self.0.split_off(..length)?).ok()?.to_owned())
    }

    fn part(&mut self, records: &mut Vec<Record>) -> Option<Part> {
        let name = self.name()?;
        let scale = Mat3::from_cols_array(&self.array(f32::from_le_bytes)?);
        let first = records.len();
        for _ in 0..self.u32()? {
            records.push(self.record()?);
        }
        let starts_well = records.get(first).is_none_or(|it| it.has(Record::STARTS_LEDGE));
        starts_well.then_some(Part { name, scale, holds: first as u32..records.len() as u32 })
    }

    fn record(&mut self) -> Option<Record> {
        let position = Vec3::from_array(self.array(f32::from_le_bytes)?);
        let rotation = self.array(i16::from_le_bytes)?;
        let [half_span, nose, flags] = self.array(u16::from_le_bytes)?;
        let sound = is_in_range(position) && rotation != [0; 4];
        sound.then_some(Record { position, rotation, half_span, nose, flags })
    }
}
