//! A paving baked into bytes that firmware can keep in flash.

#[cfg(feature = "std")]
mod bake;
mod error;
#[cfg(feature = "std")]
mod fit;
mod format;
#[cfg(feature = "std")]
mod grid;
#[cfg(feature = "std")]
mod planar;
#[cfg(feature = "std")]
mod prune;
#[cfg(feature = "std")]
mod single;
mod slabs;

use core::f64::consts::TAU;
use core::fmt;

use nonoverlap_arithmetic::{Arithmetic, Interval, Real};

pub use self::error::TableError;
use self::format::{Axis, BOXES, DEEPEST, HEADER, MAGIC, Node, PLANES, checksum, word};
use crate::{Kind, Pose, PoseBox};

/// A baked paving, read in place. It answers a pose in bounded time, with no allocator.
///
/// `Paving::bake` makes the bytes. A verdict is as much a proof as the paving's was: what the
/// table's coarser grid loses is undecided.
///
/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// use nonoverlap::{Kind, Pair, Pose, Table};
///
/// let disc = nonoverlap::parse("x^2 + y^2 <= 1")?;
/// let bytes = Pair::new(&disc, &disc).paver().run()?.bake(1024)?;
/// let table = Table::new(&bytes)?;
/// assert_eq!(table.kind_at(Pose::new(1.9_f32, 1.9, 0.0)), Some(Kind::Free));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Table<'a> {
    axes: [Axis; 3],
    undecided: f32,
    has_planes: bool,
    nodes: &'a [u8],
}

impl<'a> Table<'a> {
    /// Checks the bytes, which need no alignment. In a `static`, that is done as the program builds.
    ///
    /// # Errors
    ///
    /// If the bytes are not a table, are of a newer version, or have been cut short or changed.
    pub const fn new(bytes: &'a [u8]) -> Result<Self, TableError> {
        if word(bytes, 0) != MAGIC {
            return Err(TableError::NotATable);
        }
        let Some((header, nodes)) = bytes.split_at_checked(HEADER) else {
            return Err(TableError::Length);
        };
        if !matches!(word(header, 1), BOXES | PLANES) {
            return Err(TableError::Version);
        }
        if word(header, 3) as u64 != bytes.len() as u64 {
            return Err(TableError::Length);
        }
        let axes = [Axis::read(header, 4), Axis::read(header, 6), Axis::read(header, 8)];
        let sensible = axes[0].is_sensible() && axes[1].is_sensible() && axes[2].is_sensible();
        if word(header, 2) != checksum(bytes) || !sensible {
            return Err(TableError::Damaged);
        }
        let (undecided, has_planes) = (f32::from_bits(word(header, 10)), word(header, 1) == PLANES);
        Ok(Self { axes, undecided, has_planes, nodes })
    }

    /// What is proven of a pose, or `None` if it is outside the domain or not finite.
    ///
    /// The angle wraps by whole turns.
    pub fn kind_at<T: Real>(&self, pose: Pose<T>) -> Option<Kind> {
        let [x, y, angle] = self.axes;
        if !(x.range().contains(pose.x()) && y.range().contains(pose.y())) {
            return None;
        }
        let angles = wrapped(pose.angle(), angle.range())?;
        if !angle.range().encloses(angles) {
            return Some(Kind::Undecided);
        }
        let place = |axis: Axis, value: T| axis.place(value.to_f64() as f32);
        let mut places = [place(x, pose.x()), place(y, pose.y()), place(angle, angles.lo())];
        let last = place(angle, angles.hi());
        if self.has_planes {
            return slabs::look_up(self.nodes, places, last).or(Some(Kind::Undecided));
        }
        // The bits from the first in which the wrapped angle's two ends differ are not known.
        let mut known = (places[2] ^ last).leading_zeros();
        let mut index = 0;
        for _ in 0..DEEPEST {
            let Some(node) = Node::read(self.nodes, index) else { break };
            let Some(left) = known.checked_sub(node.bits[2].into()) else { break };
            match node.descend(&mut places) {
                Ok(kind) => return Some(kind),
                Err(child) => (index, known) = (child, left),
            }
        }
        Some(Kind::Undecided)
    }

    /// The poses that the table covers: the paving's domain, rounded inward.
    pub fn domain(&self) -> PoseBox<f32> {
        PoseBox { sides: self.axes.map(Axis::range) }
    }

    /// The share of the domain that is undecided.
    pub fn undecided_share(&self) -> f32 {
        self.undecided
    }
}

/// Encloses an angle that differs from this one by whole turns, if that may lie in `range`.
fn wrapped<T: Real>(angle: T, range: Interval<T>) -> Option<Interval<T>> {
    let given = Interval::new(angle, angle)?;
    if range.contains(angle) {
        return Some(given);
    }
    // Adding and taking away this number rounds to a whole one, or leaves one that was whole.
    let (turns, shift) = ((range.mid() - angle) / T::of(TAU), T::of(1.0) / T::EPSILON);
    let whole = Interval::point((turns.abs() + shift) - shift);
    let change = whole * Interval::constant(TAU, const { TAU.next_up() });
    let angles = if turns < T::ZERO { given - change } else { given + change };
    angles.intersect(range).map(|_| angles)
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Table")
            .field("domain", &self.domain())
            .field("undecided_share", &self.undecided)
            .field("bytes", &(HEADER + self.nodes.len()))
            .finish()
    }
}
