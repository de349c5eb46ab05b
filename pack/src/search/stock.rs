//! The items to pack.

use std::f64::consts::{PI, TAU};

use super::random::Random;
use crate::error::Part;
use crate::figure::{Figure, fine_outline};
use crate::model::{Body, Place};
use crate::point::{Disc, Point};
use crate::threads::Threads;
use crate::{PackError, Rotation};
use nonoverlap_runtime::internal::Interrupt;
use nonoverlap_runtime::{ParsedShape, Pose};

/// What all the items of one shape share.
pub(super) struct Kind {
    pub(super) figure: Figure,
    /// Its origin is the shape's centroid, so that turning it hardly moves it.
    pub(super) body: Body,
    centroid: Point,
    pub(super) area: f64,
}

pub(crate) struct Stock {
    pub(super) kinds: Vec<Kind>,
    /// The kind of each item.
    pub(super) kind_of: Vec<usize>,
    pub(super) rotation: Rotation,
    pub(super) gap: f64,
    /// The least thickness of any item.
    pub(super) thinnest: f64,
    pub(super) area: f64,
}

impl Stock {
    pub(crate) fn new(
        items: &[(ParsedShape, usize)],
        rotation: Rotation,
        gap: f64,
        threads: &Threads,
        interrupt: Interrupt,
    ) -> Result<Self, PackError> {
        let kind_of: Vec<usize> = items
            .iter()
            .enumerate()
            .flat_map(|(kind, item)| std::iter::repeat_n(kind, item.1))
            .collect();
        let kinds = threads.map(items, |item| Kind::new(&item.0, interrupt));
        let kinds = kinds.into_iter().collect::<Result<Vec<_>, _>>()?;
        let thinnest = kinds.iter().map(|kind| kind.body.thickness).fold(f64::INFINITY, f64::min);
        let area = kind_of.iter().map(|&kind| kinds[kind].area).sum();
        Ok(Self { kinds, kind_of, rotation, gap, thinnest, area })
    }

    pub(super) fn len(&self) -> usize {
        self.kind_of.len()
    }

    pub(super) fn kind(&self, item: usize) -> &Kind {
        &self.kinds[self.kind_of[item]]
    }

    pub(super) fn body(&self, item: usize) -> &Body {
        &self.kind(item).body
    }

    /// A disc that holds the item.
    pub(super) fn disc(&self, item: usize, place: &Place) -> Disc {
        Disc { centre: place.at, radius: self.body(item).radius }
    }

    pub(super) fn turns_freely(&self) -> bool {
        self.rotation == Rotation::Free
    }

    /// One of the angles that an item may take.
    pub(super) fn angle(&self, random: &mut Random) -> f64 {
        match &self.rotation {
            Rotation::Fixed => 0.0,
            Rotation::Angles(angles) => angles[random.below(angles.len())],
            Rotation::Free => random.angle(),
        }
    }

    /// The pose of the item's own shape.
    pub(super) fn pose(&self, item: usize, place: &Place) -> Pose {
        let origin = place.at - self.kind(item).centroid.turned(place.heading);
        let angle =
            if self.turns_freely() { (place.angle + PI).rem_euclid(TAU) - PI } else { place.angle };
        Pose::new(origin.x, origin.y, angle)
    }
}

impl Kind {
    fn new(shape: &ParsedShape, interrupt: Interrupt) -> Result<Self, PackError> {
        let outline = fine_outline(shape, Part::Item, interrupt)?;
        let (area, centroid) = (outline.area(), outline.centroid());
        Ok(Self {
            figure: Figure::traced(shape.clone(), outline.clone()),
            body: Body::item(&outline.shifted(-centroid)),
            centroid,
            area,
        })
    }
}
