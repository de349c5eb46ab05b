//! The items to pack.

use std::collections::HashSet;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

use nonoverlap_runtime::Pose;
use nonoverlap_runtime::internal::Interrupt;

use super::Budget;
use super::atlas::Atlas;
use super::form::{Detail, Form, Place};
use crate::error::{Part, shortened};
use crate::figure::{FINE, Figure, fine_outline, mirrored};
use crate::model::Outline;
use crate::packing::Pattern;
use crate::point::Point;
use crate::threads::Threads;
use crate::{Item, PackError, Rotation};

/// The most tiles in the table of one body, and in those of all.
const TILES: f64 = 4096.0;
const ALL_TILES: f64 = 4e6;

/// What the copies of one [`Item`] share.
pub(super) struct Kind {
    /// The numbers of its items.
    pub(super) items: std::ops::Range<usize>,
    /// Places at the origin, at the angles to try.
    pub(super) stances: Vec<Place>,
    /// The same, while items that turn freely keep to their ticks.
    pub(super) ticked: Vec<Place>,
}

pub(crate) struct Stock {
    pub(super) forms: Vec<Form>,
    pub(super) kinds: Vec<Kind>,
    pub(super) atlas: Atlas,
    /// The kind of each item.
    pub(super) kind_of: Vec<usize>,
    pub(super) gap: f64,
    /// `None` stands for the gap.
    pub(super) margin: Option<f64>,
    /// The least thickness and the greatest radius of any item.
    pub(super) thinnest: f64,
    pub(super) radius: f64,
    pub(super) area: f64,
    /// Whether every item is a disc.
    pub(super) is_round: bool,
}

impl Stock {
    pub(crate) fn new(
        items: &[Item],
        gap: f64,
        margin: Option<f64>,
        threads: &Threads,
        budget: Budget,
    ) -> Result<Self, PackError> {
        let interrupt = budget.interrupt;
        let traced = threads.map(items, |item| patterns(item, interrupt));
        let traced = traced.into_iter().collect::<Result<Vec<_>, _>>()?;
        let thinnest = traced
            .iter()
            .flatten()
            .map(|(_, outline, _)| outline.thickness())
            .fold(f64::INFINITY, f64::min);
        let tiles = (ALL_TILES / items.len() as f64).clamp(64.0, TILES);
        let owners = traced
            .into_iter()
            .enumerate()
            .flat_map(|(kind, traced)| traced.into_iter().map(move |traced| (kind, traced)));
        let (owners, traced): (Vec<_>, Vec<_>) = owners.unzip();
        let rotations = Vec::from_iter(traced.iter().map(|traced| traced.2));
        let forms = threads.map(traced, |(pattern, outline, rotation)| {
            (!interrupt.is_due())
                .then(|| Form::new(pattern, outline, rotation, [thinnest, gap], tiles))
        });
        let forms = forms.into_iter().collect::<Option<Vec<_>>>().ok_or(PackError::NOT_FOUND)?;
        let atlas = Atlas::new(&forms, &rotations, gap, budget.work(threads));

        let (mut kinds, mut kind_of, mut area) = (Vec::new(), Vec::new(), 0.0);
        for (number, (form, kind)) in forms.iter().zip(owners).enumerate() {
            if kind == kinds.len() {
                let first = kind_of.len();
                kind_of.resize(first + items[kind].count, kind);
                kinds.push(Kind {
                    items: first..kind_of.len(),
                    stances: Vec::new(),
                    ticked: Vec::new(),
                });
                area += form.area * items[kind].count as f64;
            }
            let stance = |angle| Place {
                form: number,
                tick: atlas.tick(form, angle),
                ..form.stance(angle, Detail::Fine)
            };
            let stances = Vec::from_iter(form.angles(rotations[number]).into_iter().map(stance));
            let ticks = (0..atlas.ticks)
                .map(|tick| stance(form.zero + TAU * tick as f64 / atlas.ticks as f64));
            kinds[kind].ticked.extend(if form.turns && atlas.ticks > 0 {
                ticks.collect()
            } else {
                stances.clone()
            });
            kinds[kind].stances.extend(stances);
        }
        let radius = forms.iter().map(|form| form.radius).fold(0.0, f64::max);
        let is_round = forms.iter().all(|form| form.body(Detail::Rough).disc.is_some());
        Ok(Self { is_round, forms, kinds, atlas, kind_of, gap, margin, thinnest, radius, area })
    }

    pub(super) fn len(&self) -> usize {
        self.kind_of.len()
    }

    pub(super) fn margin(&self) -> f64 {
        self.margin.unwrap_or(self.gap)
    }

    pub(super) fn kind(&self, item: usize) -> &Kind {
        &self.kinds[self.kind_of[item]]
    }

    #[inline]
    pub(super) fn form(&self, place: &Place) -> &Form {
        &self.forms[place.form]
    }

    /// A place after a step along x, y and, if the item turns, the arc of its [arm](Form::arm).
    #[inline]
    pub(super) fn stepped(&self, place: &Place, [x, y, arc]: [f64; 3]) -> Place {
        let (form, at) = (self.form(place), place.at + Point::new(x, y));
        match arc != 0.0 {
            true => Place {
                at,
                form: place.form,
                ..form.stance(place.angle + arc / form.arm(), Detail::Rough)
            },
            false => place.moved_to(at),
        }
    }

    /// The pose of the item's own shape.
    pub(super) fn pose(&self, place: &Place) -> Pose {
        let form = self.form(place);
        let origin = place.at - form.centroid.turned(place.heading);
        let is_wound = form.turns && place.angle.abs() > PI;
        let angle = if is_wound { (place.angle + PI).rem_euclid(TAU) - PI } else { place.angle };
        Pose::new(origin.x, origin.y, angle)
    }

    /// What a message calls an item.
    pub(super) fn name(&self, kind: &Kind) -> String {
        let pattern = &self.form(&kind.stances[0]).pattern;
        pattern.name.clone().unwrap_or_else(|| shortened(&pattern.given))
    }
}

/// An item's shape, and its mirror image if it may take that, each with its outline and its angles.
fn patterns<'a>(
    item: &'a Item,
    interrupt: Interrupt,
) -> Result<Vec<(Pattern, Outline, &'a Rotation)>, PackError> {
    let (given, rotation) =
        (item.shape.clone()?, item.rotation.as_ref().unwrap_or(&Rotation::Fixed));
    let outline = fine_outline(&given, Part::Item, interrupt)?;
    let mut shapes = vec![(given.clone(), outline.clone(), rotation)];
    let mirrored_rotation = item.mirrored_rotation.as_ref().unwrap_or(rotation);
    if item.may_mirror == Some(true) && !is_its_own_image(&outline, [rotation, mirrored_rotation]) {
        shapes.push((mirrored(&given)?, outline.mirrored(), mirrored_rotation));
    }
    let pattern = |(index, (shape, outline, rotation)): (usize, (_, Outline, _))| {
        let (given, name, figure) =
            (given.clone(), item.name.clone(), Figure::traced(shape, outline.clone()));
        (Pattern { given, is_mirrored: index == 1, figure, name }, outline, rotation)
    };
    Ok(shapes.into_iter().enumerate().map(pattern).collect())
}

/// Whether a mirrored copy is plainly one that turning gives too, so that none need be turned over.
fn is_its_own_image(outline: &Outline, [rotation, mirrored_rotation]: [&Rotation; 2]) -> bool {
    let listed = |rotation: &Rotation| match rotation {
        Rotation::Fixed => Some(vec![0.0]),
        Rotation::Angles(angles) => Some(angles.clone()),
        Rotation::Free => None,
    };
    let key = |angle: f64| ((angle / TAU * 1e9).round() as i64).rem_euclid(1_000_000_000);
    let allowed =
        listed(rotation).map(|angles| HashSet::<i64>::from_iter(angles.into_iter().map(key)));
    let is_allowed = |turn: f64| match (&allowed, listed(mirrored_rotation)) {
        (Some(allowed), Some(angles)) => {
            angles.iter().all(|angle| allowed.contains(&key(angle + turn)))
        }
        (allowed, _) => allowed.is_none(),
    };
    let (outline, tolerance) =
        (outline.clone().shifted(-outline.centroid()), 4.0 * FINE * outline.thickness());
    let mut turns = [0.0, FRAC_PI_2, PI, -FRAC_PI_2].into_iter().filter(|&turn| is_allowed(turn));
    turns.any(|turn| {
        let heading = Point::heading(turn);
        outline.passes(
            outline.points().map(|point| Point::new(point.x, -point.y).turned_back(heading)),
            tolerance,
        )
    })
}
