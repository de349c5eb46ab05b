//! Every operator, beside an independent version of it.

use nonoverlap_arithmetic::operators::*;
use nonoverlap_arithmetic::{Arithmetic, Far, Gradient, Interval, Lanes, Linear, Operand, Real};

/// An operator in `f64`, within an ulp or so. It is NaN where the operator is undefined.
pub type Reference = fn(f64, f64) -> f64;

/// Something to do with each operator.
pub trait Visitor {
    fn visit(&mut self, name: &'static str, operator: impl Binary + 'static, reference: Reference);
}

pub fn visit_all(visitor: &mut impl Visitor) {
    macro_rules! unary {
        ($($operator:expr => $function:expr,)*) => {$(
            visitor.visit(stringify!($operator), OfFirst($operator), |x, _| {
                let function: fn(f64) -> f64 = $function;
                function(x)
            });
        )*};
    }
    fn only(defined: bool, value: f64) -> f64 {
        if defined { value } else { f64::NAN }
    }
    unary! {
        Identity => |x| x,
        Neg => |x| -x,
        Abs => f64::abs,
        Square => |x| x * x,
        Scale(3.0, 3.0) => |x| 3.0 * x,
        Scale(-0.75, -0.7) => |x| -0.7 * x,
        Scale(0.7, 0.75) => |x| 0.7 * x,
        Scale(1e50, 1e50) => |x| 1e50 * x,
        Scale(-1e-9, 1e-9) => |x| 1e-9 * x,
        Recip => |x| only(x != 0.0, 1.0 / x),
        Sqrt => f64::sqrt,
        Cbrt => f64::cbrt,
        Powi(0) => |_| 1.0,
        Powi(1) => |x| x,
        Powi(2) => |x| x * x,
        Powi(3) => |x| x.powf(3.0),
        Powi(4) => |x| x.powf(4.0),
        Powi(13) => |x| x.powf(13.0),
        Powi(-2) => |x| only(x != 0.0, x.powf(-2.0)),
        Powi(-7) => |x| only(x != 0.0, x.powf(-7.0)),
        Powi(i32::MAX) => |x| x.powf(i32::MAX.into()),
        Powi(i32::MIN) => |x| only(x != 0.0, x.powf(i32::MIN.into())),
        Exp => f64::exp,
        Ln => |x| only(x > 0.0, x.ln()),
        Sin => f64::sin,
        Cos => f64::cos,
        Tan => f64::tan,
        Asin => f64::asin,
        Acos => f64::acos,
        Atan => f64::atan,
        Sinh => f64::sinh,
        Cosh => f64::cosh,
        Tanh => f64::tanh,
        Floor => f64::floor,
        Fract => |x| x - x.floor(),
        Zigzag => |x| (x - x.round()).abs(),
        Sign => |x| if x == 0.0 { 0.0 } else { x.signum() },
    }
    visitor.visit("Add", Add, |x, y| x + y);
    visitor.visit("Sub", Sub, |x, y| x - y);
    visitor.visit("Mul", Mul, |x, y| x * y);
    visitor.visit("Div", Div, |x, y| only(y != 0.0, x / y));
    visitor.visit("Max", Max, f64::max);
    visitor.visit("Min", Min, f64::min);
    visitor.visit("Pow", Pow, |x, y| only(x > 0.0 || (x == 0.0 && y >= 0.0), x.abs().powf(y)));
    visitor.visit("Atan2", Atan2, |y, x| (y + 0.0).atan2(x + 0.0));
}

/// An operator of one operand, as one that ignores a second.
#[derive(Clone, Copy)]
struct OfFirst<U>(U);

type Part<T> = Option<Interval<T>>;

impl<U: Unary> Binary for OfFirst<U> {
    fn forward<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        x.unary(self.0)
    }

    fn derivatives<L: Lanes>(
        self,
        x: Interval<L>,
        _: Interval<L>,
        z: Interval<L>,
    ) -> [Interval<L>; 2] {
        [self.0.derivative(x, z), Interval::constant(0.0, 0.0)]
    }

    fn backward_left<T: Real>(self, z: Interval<T>, x: Interval<T>, _: Interval<T>) -> Part<T> {
        self.0.backward(z, x)
    }

    fn backward_right<T: Real>(self, _: Interval<T>, _: Interval<T>, y: Interval<T>) -> Part<T> {
        Some(y)
    }

    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>, _: Operand<T>) -> [Interval<T>; 2] {
        [self.0.inner(z, x), Interval::entire()]
    }

    fn gradient<L: Lanes, const N: usize>(
        self,
        x: Gradient<L, N>,
        _: Gradient<L, N>,
    ) -> Gradient<L, N> {
        x.unary(self.0)
    }

    fn linear<L: Lanes>(self, x: Linear<L>, _: Linear<L>) -> Linear<L> {
        x.unary(self.0)
    }

    fn far<T: Real>(self, x: Far<T>, _: Far<T>) -> Far<T> {
        x.unary(self.0)
    }
}

type Rule<Input, Output> = Box<dyn Fn([Input; 2]) -> Output>;
type BackwardRule<T, Input, Output> = Box<dyn Fn(Interval<T>, [Input; 2]) -> [Output; 2]>;

/// An operator's rules behind pointers, so that each test is compiled once.
pub struct Subject<T> {
    pub name: &'static str,
    pub reference: Reference,
    pub forward: Rule<Interval<T>, Interval<T>>,
    pub derivatives: Rule<Interval<T>, [Interval<T>; 2]>,
    pub gradient: Rule<Gradient<T, 2>, Gradient<T, 2>>,
    pub linear: Rule<Linear<T>, Linear<T>>,
    pub far: Rule<Far<T>, Far<T>>,
    pub backward: BackwardRule<T, Interval<T>, Part<T>>,
    pub inner: BackwardRule<T, Operand<T>, Interval<T>>,
}

impl<T: Real> Visitor for Vec<Subject<T>> {
    fn visit(&mut self, name: &'static str, operator: impl Binary + 'static, reference: Reference) {
        self.push(Subject {
            name,
            reference,
            forward: Box::new(move |[x, y]| x.binary(operator, y)),
            derivatives: Box::new(move |[x, y]| operator.derivatives(x, y, x.binary(operator, y))),
            gradient: Box::new(move |[x, y]| x.binary(operator, y)),
            linear: Box::new(move |[x, y]| x.binary(operator, y)),
            far: Box::new(move |[x, y]| x.binary(operator, y)),
            backward: Box::new(move |z, [x, y]| {
                [operator.backward_left(z, x, y), operator.backward_right(z, x, y)]
            }),
            inner: Box::new(move |z, [x, y]| operator.inner(z, x, y)),
        });
    }
}

impl<T: Real> Subject<T> {
    pub fn all() -> Vec<Self> {
        let mut subjects = Vec::new();
        visit_all(&mut subjects);
        subjects
    }

    /// The reference value, where there is one.
    pub fn at(&self, [x, y]: [impl Real; 2]) -> Option<f64> {
        Some((self.reference)(x.to_f64(), y.to_f64())).filter(|value| !value.is_nan())
    }
}
