//! Strip instances and their solutions, in the JSON of sparrow and jagua-rs.

mod read;

use std::io::{self, BufWriter, Write};
use std::time::Duration;

use nonoverlap_runtime::{ParsedShape, parse};
use serde_json::{Value, json};

use crate::file::json::invalid;
use crate::search::Container;
use crate::{Item, Packer, Packing, Placement, Rotation};

/// Polygons to be packed into the shortest piece of a strip, as sparrow and jagua-rs state that job.
///
/// ```
/// # mod nonoverlap { pub use {nonoverlap_pack::*, nonoverlap_runtime::*}; }
/// let file = r#"{"name": "tiles", "strip_height": 2.5, "items": [{"id": 0, "demand": 2,
///     "shape": {"type": "simple_polygon", "data": [[0, 0], [2, 0], [0, 2]]}}]}"#;
/// let instance = nonoverlap::Instance::read_json(file.as_bytes())?;
/// let packing = instance.packer().iterations(100).run()?;
/// instance.write_solution(&packing, std::time::Duration::ZERO, std::io::sink())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Instance {
    file: Value,
    height: f64,
    separation: f64,
    demands: Vec<Demand>,
    warnings: Vec<String>,
}

/// One entry of the instance's `items`.
#[derive(Clone, Debug)]
struct Demand {
    id: u64,
    count: usize,
    shape: ParsedShape,
    /// In degrees. `None` allows any.
    angles: Option<Vec<f64>>,
    /// Those of a copy whose y is negated. An empty list allows no such copy.
    mirrored_angles: Option<Vec<f64>>,
}

impl Instance {
    /// A packer with the strip, the items and their separation. It minimises the strip's length.
    ///
    /// Each item is named by its `id`, as in `#3`.
    pub fn packer<'a>(&self) -> Packer<'a> {
        let height = self.height;
        let strip = move |length: f64| {
            // Every digit is written, so that the text means the very number.
            let length = format!("{length:.100}");
            let length = length.trim_end_matches('0').trim_end_matches('.');
            Ok(parse(&format!("0 <= x <= {length} && 0 <= y <= {height:?}"))?)
        };
        let packer = Packer::with(Container::Family(Box::new(strip))).gap(self.separation);
        self.demands.iter().map(Demand::item).fold(packer, Packer::item)
    }

    /// What the file holds that bears on a layout and is not heeded, a sentence each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Writes the instance with a `solution` added: a packing that [its packer](Self::packer) found
    /// in this time. The proof holds of the angles in degrees, as they are written.
    ///
    /// # Errors
    ///
    /// If `out` fails, or with [`io::ErrorKind::InvalidData`] if the packing has other items.
    pub fn write_solution(
        &self,
        packing: &Packing,
        time: Duration,
        out: impl Write,
    ) -> io::Result<()> {
        let foreign = || invalid("the packing is not one of this instance");
        let demands =
            self.demands.iter().flat_map(|demand| std::iter::repeat_n(demand, demand.count));
        let length = packing.parameter().filter(|_| demands.clone().count() == packing.items.len());
        let length = length.ok_or_else(foreign)?;
        let placed = demands.zip(packing.placements()).map(|(demand, item)| demand.placed(item));
        let (placed, density) =
            (placed.collect::<Option<Vec<_>>>().ok_or_else(foreign)?, packing.density());

        let (mut file, mut out) = (self.file.clone(), BufWriter::new(out));
        if let Some(file) = file.as_object_mut() {
            file.retain(|key, _| !key.eq_ignore_ascii_case("solution"));
        }
        file["solution"] = json!({
            "strip_width": length,
            "density": density,
            "run_time_sec": time.as_secs_f64().round() as u64,
            "layout": {"container_id": 0, "density": density, "placed_items": placed},
        });
        writeln!(out, "{file}")?;
        out.flush()
    }
}

impl Demand {
    fn name(&self) -> String {
        format!("#{}", self.id)
    }

    fn item(&self) -> Item {
        let rotation = |angles: &Option<Vec<f64>>| match angles {
            Some(angles) => {
                Rotation::Angles(angles.iter().map(|angle| angle.to_radians()).collect())
            }
            None => Rotation::Free,
        };
        let item = Item::of(Ok(self.shape.clone()), self.count).name(self.name());
        let may_mirror = self.mirrored_angles.as_ref().is_none_or(|angles| !angles.is_empty());
        let item = item.rotation(rotation(&self.angles)).mirror(may_mirror);
        Item { mirrored_rotation: Some(rotation(&self.mirrored_angles)), ..item }
    }

    /// `None` if the item is not one of these.
    fn placed(&self, item: Placement) -> Option<Value> {
        let pose = item.pose();
        let degrees = match if item.is_mirrored() { &self.mirrored_angles } else { &self.angles } {
            Some(angles) => *angles.iter().find(|angle| angle.to_radians() == pose.angle())?,
            None => pose.angle().to_degrees(),
        };
        let mut transformation = json!({"rotation": degrees, "translation": [pose.x(), pose.y()]});
        if item.is_mirrored() {
            transformation["reflected"] = true.into();
        }
        (item.name()? == self.name())
            .then(|| json!({"item_id": self.id, "transformation": transformation}))
    }
}
