//! How deep one body is in another at a fixed angle between them, for every offset, in one look-up.

use super::body::{Body, Contact, Frame, Reach};
use super::edges::Edges;
use super::field::Field;
use super::nofit;
use super::outline::Outline;
use crate::point::{Bounds, Point};

/// The signed distance to the edge of the offsets that overlap, in the frame of the body that stays.
#[derive(Debug)]
pub(crate) struct Chart(Field);

impl Chart {
    /// `None` if rounding has spoilt the polygons.
    ///
    /// Both bodies are worn down by about `wear`, so that a place that fits exactly has an area. The
    /// table has so many tiles, and reaches `rim` past the offsets that overlap.
    pub(crate) fn new(
        [moving, fixed]: [&Body; 2],
        heading: Point,
        wear: f64,
        rim: f64,
        tiles: f64,
    ) -> Option<Self> {
        let mut opposite = moving.outline.worn(wear, 1);
        opposite.loops.iter_mut().flatten().for_each(|point| *point = -point.turned(heading));
        let worn = fixed.outline.worn(wear, 2);
        let [ours, theirs] = [&opposite, &worn].map(|outline| Bounds::around(outline.points()));
        let bounds = Bounds { low: ours.low + theirs.low, high: ours.high + theirs.high };

        let is_true = |points: &Vec<Point>| {
            let (frame, origin) = (
                Frame { at: points[0], heading },
                Frame { at: Point::default(), heading: Point::new(1.0, 0.0) },
            );
            let reach = Reach {
                distance: -40.0 * wear - 3.0 * (moving.error + fixed.error),
                skin: 0.0,
                tolerance: 0.0,
            };
            let mut is_free = true;
            moving.contacts(frame, (fixed, origin), reach, |_| is_free = false);
            is_free
        };
        let loops = nofit::sum(&opposite, &worn).loops.into_iter().filter(is_true);
        let outline = Outline { loops: loops.collect() }.simplified(wear / 2.0);
        let is_whole =
            outline.area() > 0.0 && Bounds::around(outline.points()).padded(wear).holds(bounds);
        is_whole.then(|| Self(Field::new(Edges::new(&outline), bounds.padded(rim), tiles)))
    }

    /// The one contact that stands for the pair, if it is within reach. At a glance it is a rough one.
    #[inline(always)]
    pub(crate) fn contact<const GLANCE: bool>(
        &self,
        at: Point,
        fixed: Frame,
        reach: Reach,
    ) -> Option<Contact> {
        let offset = (at - fixed.at).turned_back(fixed.heading);
        let reading =
            self.0.read(offset, |reading| GLANCE || reach.is_met_by(reading, reach.distance))?;
        let depth = reach.distance - reading.distance;
        (depth > -reach.skin).then(|| Contact {
            depth,
            normal: reading.gradient.turned(fixed.heading),
            point: at,
        })
    }
}
