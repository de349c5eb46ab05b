//! Seeded numbers, intervals and models, rich in awkward cases.

use std::f64::consts::{FRAC_PI_2, PI};

use nonoverlap_arithmetic::{Interval, Linear, Real};

pub struct Samples(fastrand::Rng);

impl Samples {
    pub fn new() -> Self {
        Self(fastrand::Rng::with_seed(1788))
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.usize(..choices.len())]
    }

    /// A number from −1 to 1.
    pub fn unit(&mut self) -> f64 {
        self.0.f64() * 2.0 - 1.0
    }

    /// A binary exponent, from that of the least subnormal to that of the largest number.
    fn exponent<T: Real>(&mut self) -> i32 {
        let least = (T::TINY * T::EPSILON).to_f64().log2() as i32;
        self.0.i32(least..T::MAX.to_f64().log2().round() as i32)
    }

    /// A finite number.
    pub fn number<T: Real>(&mut self) -> T {
        let (tiny, most) = (T::TINY.to_f64(), T::MAX.to_f64());
        let size = match self.0.u8(..10) {
            0 => self.pick(&[0.0, 0.0, 0.5, 1.0, 1.0, 2.0, 3.0, FRAC_PI_2, PI]),
            1 => self.pick(&[tiny * T::EPSILON.to_f64(), tiny, tiny.sqrt(), most.sqrt(), most]),
            2 => (1.0 + self.0.f64()) * f64::from(self.exponent::<T>()).exp2(),
            3 => (self.unit() * 25.0).exp(),
            4 => self.unit() * most.ln() * 1.1,
            5 | 6 => self.unit() * 8.0,
            _ => self.unit() * 1.5,
        };
        T::nearest(size.min(most) * self.pick(&[-1.0, 1.0]))
    }

    pub fn interval<T: Real>(&mut self) -> Interval<T> {
        let first: T = self.number();
        let second = match self.0.u8(..10) {
            0 => first,
            1 => first.next_up(),
            2 => self.pick(&[-T::INFINITY, T::INFINITY]),
            3..6 => first + first * T::of(self.unit().powi(5)),
            6 if self.0.u8(..4) == 0 => return Interval::entire(),
            _ => self.number(),
        };
        Interval::new(first.min(second), first.max(second)).unwrap()
    }

    /// A finite number in `range`, often at an end or at zero.
    pub fn within<T: Real>(&mut self, range: Interval<T>) -> T {
        let (lo, hi) = (range.lo().max(-T::MAX), range.hi().min(T::MAX));
        let share = T::of(self.0.f64());
        let (between, any) = (lo * share + hi * (T::of(1.0) - share), self.number());
        self.pick(&[lo, hi, T::ZERO, any, any, between, between, between]).max(lo).min(hi)
    }

    /// A model whose parts have so few bits that [`Self::value`] is exact.
    pub fn model<T: Real>(&mut self) -> Linear<T> {
        let exponent = match self.0.u8(..6) {
            0 => self.exponent::<T>().max(T::TINY.to_f64().log2() as i32 + 20),
            _ => self.0.i32(-3..5),
        };
        let scale = f64::from(exponent).exp2();
        let (fine, wide) = (self.0.i32(0..38), self.0.i32(0..4));
        let step = scale * f64::from(-8 - self.pick(&[fine, wide])).exp2();
        let mut part = |most: i32, step: f64| match self.0.u8(..8) {
            0 => T::ZERO,
            _ => T::nearest(f64::from(self.0.i32(-most..=most)) * step),
        };
        let centre = part(1 << 20, scale / f64::from(1 << 20));
        let (slopes, error) = ([part(256, step), part(256, step)], part(32, step).abs());
        let mut model = Linear { range: Interval::entire(), centre, slopes, error };
        let bounds = model.bounds();
        let cut = Interval::point(self.within(bounds)).hull(Interval::point(centre));
        model.range = self.pick(&[model.range, bounds, bounds, cut]);
        // A plane that is not finite says nothing.
        if self.0.u8(..30) == 0 {
            model.error = self.pick(&[T::INFINITY, T::of(f64::NAN)]);
        }
        model
    }

    /// A point of the square [−1, 1]², in eighths.
    pub fn delta(&mut self) -> [f64; 2] {
        [0; 2].map(|_| (f64::from(self.0.i32(-11..=11)) / 8.0).clamp(-1.0, 1.0))
    }

    /// A value that `model` allows at `delta`, if one is found.
    pub fn value<T: Real>(&mut self, model: Linear<T>, delta: [f64; 2]) -> Option<f64> {
        let value = match model.error < T::INFINITY {
            true => height(model, delta) + model.error.to_f64() * self.pick(&[-1.0, 0.0, 1.0]),
            false => self.within(model.range).to_f64(),
        };
        (value.is_finite() && model.range.cast().contains(value)).then_some(value)
    }
}

/// The height of a model's plane.
pub fn height<T: Real>(model: Linear<T>, delta: [f64; 2]) -> f64 {
    let [a, b] = model.slopes.map(T::to_f64);
    model.centre.to_f64() + (a * delta[0] + b * delta[1])
}
