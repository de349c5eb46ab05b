//! A packing as outlines for a cutter.

use nonoverlap_runtime::{Cutting, Error, Pose};

use crate::Packing;
use crate::point::Bounds;

/// The space between two sheets, as a share of the width of one.
const SPACE: f64 = 0.1;

impl Packing {
    /// Adds the sheets, side by side along x, and each item on the layer of its name.
    ///
    /// Returns the [error](Cutting::error) of the items' outlines, which is 0 if none was traced.
    ///
    /// The first sheet is where the container is. Items with no name are `item 0`, `item 1` and so
    /// on, by their shapes.
    ///
    /// # Errors
    ///
    /// If a shape is not proven to be bounded, or a pose is not finite.
    pub fn add_to(&self, cutting: &mut Cutting) -> Result<f64, Error> {
        let pitch = self.pitch();
        let mut poses = vec![Vec::new(); self.patterns.len()];
        for item in &self.items {
            let pose = Pose::new(
                item.pose.x() + pitch * item.sheet as f64,
                item.pose.y(),
                item.pose.angle(),
            );
            poses[item.pattern].push((pose, self.patterns[item.pattern].is_mirrored));
        }
        for (number, tally) in self.tallies().into_iter().enumerate() {
            let pattern = &self.patterns[tally.patterns[0]];
            let name = pattern.name.clone().unwrap_or_else(|| format!("item {number}"));
            let poses = tally.patterns.iter().flat_map(|&pattern| poses[pattern].iter().copied());
            cutting.add_parts(&name, &pattern.given, poses)?;
        }
        let error = cutting.error();
        let sheets = (0..self.sheets).map(|sheet| Pose::new(pitch * sheet as f64, 0.0, 0.0));
        cutting.add_sheets(self.container(), sheets)?;
        Ok(error)
    }

    /// How far each sheet is from the last: a round number, by which a sheet is easily moved back.
    fn pitch(&self) -> f64 {
        let bounds = self.container.outline().map(|outline| Bounds::around(outline.points()));
        let least = bounds.map_or(1.0, |bounds| bounds.size().x) * (1.0 + SPACE);
        format!("{least:.1e}").parse().unwrap_or(least)
    }
}
