//! A chart for each two forms at each angle between them, made when it is first needed.
//!
//! A look-up in a chart costs a twentieth of a pair's contacts. There can only be charts for a few
//! angles, so those are *ticks*: whole parts of a turn, from an angle that each form has for its own.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use super::form::{Detail, Form, Place};
use super::scene::GIVE;
use crate::Rotation;
use crate::model::Chart;
use crate::point::Point;

/// The most ticks in a turn: for listed angles, and for items that turn freely.
const MOST_TICKS: usize = 360;
const FREE_TICKS: usize = 24;

/// The share of a search's work that may go to charts.
const SHARE: f64 = 0.3;

/// About the work that a chart takes for each corner of its two forms, and for each tile.
const CORNER_WORK: f64 = 150.0;
const TILE_WORK: f64 = 12.0;

/// The least and the most tiles of a chart, and the most of all charts.
const TILES: [f64; 2] = [256.0, 1024.0];
const ALL_TILES: f64 = 12e6;

#[derive(Default)]
pub(super) struct Atlas {
    /// The ticks in a turn. It is zero if charts would cost more than they save.
    pub(super) ticks: usize,
    tiles: f64,
    gap: f64,
    charts: Vec<OnceLock<Option<Box<Chart>>>>,
}

impl Atlas {
    /// For these forms and their angles, in a search that will do about so much work.
    pub(super) fn new(forms: &[Form], rotations: &[&Rotation], gap: f64, work: f64) -> Self {
        let listed = rotations.iter().zip(forms).flat_map(|(rotation, form)| match rotation {
            Rotation::Angles(angles) => {
                Vec::from_iter(angles.iter().map(|angle| angle - form.zero))
            }
            _ => Vec::new(),
        });
        let listed = Vec::from_iter(listed);
        let are_whole = |&ticks: &usize| listed.iter().all(|&angle| tick(angle, ticks).is_some());
        let Some(least) = (1..=MOST_TICKS).find(are_whole) else { return Self::default() };
        let choices = match forms.iter().any(|form| form.turns) {
            true => Vec::from_iter(
                (1..=FREE_TICKS.max(4 * least))
                    .rev()
                    .filter(|ticks| ticks % 4 == 0 && ticks % least == 0),
            ),
            false => vec![least],
        };
        let corners = forms
            .iter()
            .map(|form| form.body(Detail::Rough).outline.points().count())
            .sum::<usize>();
        let (pairs, corners) =
            (forms.len() * (forms.len() + 1) / 2, 2.0 * corners as f64 / forms.len() as f64);
        let afforded = |ticks: usize| {
            let count = (pairs * ticks) as f64;
            let tiles =
                ((SHARE * work / count - CORNER_WORK * corners) / TILE_WORK).min(ALL_TILES / count);
            let charts = || (0..pairs * ticks).map(|_| OnceLock::new()).collect();
            (tiles >= TILES[0]).then(|| Self {
                ticks,
                tiles: tiles.min(TILES[1]),
                gap,
                charts: charts(),
            })
        };
        choices.into_iter().find_map(afforded).unwrap_or_default()
    }

    /// The tick that a form is on at an angle, if it is on one.
    pub(super) fn tick(&self, form: &Form, angle: f64) -> Option<u16> {
        tick(angle - form.zero, self.ticks).filter(|_| self.ticks > 0)
    }

    /// The chart of the first place's form about the second's, whose number must not be greater.
    #[inline(always)]
    pub(super) fn chart(&self, forms: &[Form], [moving, fixed]: [&Place; 2]) -> Option<&Chart> {
        let (ours, theirs) = (usize::from(moving.tick?), usize::from(fixed.tick?));
        let ticks = if ours < theirs { ours + self.ticks } else { ours } - theirs;
        let slot =
            &self.charts[(moving.form * (moving.form + 1) / 2 + fixed.form) * self.ticks + ticks];
        slot.get_or_init(|| self.draw([&forms[moving.form], &forms[fixed.form]], ticks)).as_deref()
    }

    #[cold]
    fn draw(&self, forms @ [moving, fixed]: [&Form; 2], ticks: usize) -> Option<Box<Chart>> {
        let bodies = forms.map(|form| form.body(Detail::Rough));
        if bodies.iter().all(|body| body.disc.is_some()) {
            return None;
        }
        let heading =
            Point::heading(moving.zero - fixed.zero + TAU * ticks as f64 / self.ticks as f64);
        let (unit, rim) = (
            moving.thickness.min(fixed.thickness),
            self.gap + 0.1 * moving.thickness.max(fixed.thickness),
        );
        Chart::new(bodies, heading, GIVE / 4.0 * unit, rim, self.tiles).map(Box::new)
    }
}

fn tick(angle: f64, ticks: usize) -> Option<u16> {
    let count = angle / TAU * ticks as f64;
    ((count - count.round()).abs() < 1e-6).then(|| count.round().rem_euclid(ticks as f64) as u16)
}
