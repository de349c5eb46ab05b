//! What the queries ask of a shape, and the boxes that they ask it about.

use nonoverlap_arithmetic::{Cuts, Formula, Interval, Real, Rect};

/// A box of the plane.
pub type Region<T> = [Interval<T>; 2];

/// The kernels that queries run, behind one pointer so that the searches are compiled once.
pub trait Kernel<T: Real> {
    fn cuts(&self, rect: Rect<T>) -> Cuts<T>;
    /// Encloses the shape's level, by plain evaluation.
    fn level(&self, rect: Rect<T>) -> Interval<T>;
}

/// The half-planes around and inside a shape within one rectangle.
#[inline(never)]
pub fn cuts<T: Real>(shape: &impl Formula, rect: Rect<T>) -> Cuts<T> {
    shape.evaluate(rect.coordinates())
}

impl<T: Real, F: Formula> Kernel<T> for F {
    fn cuts(&self, rect: Rect<T>) -> Cuts<T> {
        cuts(self, rect)
    }

    fn level(&self, rect: Rect<T>) -> Interval<T> {
        self.evaluate([rect.side(0), rect.side(1)])
    }
}

impl<T: Real> dyn Kernel<T> + '_ {
    /// Whether the rectangle is proven to lie in the shape.
    #[inline]
    pub fn holds(&self, rect: Rect<T>) -> bool {
        self.level(rect).hi() <= T::ZERO
    }

    /// Whether the rectangle is proven to miss the shape.
    #[inline]
    pub fn misses(&self, rect: Rect<T>) -> bool {
        self.level(rect).lo() > T::ZERO
    }
}

/// The rectangle that is one point.
pub fn point<T: Real>(centre: [T; 2]) -> Rect<T> {
    Rect { centre, radius: [T::ZERO; 2] }
}

/// A rectangle that holds the region and `margin` more on every side, or about that.
#[inline]
pub fn padded<T: Real>(region: Region<T>, margin: T) -> Rect<T> {
    let Rect { centre, radius } = Rect::around(region);
    Rect { centre, radius: radius.map(|radius| radius + margin) }
}

/// The part of a region within a rectangle.
#[inline]
pub fn clipped<T: Real>([x, y]: Region<T>, rect: Rect<T>) -> Option<Region<T>> {
    Some([x.intersect(rect.side(0))?, y.intersect(rect.side(1))?])
}
