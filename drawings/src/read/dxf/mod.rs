//! DXF, in text or binary, from R12 on. Model space is read as it is seen from above.

mod curves;
mod document;
mod fit_points;
mod hatch;
mod header;
mod space;
mod spline;
mod tags;

use std::rc::Rc;

use self::document::{Absence, Document, ENTITIES};
use self::space::Space;
use self::tags::Record;
use super::Fault;
use super::repeats::Repeats;
use super::sketch::{Sketch, Source};
use super::text::quoted;
use crate::plane::{Affine, Point};

/// The flags of a block that stands for another file.
const EXTERNAL: i32 = 4 | 8;

/// The flags of a `POLYLINE` that is a surface.
const MESH: i32 = 16 | 64;

const ILL_FORMED: &str = "curves that have no size or are ill-formed";

pub(super) fn read(bytes: &[u8], sketch: &mut Sketch) -> Result<(), Fault> {
    let tags = tags::read(bytes)?;
    let records = tags::records(&tags);
    let document = Document::new(&records)?;
    document.check(ENTITIES)?;
    sketch.unit = sketch.unit.or(document.header.unit);
    let unit = sketch.unit.unwrap_or(1.0);
    let context = Context {
        space: Space { plane: Affine::scale(unit, unit), z: Point::default() },
        layer: "0".into(),
        block: None,
        is_hidden: false,
        is_chosen: false,
        in_layer: sketch.layers.takes_all(),
        in_id: sketch.ids.takes_all(),
    };
    let mut reader =
        Reader { document: &document, sketch, last_layer: (b"0", "0".into()), hatches: Vec::new() };
    reader.block(ENTITIES, &context)?;
    // Beside other curves, a hatch shades a section or fills an outline that is there already.
    let Reader { hatches, sketch, .. } = reader;
    let is_all = sketch.strokes.is_empty();
    for (hatch, space, source) in hatches {
        if is_all {
            hatch::add(&hatch, space, &source, sketch)?;
        } else {
            sketch.notes.skip("`HATCH` entities", source.place);
        }
    }
    Ok(())
}

/// What an entity inherits from the `INSERT` that draws it.
#[derive(Clone)]
struct Context {
    space: Space,
    /// The layer that stands in for layer 0.
    layer: Rc<str>,
    /// The innermost block that has a name.
    block: Option<Rc<str>>,
    is_hidden: bool,
    /// Whether the user has named this entity, or its layer.
    is_chosen: bool,
    /// Whether it is in a layer that was chosen, and likewise an id.
    in_layer: bool,
    in_id: bool,
}

struct Reader<'a> {
    document: &'a Document<'a>,
    sketch: &'a mut Sketch,
    /// The last layer's name, as it is written and decoded.
    last_layer: (&'a [u8], Rc<str>),
    hatches: Vec<(Record<'a>, Space, Source)>,
}

impl<'a> Reader<'a> {
    fn block(&mut self, index: usize, context: &Context) -> Result<(), Fault> {
        let is_vertex = |record: &Record| record.is("VERTEX");
        for run in self.document.blocks[index].records.chunk_by(|_, next| is_vertex(next)) {
            if !(run[0].is("SEQEND") || run[0].is("ENDBLK")) {
                self.entity(&run[0], &run[1..], context.clone())?;
            }
        }
        Ok(())
    }

    fn entity(
        &mut self,
        entity: &Record<'a>,
        vertices: &[Record],
        mut context: Context,
    ) -> Result<(), Fault> {
        let absence = self.enter(entity, &mut context)?;
        let kind = String::from_utf8_lossy(entity.kind).to_ascii_uppercase();
        let skipped = if kind != "INSERT" && !(context.in_layer && context.in_id) {
            return Ok(());
        } else if entity.flags(67)? == 1 {
            "paper space".to_owned()
        } else if kind == "INSERT" {
            return self.insert(entity, context);
        } else if let Some(absence) = absence {
            let what =
                if absence == Absence::Sheet { "the sheet of a layout, on" } else { "the hidden" };
            format!("{what} layer {}", quoted(&context.layer))
        } else if context.is_hidden {
            "hidden entities".to_owned()
        } else if kind == "POLYLINE" && entity.flags(70)? & MESH != 0 {
            "meshes".to_owned()
        } else {
            let name = context.block.or(Some(context.layer).filter(|layer| &**layer != "0"));
            let source = Source { place: entity.place, name };
            let edges = match kind.as_str() {
                "LINE" => curves::line(entity, context.space),
                "CIRCLE" | "ARC" => curves::arc(entity, context.space),
                "ELLIPSE" => curves::ellipse(entity, context.space),
                "LWPOLYLINE" => curves::light_polyline(entity, context.space),
                "POLYLINE" => curves::polyline(entity, vertices, context.space),
                "SPLINE" | "HELIX" => {
                    spline::edges(entity, spline::ALONE, context.space, self.sketch)
                }
                "HATCH" => {
                    self.hatches.push((*entity, context.space, source));
                    return Ok(());
                }
                _ => {
                    self.sketch.notes.skip(&format!("{} entities", quoted(&kind)), entity.place);
                    return Ok(());
                }
            }?;
            if edges.is_empty() {
                self.sketch.notes.skip(ILL_FORMED, entity.place);
            }
            return self.sketch.add(edges, &source);
        };
        self.sketch.notes.skip(&skipped, entity.place);
        Ok(())
    }

    /// Takes in an entity's layer and visibility, and says if its own layer leaves it out.
    fn enter(
        &mut self,
        entity: &Record<'a>,
        context: &mut Context,
    ) -> Result<Option<Absence>, Fault> {
        if let Some(layer) = entity.bytes(8).filter(|layer| !matches!(*layer, b"" | b"0")) {
            if self.last_layer.0 != layer {
                self.last_layer = (layer, self.document.header.text(layer).into());
            }
            (context.layer, context.is_chosen) = (self.last_layer.1.clone(), false);
        }
        if self.sketch.layers.names(&context.layer, true) {
            (context.in_layer, context.is_chosen, context.is_hidden) = (true, true, false);
        }
        let absence = self.document.absent_layers.get(&context.layer.to_lowercase()).copied();
        context.is_hidden |= entity.flags(60)? == 1;
        let block = entity.bytes(2).filter(|_| entity.is("INSERT"));
        for id in [block, entity.bytes(5)].into_iter().flatten() {
            if !self.sketch.ids.takes_all()
                && self.sketch.ids.names(&self.document.header.text(id), true)
            {
                (context.in_id, context.is_chosen, context.is_hidden) = (true, true, false);
            }
        }
        let absence = absence.filter(|_| !context.is_chosen);
        context.is_hidden |= absence == Some(Absence::Frozen);
        Ok(absence)
    }

    fn insert(&mut self, insert: &Record, mut context: Context) -> Result<(), Fault> {
        let Some(index) = self.document.block(insert) else {
            self.sketch.notes.skip("blocks that are not defined", insert.place);
            return Ok(());
        };
        let head = self.document.blocks[index].head;
        if head.flags(70)? & EXTERNAL != 0 {
            self.sketch.notes.skip("references to other files", insert.place);
            return Ok(());
        }
        // A block whose name starts with `*` is anonymous.
        if let Some(name) = head.bytes(2).filter(|name| !name.starts_with(b"*")) {
            context.block = Some(self.document.header.text(name).into());
        }
        let Point { x: cos, y: sin } =
            Point::towards((insert.number(50, 0.0)? % 360.0).to_radians());
        let axes = [[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]];
        let turned = context.space.of_entity(insert)?.frame(axes, insert.point(10)?);
        // CAD programs take a scale of 0 for 1.
        let scale =
            |code| insert.number(code, 1.0).map(|scale| if scale == 0.0 { 1.0 } else { scale });
        let ([x, y, z], base) = ([scale(41)?, scale(42)?, scale(43)?], head.point(10)?);
        let [(columns, across), (rows, up)] = document::grid(insert)?;
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)))
        {
            // The grid turns with the block, but is not scaled.
            let origin =
                [column as f64 * across - x * base[0], row as f64 * up - y * base[1], -z * base[2]];
            context.space = turned.frame([[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]], origin);
            self.block(index, &context)?;
        }
        Ok(())
    }
}
