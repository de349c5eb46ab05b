//! The shapes, which the build script and the firmware share. Lengths are in millimetres.

nonoverlap::overlap!(
    /// A round clamp with its jaw open to the right, and a post beside it.
    pub fixture: (40^2 <= x^2 + y^2 <= 55^2 && x <= 25) || (x - 70)^2 + (y - 45)^2 <= 8^2,
    /// A blade that turns about a point near one end.
    pub blade: -5 <= x <= 25 && abs(y) <= 3,
    /// All that lies within 1 mm of the blade.
    pub envelope: -6 <= x <= 26 && abs(y) <= 4,
    /// For the measurements.
    pub peanut: (x^2 + y^2)^2 - 2*x*y - 0.02 <= 0,
);
