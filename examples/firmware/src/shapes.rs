//! The shapes, which the build script and the firmware share. Lengths are in millimetres.

nonoverlap::overlap!(
    /// A round clamp with its jaw open to the right, and a post beside it.
    pub fixture: path("M24 32 L33 44 A55 55 0 1 1 33 -44 L24 -32 A40 40 0 1 0 24 32 Z
                       M78 45 a8 8 0 0 1 -16 0 a8 8 0 0 1 16 0 Z"),
    /// A blade that turns about a point near one end.
    pub blade: -5 <= x <= 25 && abs(y) <= 3,
    /// All that lies within 1 mm of the blade.
    pub envelope: -6 <= x <= 26 && abs(y) <= 4,
    /// For the measurements.
    pub peanut: (x^2 + y^2)^2 - 2*x*y - 0.02 <= 0,
    /// For the measurement of a shape whose bounds are not constants.
    pub disc(r): x^2 + y^2 <= r^2,
);
