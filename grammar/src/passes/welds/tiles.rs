//! The pieces of a union as loops of edges: outlines, and what lines and circles bound beside them.

use std::collections::BTreeMap;

use num_traits::{Signed, Zero};

use super::frames::Frames;
use crate::condition::{Atom, Boundary, Condition};
use crate::graph::{Graph, Id};
use crate::number::{self, Rational};
use crate::outline::weld::Stroke;
use crate::outline::{Arc, Coordinate, Course, Edge};

/// More half-planes than this make no tile. No verdict rests on the number.
const MOST_SIDES: usize = 64;

/// A set that lies within the union wherever `rest` holds, and so do its closed strokes.
pub(super) struct Tile {
    pub strokes: Vec<Stroke>,
    /// Whether it is the points from which a ray crosses the strokes an even number of times.
    pub is_outside: bool,
    pub rest: Vec<Condition>,
    /// The number of the piece that it is a part of.
    pub piece: usize,
    pub is_outline: bool,
}

pub(super) struct Tiler<'a> {
    pub graph: &'a mut Graph,
    room: usize,
    frames: Frames,
    /// By their frames.
    tiles: BTreeMap<usize, Vec<Tile>>,
    /// For each frame, half the side of a square about its origin that holds its outlines well.
    reaches: BTreeMap<usize, f64>,
}

/// The a, b and c of a·u + b·v + c <= 0, whether it holds at zero, and its place in a chain.
struct Side([Rational; 3], bool, usize);

/// The parts of an intersection, or else the condition alone.
fn conjuncts(piece: &Condition) -> &[Condition] {
    match piece {
        Condition::All(parts) => parts,
        _ => std::slice::from_ref(piece),
    }
}

fn without(parts: &[Condition], is_used: impl Fn(usize) -> bool) -> Vec<Condition> {
    (0..parts.len()).filter(|place| !is_used(*place)).map(|place| parts[place].clone()).collect()
}

fn atoms(parts: &[Condition]) -> impl Iterator<Item = (usize, Atom)> {
    parts.iter().enumerate().filter_map(|(place, part)| match part {
        Condition::Atom(atom) => Some((place, *atom)),
        _ => None,
    })
}

impl<'a> Tiler<'a> {
    /// `room` is how many edges and conditions may be copied.
    pub fn new(graph: &'a mut Graph, room: usize) -> Self {
        Self {
            graph,
            room,
            frames: Frames::default(),
            tiles: BTreeMap::new(),
            reaches: BTreeMap::new(),
        }
    }

    pub fn spend(&mut self, count: usize) -> Option<()> {
        self.room = self.room.checked_sub(count)?;
        Some(())
    }

    /// The tiles of a union's pieces, in sets that share a frame, after the point of that frame.
    pub fn tiles(&mut self, pieces: &[Condition]) -> Vec<([Id; 2], Vec<Tile>)> {
        (self.frames, self.reaches) = Default::default();
        for (piece, parts) in pieces.iter().map(conjuncts).enumerate() {
            atoms(parts).for_each(|(place, atom)| _ = self.outline(atom, piece, parts, place));
        }
        if self.reaches.is_empty() {
            return Vec::new();
        }
        self.any_side(pieces, pieces.len(), &[], 0);
        for (piece, parts) in pieces.iter().map(conjuncts).enumerate() {
            if parts.len() > 1 {
                self.all_sides(piece, parts);
            }
            for (place, part) in parts.iter().enumerate() {
                match part {
                    Condition::Atom(atom) => self.circle(*atom, piece, parts, place),
                    Condition::Any(inner) => self.any_side(inner, piece, parts, place),
                    Condition::All(_) => {}
                }
            }
        }
        let tiles = std::mem::take(&mut self.tiles).into_iter();
        tiles.map(|(frame, tiles)| (self.frames.point(frame), tiles)).collect()
    }

    fn add(&mut self, frame: usize, tile: Tile) {
        if self.spend(tile.strokes.len() + tile.rest.len()).is_some() {
            self.tiles.entry(frame).or_default().push(tile);
        }
    }

    fn outline(
        &mut self,
        atom: Atom,
        piece: usize,
        parts: &[Condition],
        place: usize,
    ) -> Option<()> {
        let (figure, point, is_outside) = atom.outline(self.graph)?;
        let loops = &self.graph.figure(figure).loops;
        let loops = (loops.iter().map(Vec::len).sum::<usize>() + parts.len() <= self.room)
            .then(|| loops.clone())?;
        let (frame, map) = self.frames.place(point, self.graph);
        let strokes = map.strokes(&loops, !is_outside, self.graph)?;
        let numbers = strokes.iter().flat_map(|stroke| stroke.edge.numbers());
        let reach = self.reaches.entry(frame).or_default();
        *reach = numbers.fold(*reach, |reach, number| reach.max(4.0 * number.range().magnitude()));
        let rest = without(parts, |other| other == place);
        self.add(frame, Tile { strokes, is_outside, rest, piece, is_outline: true });
        Some(())
    }

    /// A disc or its outside, as four quarters, if its radius is rational.
    fn circle(&mut self, atom: Atom, piece: usize, parts: &[Condition], place: usize) {
        for (frame, [a, b, c, d]) in self.frames.forms(atom.value, self.graph) {
            if d.is_zero() || parts.len() > self.room {
                continue;
            }
            let [x, y] = [a, b].map(|slope| slope / (&d * number::integer(-2)));
            let radius = number::square_root(&(&x * &x + &y * &y - c / &d));
            let Some(r) = radius.filter(Signed::is_positive) else { continue };
            let ends =
                [[&x + &r, y.clone()], [x.clone(), &y + &r], [&x - &r, y.clone()], [x, y - &r]]
                    .map(|end| end.map(|number| Coordinate::of(number, self.graph)));
            let radii = [Coordinate::of(r, self.graph); 2];
            let arc = Arc {
                radii,
                degrees: Coordinate::ZERO,
                is_large: false,
                is_counter_clockwise: true,
            };
            let quarter = |from: usize| {
                let edge = Edge { course: Course::Arc(arc.into()), to: ends[(from + 1) % 4] };
                Stroke::new(ends[from], edge, atom.boundary == Boundary::Included)
            };
            let (strokes, rest) =
                ((0..4).map(quarter).collect(), without(parts, |other| other == place));
            self.add(
                frame,
                Tile { strokes, is_outside: d.is_negative(), rest, piece, is_outline: false },
            );
        }
    }

    /// The half-planes among some parts, by their frames.
    fn sides(&mut self, parts: &[Condition]) -> BTreeMap<usize, Vec<Side>> {
        let mut sides = BTreeMap::<usize, Vec<Side>>::new();
        for (place, atom) in atoms(parts) {
            for (frame, [a, b, c, d]) in self.frames.forms(atom.value, self.graph) {
                if d.is_zero() && !(a.is_zero() && b.is_zero()) {
                    let side = Side([a, b, c], atom.boundary == Boundary::Included, place);
                    sides.entry(frame).or_default().push(side);
                }
            }
        }
        sides.retain(|frame, sides| sides.len() <= MOST_SIDES && self.reaches.contains_key(frame));
        sides
    }

    /// The part of the frame's square that is in all of a piece's half-planes.
    fn all_sides(&mut self, piece: usize, parts: &[Condition]) {
        for (frame, mut sides) in self.sides(parts) {
            // The ends of a side lie on other sides.
            let is_closed = sides.iter().all(|side| side.1);
            sides.iter_mut().for_each(|side| side.1 = is_closed);
            let rest = without(parts, |place| sides.iter().any(|side| side.2 == place));
            if let Some(strokes) = self.polygon(frame, &sides) {
                self.add(
                    frame,
                    Tile { strokes, is_outside: false, rest, piece, is_outline: false },
                );
            }
        }
    }

    /// The part of the frame's square that is in any of the half-planes among `choices`, which
    /// stand at `place` in a piece's parts.
    fn any_side(&mut self, choices: &[Condition], piece: usize, parts: &[Condition], place: usize) {
        for (frame, mut sides) in self.sides(choices) {
            sides.iter_mut().for_each(|side| side.0 = side.0.each_ref().map(|number| -number));
            if let Some((square, hole)) = self.polygon(frame, &[]).zip(self.polygon(frame, &sides))
            {
                let (strokes, rest) =
                    ([square, hole].concat(), without(parts, |other| other == place));
                self.add(
                    frame,
                    Tile { strokes, is_outside: false, rest, piece, is_outline: false },
                );
            }
        }
    }

    /// The frame's square, cut down to the half-planes. Its own sides are not closed.
    fn polygon(&mut self, frame: usize, sides: &[Side]) -> Option<Vec<Stroke>> {
        let reach = Rational::from_float(self.reaches[&frame].max(1.0).ceil())?;
        let corner = |signs: [i32; 2]| (signs.map(|sign| number::integer(sign) * &reach), false);
        // Each corner, and whether the side that leaves it is closed.
        let mut corners = Vec::from([[-1, -1], [1, -1], [1, 1], [-1, 1]].map(corner));
        for Side([a, b, c], is_closed, _) in sides {
            let heights = Vec::from_iter(corners.iter().map(|([x, y], _)| a * x + b * y + c));
            let mut kept = Vec::new();
            for (index, (from, was_closed)) in corners.iter().enumerate() {
                let next = (index + 1) % corners.len();
                let (to, low, high) = (&corners[next].0, &heights[index], &heights[next]);
                kept.extend((!low.is_positive()).then(|| (from.clone(), *was_closed)));
                if low.is_positive() != high.is_positive() {
                    let at = [0, 1].map(|i| (&from[i] * high - &to[i] * low) / (high - low));
                    kept.push((at, if high.is_positive() { *is_closed } else { *was_closed }));
                }
            }
            // Of corners that coincide, the last has the side that leaves them.
            kept.reverse();
            kept.dedup_by(|a, b| a.0 == b.0);
            kept.reverse();
            if kept.len() > 1 && kept[0].0 == kept[kept.len() - 1].0 {
                kept.pop();
            }
            corners = kept;
        }
        let ends = Vec::from_iter(
            corners
                .iter()
                .map(|(at, _)| at.clone().map(|number| Coordinate::of(number, self.graph))),
        );
        let stroke = |index: usize| {
            let edge = Edge { course: Course::Line, to: ends[(index + 1) % ends.len()] };
            Stroke::new(ends[index], edge, corners[index].1)
        };
        Some((0..ends.len()).map(stroke).collect())
    }
}
