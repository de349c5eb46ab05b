//! One look at a batch in a run with planes.
//!
//! The certificates are those of a run without. But each half of a box is trimmed by the box's planes
//! before the look, and what the look proves is kept as planes of its own.

mod band;
mod free;
mod overlap;
mod trim;

use std::ops::Range;

pub(crate) use self::band::{Band, diagonal};
use self::free::{Contacts, Survivor, Tip, is_past_tip};
use self::overlap::Witnessed;
use super::Search;
use super::batch::Batch;
use super::step::Step;
use crate::Kind;
use crate::contact::Role;
use crate::paver::Aim;
use crate::paver::tree::Tree;
use crate::paving::Planes;
use crate::paving::planes::{Region, Zoom};

/// A box takes up its parent's planes too, if its own leave this share of the parent's doubt.
const SLOW: f64 = 0.6;

/// The buffers that only a run with planes needs.
#[derive(Default)]
pub(super) struct Planar<'t> {
    /// One for each look.
    findings: Vec<Finding>,
    survivors: Vec<Survivor<'t>>,
    /// One for each survivor.
    tips: Vec<Tip>,
}

/// What a look has proven, in its frame.
struct Finding {
    /// The number in the batch of the box that this one is a part of.
    parent: usize,
    survivors: Range<usize>,
    free: Region,
    /// Witnesses of the searched shape and of the other, where a second contact is.
    second: [Option<[f64; 2]>; 2],
    overlap: Witnessed,
}

impl<'t> Step<'t> {
    pub(super) fn look_with_planes(
        &mut self,
        search: &'t Search,
        searched: Role,
        batch: &Batch<'t>,
    ) {
        let band = if let Aim::Band(band) = search.problem.aim { Some(band) } else { None };
        self.find_free_planes(searched, batch, band.is_some());
        self.find_overlap_planes(search, searched);
        let findings = self.planar.findings.drain(..);
        for (index, (look, finding)) in self.looks.iter_mut().zip(findings).enumerate() {
            let Some(poses) = look.poses else { continue };
            let zoom = Zoom::from_frame(look.frame.centre, look.frame.radius, poses);
            let overlap = finding.overlap.best().within(&zoom);
            let mut planes = Planes::new(overlap, finding.free.within(&zoom));
            let parent = &batch.boxes[finding.parent];
            if poses.volume() * planes.share(Kind::Undecided) > SLOW * parent.volume {
                planes = planes.or(&batch.planes[finding.parent].within(parent.poses, poses));
            }
            let cells = &self.planar.survivors[finding.survivors];
            if planes.kind() != Kind::Undecided
                || band.is_some_and(|band| band.holds(look, cells, &planes))
            {
                self.tiles.add(poses, &planes);
                continue;
            }
            look.too_thin &= planes.share(Kind::Overlap) < planes.share(Kind::Undecided);
            let found = self.probe.found(index);
            look.hand_on(
                search,
                searched,
                found,
                Some(&planes),
                &mut self.sorted,
                &mut self.outbox,
            );
        }
    }

    /// Begins the looks at the box of number `parent`.
    pub(super) fn split_and_trim(
        &mut self,
        tree: &Tree,
        batch: &Batch<'t>,
        parent: usize,
        trims: bool,
    ) {
        let (open, planes) = (&batch.boxes[parent], &batch.planes[parent]);
        let Some(parts) = open.parts() else { return self.tiles.add(open.poses, planes) };
        for (part, halves) in parts {
            if let Some(rest) = trim::trim(planes, open.poses, part, trims, &mut self.tiles) {
                self.begin(tree, rest, None, batch.candidates(parent), halves);
                self.planar.findings.push(Finding {
                    parent,
                    survivors: 0..0,
                    free: Region::Nothing,
                    second: [None; 2],
                    overlap: Witnessed::default(),
                });
            }
        }
    }

    fn find_free_planes(&mut self, searched: Role, batch: &Batch, is_band: bool) {
        let Self { probe, looks, tiles, planar: Planar { findings, survivors, tips }, .. } = self;
        survivors.clear();
        tips.clear();
        for (index, (look, finding)) in looks.iter_mut().zip(findings).enumerate() {
            probe.rule_out(index, is_past_tip);
            let (found, start) = (probe.found(index), survivors.len());
            look.note(found);
            for (number, node) in found.survivors() {
                let touch = found.touch(number);
                let bluntness = if is_band {
                    let (theirs, radius) = found.outer(number);
                    band::bluntness(theirs, radius)
                        .min(band::bluntness(node.cell.outer, node.cell.rect.radius))
                } else {
                    1.0
                };
                survivors.push(Survivor { node, face: touch.face, depth: touch.depth, bluntness });
                tips.push(Tip::new(&touch, found.corner(number)));
            }
            finding.survivors = start..survivors.len();
            let (cells, tips) = (&survivors[start..], &tips[start..]);
            if cells.is_empty() {
                tiles.free.extend(look.poses.take());
            } else {
                let share = batch.planes[finding.parent].share(Kind::Undecided);
                (finding.free, finding.second) =
                    Contacts { cells, tips, frame: &look.frame, searched }.beyond(share);
            }
        }
    }

    fn find_overlap_planes(&mut self, search: &Search, searched: Role) {
        let Self { looks, witnesses, planar: Planar { findings, .. }, .. } = self;
        for (which, from) in [searched, searched.other()].into_iter().enumerate() {
            for (index, look) in looks.iter().enumerate() {
                if let Some(point) = if from == searched { look.witness() } else { look.corner } {
                    witnesses.add(index, point, &look.frame);
                }
            }
            let firsts = witnesses.len();
            for (index, finding) in findings.iter().enumerate() {
                if let Some(point) = finding.second[which] {
                    witnesses.add(index, point, &looks[index].frame);
                }
            }
            for (number, (index, hold)) in witnesses.hold(search, from).enumerate() {
                findings[index].overlap.add(Region::all(hold.sure.map(Into::into)));
                if number < firsts {
                    looks[index].note_hold(&hold, from == searched);
                }
            }
        }
    }
}
