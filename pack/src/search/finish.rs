//! From a layout that roughly fits to one that is tight and proven.

use std::sync::Arc;

use super::energy::{Rules, Scene};
use super::family::Family;
use super::room::Room;
use super::stock::{Kind, Stock};
use crate::Packing;
use crate::figure::Figure;
use crate::model::{Detail, Place};
use crate::packing::{Pattern, Placed};
use crate::threads::Threads;
use crate::verify::Asker;
use nonoverlap_runtime::internal::Interrupt;

/// The margins with which a proof is tried, in tolerances of the fine bodies.
const MARGINS: [f64; 4] = [4.0, 20.0, 100.0, 500.0];

#[derive(Clone)]
pub(super) struct Layout {
    pub(super) room: Arc<Room>,
    pub(super) places: Vec<Place>,
}

/// Keeps the best packing that is proven.
pub(super) struct Finisher<'a> {
    stock: &'a Stock,
    pub(super) family: Option<Family<'a>>,
    pub(super) interrupt: Interrupt<'a>,
    pub(super) threads: &'a Threads,
    /// A margin for rough layouts. It grows when they fit only by their roughness, as five unit
    /// discs do across a strip of width 10.
    caution: f64,
    /// The last layout that was proven, and the margin that it took.
    latest: Option<(Layout, f64)>,
    pub(super) best: Option<Packing>,
}

impl<'a> Finisher<'a> {
    pub(super) fn new(
        stock: &'a Stock,
        family: Option<Family<'a>>,
        interrupt: Interrupt<'a>,
        threads: &'a Threads,
    ) -> Self {
        Self { stock, family, interrupt, threads, caution: 0.0, latest: None, best: None }
    }

    pub(super) fn scene(&self, room: &'a Room, rules: Rules) -> Scene<'a> {
        Scene { stock: self.stock, room, rules, interrupt: self.interrupt }
    }

    /// Asks that rough bodies do not overlap.
    pub(super) fn rough(&self) -> Rules {
        let (detail, give) = (Detail::Rough, Detail::Rough.tolerance());
        Rules { detail, swell: give + self.caution, give }
    }

    /// Asks that fine bodies are a margin apart.
    fn fine(&self, margin: f64) -> Rules {
        let margin = margin * Detail::Fine.tolerance();
        Rules { detail: Detail::Fine, swell: 2.0 * margin, give: margin }
    }

    /// Takes the rough layout of a round, if it has one. Returns the least room that the layout fits
    /// in, if it is then proven in that room or a slightly larger one.
    pub(super) fn offer(&mut self, layout: Option<Layout>) -> Option<Arc<Room>> {
        self.caution *= 0.9;
        let mut layout = layout?;
        // The first tightening of a large layout is long and may be cut short, so it goes in stages.
        if self.best.is_none() && self.family.is_some() && self.certify(&layout) {
            layout = self.tighten(layout, self.rough(), 0.1, 0.03);
            self.certify(&layout);
        }
        let tight = self.tighten(layout, self.rough(), 0.004, 0.001);
        if self.certify(&tight) {
            return Some(tight.room);
        }
        self.caution = 2.0 * self.caution + Detail::Rough.tolerance();
        None
    }

    /// Takes up the slack in the last layout that was proven.
    pub(super) fn polish(&mut self) {
        if let (Some((layout, margin)), Some(_)) = (self.latest.take(), self.family) {
            let tight = self.tighten(layout, self.fine(margin), 0.002, 5e-5);
            if !self.prove(&tight) {
                self.certify(&tight);
            }
        }
    }

    /// Lowers the parameter by shares from `step` down to `least`, for as long as the layout fits.
    fn tighten(&self, mut layout: Layout, rules: Rules, mut step: f64, least: f64) -> Layout {
        let mut growth = 2.0;
        while step >= least && self.family.is_some() && !self.interrupt.is_due() {
            match self.resized(&layout, 1.0 - step).and_then(|smaller| self.fitted(smaller, rules))
            {
                Some(smaller) => (layout, step) = (smaller, (step * growth).min(0.25)),
                None => (step, growth) = (step / 2.0, 0.7),
            }
        }
        layout
    }

    fn fitted(&self, Layout { room, places }: Layout, rules: Rules) -> Option<Layout> {
        Some(Layout { places: self.scene(&room, rules).fit(places)?, room })
    }

    fn resized(&self, layout: &Layout, factor: f64) -> Option<Layout> {
        let room = self.family?.scaled(&layout.room, factor)?;
        Some(Layout { places: room.adopt(&layout.places, &layout.room), room: Arc::new(room) })
    }

    /// Loosens the container until the fine bodies fit, and raises their margin until that is proven.
    fn certify(&mut self, layout: &Layout) -> bool {
        let mut margins = MARGINS.into_iter().peekable();
        for factor in [1.002, 1.008, 1.03] {
            let mut looser = self.resized(layout, factor).unwrap_or_else(|| layout.clone());
            while let Some(&margin) = margins.peek()
                && let Some(fitted) = self.fitted(looser, self.fine(margin))
            {
                if self.prove(&fitted) {
                    self.latest = Some((fitted, margin));
                    return true;
                }
                looser = fitted;
                margins.next();
            }
            if self.family.is_none() {
                break;
            }
        }
        false
    }

    /// Whether the verifier accepts the layout, which is then kept if it is the best.
    fn prove(&mut self, Layout { room, places }: &Layout) -> bool {
        let stock = self.stock;
        let placed = |(item, place)| Placed {
            pattern: stock.kind_of[item],
            pose: stock.pose(item, place),
            sheet: 0,
        };
        let pattern = |kind: &Kind| Pattern {
            given: kind.figure.shape.clone(),
            is_mirrored: false,
            figure: kind.figure.clone(),
            name: None,
        };
        let packing = Packing {
            parameter: room.parameter,
            gap: stock.gap,
            patterns: stock.kinds.iter().map(pattern).collect(),
            items: places.iter().enumerate().map(placed).collect(),
            ..Packing::empty(Figure::new(room.shape.clone()))
        };
        let proven = packing.prove(Asker::Search, self.threads, self.interrupt).is_ok();
        if proven && self.best.as_ref().is_none_or(|best| packing.parameter < best.parameter) {
            self.best = Some(packing);
        }
        proven
    }
}
