//! The space that the items have: a container, or sheets side by side of which the last is cut short.

use std::sync::{Arc, OnceLock};

use nonoverlap_runtime::ParsedShape;
use nonoverlap_runtime::internal::Interrupt;

use super::form::{Detail, Place, ROUGH};
use super::stock::Stock;
use crate::PackError;
use crate::error::Part;
use crate::figure::{FINE, Figure, bounds, whole};
use crate::model::{Body, Outline};
use crate::point::{Bounds, Point};
use crate::random::Random;

/// Items at their places in a room.
#[derive(Clone)]
pub(super) struct Layout {
    pub(super) room: Room,
    pub(super) places: Vec<Place>,
}

#[derive(Clone)]
pub(super) struct Room {
    pub(super) sheet: Arc<Sheet>,
    /// What is minimised: the container's parameter, or the length of the sheets in use.
    pub(super) size: f64,
    pub(super) sheets: usize,
    /// The x on the last sheet that items stay short of, unless they have all of it.
    pub(super) cut: Option<f64>,
}

/// One container.
pub(super) struct Sheet {
    shape: ParsedShape,
    pub(super) area: f64,
    /// A tight box around it, and a proven one.
    pub(super) bounds: Bounds,
    limits: Bounds,
    /// How far along x each sheet is from the last: so far that their items never meet.
    pitch: f64,
    thinnest: f64,
    /// A container that fills its box needs no wall.
    rough: Option<Body>,
    fine: OnceLock<(Figure, Option<Body>)>,
}

impl Sheet {
    pub(super) fn new(
        shape: ParsedShape,
        stock: &Stock,
        interrupt: Interrupt,
    ) -> Result<Arc<Self>, PackError> {
        let (limits, thinnest) = (bounds(&shape, Part::Container)?, stock.thinnest);
        let tolerance = ROUGH / 4.0 * detail(limits, thinnest);
        let outline = whole(
            Outline::of(&shape, limits, tolerance, interrupt),
            &shape,
            Part::Container,
            interrupt,
        )?;
        let (area, bounds) = (outline.area(), Bounds::around(outline.points()));
        let Point { x: width, y: height } = bounds.size();
        let (pitch, fine) = (width + 4.0 * (stock.radius + stock.gap), OnceLock::new());
        let is_box = area >= width * height * (1.0 - 1e-12) && outline.points().count() == 4;
        let rough = match is_box {
            true => fine.set((Figure::traced(shape.clone(), outline), None)).ok().and(None),
            false => Some(Body::wall(outline, thinnest, tolerance)),
        };
        Ok(Arc::new(Self { shape, area, bounds, limits, pitch, thinnest, rough, fine }))
    }

    /// All that lies outside it, unless that is the outside of its box.
    #[inline]
    pub(super) fn wall(&self, detail: Detail, interrupt: Interrupt) -> Option<&Body> {
        let rough = self.rough.as_ref();
        if detail == Detail::Rough { rough } else { self.fine(interrupt).1.as_ref().or(rough) }
    }

    pub(super) fn figure(&self, interrupt: Interrupt) -> Figure {
        self.fine(interrupt).0.clone()
    }

    /// What an interrupt cuts short here is never used, as no proof follows it.
    fn fine(&self, interrupt: Interrupt) -> &(Figure, Option<Body>) {
        self.fine.get_or_init(|| {
            let tolerance = FINE * detail(self.limits, self.thinnest);
            let outline = Outline::of(&self.shape, self.limits, tolerance, interrupt);
            let is_whole = outline.area() > 0.0 && !interrupt.is_due();
            let wall = is_whole.then(|| Body::wall(outline.clone(), self.thinnest, tolerance));
            (Figure::traced(self.shape.clone(), outline), wall)
        })
    }
}

/// The size of the detail that matters. A container that dwarfs its items is not followed as closely
/// as they are.
fn detail(limits: Bounds, thinnest: f64) -> f64 {
    let size = limits.size().x.min(limits.size().y);
    thinnest.max(size * 1e-2).min(size)
}

impl Room {
    /// So many whole sheets.
    pub(super) fn new(sheet: Arc<Sheet>, sheets: usize) -> Self {
        Self { size: sheet.bounds.size().x * sheets as f64, sheet, sheets, cut: None }
    }

    /// The same sheets, to this length in all.
    pub(super) fn cut_to(&self, size: f64) -> Self {
        let (sheet, bounds) = (self.sheet.clone(), self.sheet.bounds);
        let sheets = (size / bounds.size().x).ceil().max(1.0);
        let cut = bounds.low.x + size - (sheets - 1.0) * bounds.size().x;
        Self { sheet, size, sheets: sheets as usize, cut: Some(cut) }
    }

    /// The sheet that a point is on or nearest to.
    #[inline]
    pub(super) fn sheet_at(&self, point: Point) -> usize {
        match self.sheets {
            1 => 0,
            sheets => (((point.x - self.sheet.bounds.middle().x) / self.sheet.pitch + 0.5)
                as usize)
                .min(sheets - 1),
        }
    }

    /// Where a sheet has its origin.
    #[inline]
    pub(super) fn origin(&self, sheet: usize) -> Point {
        Point::new(self.sheet.pitch * sheet as f64, 0.0)
    }

    /// The box around what may be used of a sheet.
    #[inline]
    pub(super) fn bounds_of(&self, sheet: usize) -> Bounds {
        let (Bounds { low, mut high }, origin) = (self.sheet.bounds, self.origin(sheet));
        high.x = self.cut.filter(|_| sheet + 1 == self.sheets).unwrap_or(high.x);
        Bounds { low: low + origin, high: high + origin }
    }

    /// The box around all sheets.
    pub(super) fn bounds(&self) -> Bounds {
        Bounds { low: self.sheet.bounds.low, high: self.bounds_of(self.sheets - 1).high }
    }

    /// A stance at a random point of the room, unless that fills very little of its box.
    #[inline]
    pub(super) fn sample(&self, stance: &Place, margin: f64, random: &mut Random) -> Place {
        let sheet = if self.sheets == 1 { 0 } else { random.below(self.sheets) };
        // It reaches a little past the edges, so that places along them are likely.
        let range = self.bounds_of(sheet).padded(-margin).room_for(stance.extent);
        let wider = range.padded(0.1 * stance.extent.size().x.min(stance.extent.size().y));
        let mut draw = || range.nearest(wider.at(Point::new(random.share(), random.share())));
        let is_inside = |&point: &Point| {
            self.sheet
                .rough
                .as_ref()
                .is_none_or(|wall| wall.distance(point - self.origin(sheet)) > 0.0)
        };
        stance.moved_to((0..50).map(|_| draw()).find(is_inside).unwrap_or_else(draw))
    }
}

impl Layout {
    /// The layout in another room, stretched as each sheet's box is. Items whose sheet is gone are
    /// put anywhere.
    pub(super) fn moved_to(&self, room: Room, random: &mut Random) -> Self {
        let moved = |place: &Place| match self.room.sheet_at(place.at) {
            sheet if sheet >= room.sheets => room.sample(place, 0.0, random),
            sheet => {
                place.moved_to(room.bounds_of(sheet).at(self.room.bounds_of(sheet).share(place.at)))
            }
        };
        Self { places: self.places.iter().map(moved).collect(), room }
    }

    /// The same places, on no more of the sheets than they use.
    pub(super) fn trimmed(mut self) -> Self {
        let Some(last) =
            self.places.iter().max_by(|a, b| a.bounds().high.x.total_cmp(&b.bounds().high.x))
        else {
            return self;
        };
        let (sheet, width) = (self.room.sheet_at(last.at), self.room.sheet.bounds.size().x);
        let used =
            (last.bounds().high.x - self.room.bounds_of(sheet).low.x).min(width * (1.0 - 1e-9));
        self.room = self.room.cut_to(width * sheet as f64 + used);
        self
    }
}
