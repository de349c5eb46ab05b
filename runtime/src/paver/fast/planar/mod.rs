//! One look at a batch in a run with planes.
//!
//! The certificates are those of a run without. But each half of a box is trimmed by the box's planes
//! before the look, and what the look proves is kept as planes of its own.

mod band;
mod free;
mod overlap;
mod trim;

pub(crate) use self::band::{Band, diagonal};
use self::free::{Contacts, Tip, is_past_tip};
use self::overlap::Witnessed;
use super::Search;
use super::batch::Batch;
use super::step::Step;
use crate::contact::Role;
use crate::paver::Aim;
use crate::paver::tree::Tree;
use crate::paving::Planes;
use crate::paving::planes::{Region, Zoom};
use crate::{Kind, PoseBox};

/// A box takes up its parent's planes too, if its own leave this share of the parent's doubt.
const SLOW: f64 = 0.6;

/// The buffers that only a run with planes needs.
#[derive(Default)]
pub(super) struct Planar {
    /// One for each look.
    findings: Vec<Finding>,
    /// One for each survivor.
    tips: Vec<Tip>,
}

/// What a look has proven, in its frame.
struct Finding {
    /// The number in the batch of the box that this one is a part of.
    parent: usize,
    free: Region,
    /// Witnesses of the searched shape and of the other, where a second contact is.
    second: [Option<[f64; 2]>; 2],
    overlap: Witnessed,
}

impl<'t> Step<'t> {
    pub(super) fn run_with_planes(
        &mut self,
        search: &'t Search,
        batch: &Batch<'t>,
        left: &mut Vec<Batch<'t>>,
    ) {
        let (problem, searched) = (search.problem, batch.searched);
        let band = if let Aim::Band(band) = problem.aim { Some(band) } else { None };
        self.split_and_trim(search.tree(searched), batch, band.is_none(), left);
        self.find_free_planes(search, batch);
        self.find_overlap_planes(search, searched);
        for (look, finding) in self.looks.iter_mut().zip(&self.planar.findings) {
            let Some(poses) = look.poses else { continue };
            let zoom = Zoom::from_frame(look.frame.centre, look.frame.radius, poses);
            let overlap = finding.overlap.best().within(&zoom);
            let mut planes = Planes::new(overlap, finding.free.within(&zoom));
            let parent = &batch.boxes[finding.parent];
            if poses.volume() * planes.share(Kind::Undecided) > SLOW * parent.volume {
                planes = planes.or(&batch.planes[finding.parent].within(parent.poses, poses));
            }
            let cells = &self.survivors[look.survivors.clone()];
            if planes.kind() != Kind::Undecided
                || band.is_some_and(|band| band.holds(look, cells, &planes))
            {
                self.tiles.add(poses, &planes);
                continue;
            }
            look.too_thin &= planes.share(Kind::Overlap) < planes.share(Kind::Undecided);
            look.hand_on(search, searched, &look.frame, &self.survivors, Some(&planes), left);
        }
        if let Some(band) = band {
            left.iter_mut().flat_map(|batch| &mut batch.boxes).for_each(|open| band.plan(open));
        }
    }

    fn split_and_trim(
        &mut self,
        tree: &Tree,
        batch: &Batch<'t>,
        trims: bool,
        left: &mut Vec<Batch<'t>>,
    ) {
        self.planar.findings.clear();
        for (parent, (open, planes)) in batch.boxes.iter().zip(&batch.planes).enumerate() {
            if !open.chosen {
                batch.pass_on(parent, left);
                continue;
            }
            let parts: &[PoseBox] = match open.split.map(|axis| open.poses.halves(axis)) {
                None => &[open.poses],
                Some(Some([first, second])) => &[first, second],
                Some(None) => {
                    self.tiles.add(open.poses, planes);
                    continue;
                }
            };
            let (mut kept, mut count) = ([open.poses; 2], 0);
            for &part in parts {
                if let Some(rest) = trim::trim(planes, open.poses, part, trims, &mut self.tiles) {
                    (kept[count], count) = (rest, count + 1);
                    let (free, overlap) = (Region::Nothing, Witnessed::default());
                    self.planar.findings.push(Finding { parent, free, second: [None; 2], overlap });
                }
            }
            self.begin_all(tree, &kept[..count], &batch.candidates[open.candidates.clone()]);
        }
    }

    fn find_free_planes(&mut self, search: &Search, batch: &Batch) {
        let Self { probe, looks, frames, pairs, survivors, tiles, planar, .. } = self;
        let Planar { findings, tips } = planar;
        survivors.clear();
        tips.clear();
        probe.touch(
            search,
            batch.searched,
            pairs,
            |&(index, node)| (&node.cell, &frames[index]),
            |&(index, node), touch, outer| {
                let corner = outer.corner();
                if !corner.is_some_and(is_past_tip) {
                    looks[index].note(node, &touch, survivors);
                    tips.push(Tip::new(&touch, corner));
                }
            },
        );
        for (look, finding) in looks.iter_mut().zip(findings) {
            let (cells, tips) = (&survivors[look.survivors.clone()], &tips[look.survivors.clone()]);
            if cells.is_empty() {
                tiles.free.extend(look.poses.take());
            } else {
                let share = batch.planes[finding.parent].share(Kind::Undecided);
                (finding.free, finding.second) =
                    Contacts { cells, tips, frame: &look.frame, searched: batch.searched }
                        .beyond(share);
            }
        }
    }

    fn find_overlap_planes(&mut self, search: &Search, searched: Role) {
        let Self { probe, looks, frames, witnesses, planar: Planar { findings, .. }, .. } = self;
        for (which, from) in [searched, searched.other()].into_iter().enumerate() {
            witnesses.clear();
            witnesses.extend(looks.iter().enumerate().filter_map(|(index, look)| {
                Some((index, if from == searched { look.witness()? } else { look.corner? }))
            }));
            let mut firsts = witnesses.len();
            let seconds = findings.iter().map(|finding| finding.second[which]).enumerate();
            witnesses.extend(seconds.filter_map(|(index, point)| Some((index, point?))));
            probe.hold(search, from, witnesses, frames, |index, hold| {
                findings[index].overlap.add(Region::all(hold.sure.map(Into::into)));
                if firsts > 0 {
                    firsts -= 1;
                    looks[index].note_hold(&hold, from == searched);
                }
            });
        }
    }
}
