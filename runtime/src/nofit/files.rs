//! Writes a no-fit polygon as GeoJSON or DXF.

use std::io::{self, BufWriter, Write};

use nonoverlap_drawings::cut::{Contour, Place, Plan};
use serde_json::json;

use super::{NoFit, Polygon};

/// The version of what is added to GeoJSON's own fields.
const FORMAT: u32 = 1;

impl NoFit {
    /// Writes a FeatureCollection of two MultiPolygons, whose `properties.kind` is `inner` and
    /// `outer`. Numbers read back to the same bits. The output is buffered here.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_geojson(&self, out: impl Write) -> io::Result<()> {
        let out = &mut BufWriter::new(out);
        let [reference, moving] = self.shapes.each_ref().map(|text| json!(text));
        write!(
            out,
            "{{\"type\": \"FeatureCollection\", \"format\": {FORMAT},\n\
             \"reference\": {reference},\n\"moving\": {moving},\n\"features\": ["
        )?;
        for (start, kind, polygons) in [("", "inner", &self.inner), (",", "outer", &self.outer)] {
            let properties = json!({
                "kind": kind,
                "angle": self.angle,
                "tolerance": self.tolerance,
                "inside": self.is_inside,
                "complete": self.is_complete,
            });
            write!(
                out,
                "{start}\n{{\"type\": \"Feature\", \"properties\": {properties},\n\
                 \"geometry\": {{\"type\": \"MultiPolygon\", \"coordinates\": "
            )?;
            serde_json::to_writer(&mut *out, &Vec::from_iter(polygons.iter().map(closed)))?;
            write!(out, "}}}}")?;
        }
        writeln!(out, "]}}")?;
        out.flush()
    }

    /// Writes each ring as a closed polyline, on the layer `inner` or `outer`. One unit is a
    /// millimetre, and a number may be shortened by 2e-15 of its ring's largest.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_dxf(&self, out: impl Write) -> io::Result<()> {
        let mut plan = Plan::default();
        for (layer, polygons) in [("inner", &self.inner), ("outer", &self.outer)] {
            let rings = polygons.iter().flat_map(Polygon::rings).map(<[_]>::to_vec);
            plan.add_part(layer, &Contour::polygons(rings), Place::default());
        }
        plan.write_dxf(out)
    }
}

/// The rings, each with its first corner again at its end.
fn closed(polygon: &Polygon) -> Vec<Vec<[f64; 2]>> {
    polygon.rings().map(|ring| [ring, &ring[..1]].concat()).collect()
}
