//! The patch over one meeting of pieces.

use std::collections::BTreeMap;

use nonoverlap_arithmetic::Interval;

use super::meeting::Meeting;
use super::{Coverer, Piece, size};
use crate::BinaryOperator::Sub;
use crate::condition::{Atom, Boundary, Condition};
use crate::graph::Node;
use crate::locality::{Region, is_finite};
use crate::number::Rational;

/// A patch that is cut down to a box keeps this share of its place's size on every side.
const MARGIN: f64 = 0.5;
/// A patch that is harder to meet than this is dropped. No verdict rests on either number.
const MOST_GUESSES: usize = 200;

impl Coverer<'_> {
    /// `None` if the pieces leave some side uncovered, or the patch has no area or misses the corner.
    pub(super) fn patch(&mut self, meeting: &Meeting, pieces: &[Piece]) -> Option<Condition> {
        (meeting.members.len() > 1).then_some(())?;
        let sizes = meeting.members.iter().map(|member| size(&pieces[*member].condition));
        self.spend(sizes.sum())?;
        if let [first, second] = meeting.members[..] {
            // Two pieces that exclude each other, as those of `xor` do, have no seam between them.
            let both = Condition::all([first, second].map(|member| {
                let under =
                    |signs: &Vec<i8>| self.under(&pieces[member].condition, &meeting.curves, signs);
                Condition::any(meeting.signs.iter().map(under))
            }));
            self.may_have_area(&both, &mut { MOST_GUESSES }).then_some(())?;
        }
        let mut cases: Vec<Vec<Condition>> = Vec::new();
        for signs in &meeting.signs {
            let members = meeting.members.iter().map(|member| &pieces[*member].condition);
            let rests = members.map(|piece| self.under(piece, &meeting.curves, signs));
            let rests: Vec<Condition> = rests.filter(|rest| *rest != Condition::NEVER).collect();
            (!rests.is_empty()).then_some(())?;
            // A case that has all the choices of another asks for nothing more.
            let is_within =
                |few: &[Condition], many: &[Condition]| few.iter().all(|one| many.contains(one));
            if !cases.iter().any(|known| is_within(known, &rests)) {
                cases.retain(|known| !is_within(&rests, known));
                cases.push(rests);
            }
        }
        let patch = Condition::all(cases.into_iter().map(Condition::any));
        meeting.corner.is_none_or(|at| self.allows(&patch, at)).then_some(())?;
        self.may_have_area(&patch, &mut { MOST_GUESSES }).then(|| self.boxed(patch, meeting.place))
    }

    /// Whether some choice of sides meets the condition, and is found within so many guesses and
    /// the effort that is left.
    fn may_have_area(&mut self, condition: &Condition, guesses: &mut usize) -> bool {
        let parts = match condition {
            Condition::Any(parts) => {
                return parts.iter().any(|part| self.may_have_area(part, guesses));
            }
            Condition::All(parts) => parts,
            Condition::Atom(_) => return true,
        };
        let side = |part: &Condition| match part {
            Condition::Atom(atom) => self.curves.known_side(atom.value),
            _ => None,
        };
        let forced: BTreeMap<usize, i8> =
            parts.iter().filter_map(side).map(|side| (side.curve, -side.sign)).collect();
        if *guesses == 0 || self.spend(size(condition)).is_none() {
            *guesses = 0;
            return false;
        }
        *guesses -= 1;
        if !forced.is_empty() {
            let (curves, signs): (Vec<usize>, Vec<i8>) = forced.into_iter().unzip();
            return self.may_have_area(&self.under(condition, &curves, &signs), guesses);
        }
        let mut unions = parts.iter().enumerate();
        let Some((at, Condition::Any(choices))) =
            unions.find(|(_, part)| matches!(part, Condition::Any(_)))
        else {
            return true;
        };
        choices.iter().any(|choice| {
            let others = parts[..at].iter().chain(&parts[at + 1..]);
            *guesses > 0
                && self.may_have_area(&Condition::all(others.chain([choice]).cloned()), guesses)
        })
    }

    /// What is enough for the condition to hold, at the points where the curves have these signs.
    fn under(&self, condition: &Condition, curves: &[usize], signs: &[i8]) -> Condition {
        condition.map(&mut |atom| {
            let sign = self.curves.known_side(atom.value).and_then(|side| {
                curves.binary_search(&side.curve).ok().map(|index| side.sign * signs[index])
            });
            match (sign, atom.boundary) {
                (None, _) => Condition::Atom(atom),
                (Some(-1), _) | (Some(0), Boundary::Included) => Condition::ALWAYS,
                (Some(0), Boundary::IncludedIfNegative(value)) => {
                    Condition::Atom(Atom { value, boundary: Boundary::Excluded })
                }
                _ => Condition::NEVER,
            }
        })
    }

    /// The patch within a box around its place, less the sides that hold all over that box, if that
    /// makes it shorter.
    fn boxed(&mut self, patch: Condition, place: Region) -> Condition {
        let margin = MARGIN * place[0].width().max(place[1].width());
        let near = place.map(|side| side + Interval::between(-margin, margin));
        let (Condition::All(parts), true) = (&patch, is_finite(&near)) else { return patch };
        let holds_all_over = |part: &&Condition| {
            let Condition::Atom(atom) = part else { return false };
            self.curves.known_side(atom.value).is_some_and(|side| {
                self.curves[side.curve].line.is_some_and(|[a, b, c]| {
                    let level = a * near[0] + b * near[1] + c;
                    if side.sign > 0 { level.hi() < 0.0 } else { level.lo() > 0.0 }
                })
            })
        };
        let mut kept: Vec<Condition> =
            parts.iter().filter(|part| !holds_all_over(part)).cloned().collect();
        if kept.len() + 4 >= parts.len() {
            return patch;
        }
        for (axis, side) in near.into_iter().enumerate() {
            let input = self.graph.insert(Node::Input(axis));
            let [lo, hi] = [side.lo(), side.hi()]
                .map(|end| self.graph.rational(Rational::from_float(end).expect("it is finite")));
            for (low, high) in [(lo, input), (input, hi)] {
                kept.push(Condition::Atom(Atom::closed(self.graph.binary(Sub, low, high))));
            }
        }
        Condition::all(kept)
    }
}
