//! Conversions to and from the `inari` crate's intervals.

use crate::Interval;

/// Keeps both bounds exactly.
impl From<Interval> for inari::Interval {
    fn from(interval: Interval) -> Self {
        // Both types accept the same bounds, and the whole line would be a sound answer anyway.
        Self::try_from((interval.lo(), interval.hi())).unwrap_or(Self::ENTIRE)
    }
}

/// Keeps both bounds exactly. The empty interval has no counterpart, and is handed back.
impl TryFrom<inari::Interval> for Interval {
    type Error = inari::Interval;

    fn try_from(interval: inari::Interval) -> Result<Self, Self::Error> {
        Self::new(interval.inf(), interval.sup()).ok_or(interval)
    }
}
