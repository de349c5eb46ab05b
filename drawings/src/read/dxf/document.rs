//! The sections of a DXF file: its layers, its blocks and its entities.

use std::collections::HashMap;

use super::header::Header;
use super::tags::Record;
use crate::cut::SHEET_LAYER;
use crate::read::Fault;
use crate::read::notes::Place;
use crate::read::repeats::Repeats;

/// The index of the block that holds the section of entities.
pub(super) const ENTITIES: usize = 0;

/// The flag of a frozen layer.
const FROZEN: i32 = 1;

/// Why a layer's entities are left out.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Absence {
    Off,
    /// Unlike one that is off, it also hides all that is in a block inserted on it.
    Frozen,
    Sheet,
}

pub(super) struct Block<'a> {
    pub(super) head: Record<'a>,
    pub(super) records: &'a [Record<'a>],
}

/// Names are kept in lower case, as DXF ignores case.
pub(super) struct Document<'a> {
    pub(super) header: Header,
    pub(super) blocks: Vec<Block<'a>>,
    block_indices: HashMap<String, usize>,
    pub(super) absent_layers: HashMap<String, Absence>,
}

impl<'a> Document<'a> {
    pub(super) fn new(records: &'a [Record<'a>]) -> Result<Self, Fault> {
        let section = |name: &str| {
            let is_named = |found: &[u8]| found.eq_ignore_ascii_case(name.as_bytes());
            let start = records
                .iter()
                .position(|record| record.is("SECTION") && record.bytes(2).is_some_and(is_named))?;
            let ends =
                |record: &Record| ["ENDSEC", "SECTION", "EOF"].iter().any(|kind| record.is(kind));
            let rest = &records[start + 1..];
            Some((records[start], rest.iter().position(ends).map(|length| &rest[..length])))
        };
        let (head, entities) =
            section("ENTITIES").ok_or("it has no ENTITIES section; is it a whole DXF file?")?;
        let entities = entities.ok_or("it is cut short, within its ENTITIES section")?;
        let header =
            section("HEADER").map_or(Ok(Header::default()), |(head, _)| Header::read(head))?;
        let [tables, blocks] = ["TABLES", "BLOCKS"]
            .map(|name| section(name).and_then(|(_, records)| records).unwrap_or_default());
        let name =
            |record: &Record| header.text(record.bytes(2).unwrap_or_default()).to_lowercase();

        let mut absent_layers = HashMap::new();
        for layer in tables.iter().filter(|record| record.is("LAYER")) {
            let absence = if layer.flags(70)? & FROZEN != 0 {
                Absence::Frozen
            } else if layer.flags(62)? < 0 {
                Absence::Off
            } else if layer.bytes(2) == Some(SHEET_LAYER.as_bytes())
                && layer.number(290, 1.0)? == 0.0
            {
                Absence::Sheet
            } else {
                continue;
            };
            absent_layers.insert(name(layer), absence);
        }
        let (mut all, mut block_indices) =
            (vec![Block { head, records: entities }], HashMap::new());
        for run in blocks.chunk_by(|last, next| !last.is("ENDBLK") && !next.is("BLOCK")) {
            if let [head, records @ ..] = run
                && head.is("BLOCK")
            {
                block_indices.entry(name(head)).or_insert(all.len());
                all.push(Block { head: *head, records });
            }
        }
        Ok(Self { header, blocks: all, block_indices, absent_layers })
    }

    /// The index of the block that an `INSERT` draws.
    pub(super) fn block(&self, insert: &Record) -> Option<usize> {
        self.block_indices.get(&self.header.text(insert.bytes(2)?).to_lowercase()).copied()
    }
}

/// The columns and the rows of an `INSERT`. With no spacing, copies coincide and count as one.
pub(super) fn grid(insert: &Record) -> Result<[(usize, f64); 2], Fault> {
    let side = |count, spacing| -> Result<_, Fault> {
        let (count, spacing) = (insert.number(count, 1.0)? as usize, insert.number(spacing, 0.0)?);
        Ok((if spacing == 0.0 { 1 } else { count.max(1) }, spacing))
    };
    Ok([side(70, 44)?, side(71, 45)?])
}

impl Repeats for Document<'_> {
    type Id = usize;

    const WHAT: &'static str = "block";

    fn content(&self, index: usize) -> (usize, Vec<(usize, usize)>) {
        let Block { head, records } = self.blocks[index];
        // A count that cannot be read is refused when the block is drawn.
        let copies = |insert: &Record| {
            let [(columns, _), (rows, _)] = grid(insert).ok()?;
            Some((self.block(insert)?, columns.saturating_mul(rows)))
        };
        let inserts = records.iter().filter(|record| record.is("INSERT")).filter_map(copies);
        (
            head.length() + records.iter().map(|record| record.length().max(16)).sum::<usize>(),
            inserts.collect(),
        )
    }

    fn place(&self, index: usize) -> Place {
        self.blocks[index].head.place
    }
}
