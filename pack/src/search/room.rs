//! The container, at one value of its parameter.

use std::sync::OnceLock;

use super::random::Random;
use super::stock::Stock;
use crate::error::Part;
use crate::figure::{bounds, whole};
use crate::model::{Body, Detail, Outline, Place};
use crate::point::{Bounds, Point};
use crate::{PackError, UNHURRIED};
use nonoverlap_runtime::ParsedShape;
use nonoverlap_runtime::internal::Interrupt;

pub(super) struct Room {
    pub(super) shape: ParsedShape,
    pub(super) parameter: Option<f64>,
    pub(super) area: f64,
    /// A tight box around the container, and a proven one.
    bounds: Bounds,
    limits: Bounds,
    thinnest: f64,
    rough: Body,
    fine: OnceLock<Body>,
}

impl Room {
    pub(super) fn new(
        shape: ParsedShape,
        parameter: Option<f64>,
        stock: &Stock,
        interrupt: Interrupt,
    ) -> Result<Self, PackError> {
        let (limits, thinnest) = (bounds(&shape, Part::Container)?, stock.thinnest);
        let tolerance = tolerance(limits, thinnest, Detail::Rough) / 4.0;
        let outline = whole(
            Outline::of(&shape, limits, tolerance, interrupt),
            &shape,
            Part::Container,
            interrupt,
        )?;
        let (area, bounds) = (outline.area(), Bounds::around(outline.points()));
        let rough = Body::wall(outline, thinnest, tolerance);
        Ok(Self { shape, parameter, area, bounds, limits, thinnest, rough, fine: OnceLock::new() })
    }

    pub(super) fn wall(&self, detail: Detail) -> &Body {
        if detail == Detail::Rough {
            return &self.rough;
        }
        self.fine.get_or_init(|| {
            let tolerance = tolerance(self.limits, self.thinnest, detail);
            Body::wall(
                Outline::of(&self.shape, self.limits, tolerance, UNHURRIED),
                self.thinnest,
                tolerance,
            )
        })
    }

    /// Where no item would be.
    pub(super) fn corner(&self) -> Point {
        self.bounds.low
    }

    /// A point in the container, unless it fills very little of its box.
    pub(super) fn sample(&self, random: &mut Random) -> Point {
        let mut draw = || self.bounds.at(Point::new(random.share(), random.share()));
        let inside = (0..200).map(|_| draw()).find(|&point| self.rough.distance(point) > 0.0);
        inside.unwrap_or_else(draw)
    }

    /// A layout of another room, stretched as its box is to this one's.
    pub(super) fn adopt(&self, places: &[Place], from: &Self) -> Vec<Place> {
        places
            .iter()
            .map(|place| Place { at: self.bounds.at(from.bounds.share(place.at)), ..*place })
            .collect()
    }
}

/// A container that dwarfs its items is not followed as closely as they are.
fn tolerance(limits: Bounds, thinnest: f64, detail: Detail) -> f64 {
    let size = limits.size().x.min(limits.size().y);
    detail.tolerance() * thinnest.max(size * 1e-3).min(size)
}
