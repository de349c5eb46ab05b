//! The operators as data, each tied to its rules in the arithmetic crate.

use nonoverlap_arithmetic::{Arithmetic, Narrowing, operators};

macro_rules! unary_operators {
    ($($name:ident $(($($field:ident: $kind:ty),*))? costs $cost:literal,)*) => {
        /// An operator on one value. Its `Debug` form names its rules in Rust.
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[allow(missing_docs)]
        pub enum UnaryOperator {
            $($name $(($($kind),*))?,)*
        }

        impl UnaryOperator {
            /// The operator's value at `x`.
            #[inline(always)]
            pub fn apply<A: Arithmetic>(self, x: A) -> A {
                let mut values = [x];
                self.apply_in(&mut values, 0, 0);
                values[0]
            }

            /// The same from one of the `values` to another. Each rule stores its own result, as a
            /// copy of what has just been stored stalls the processor.
            #[inline(always)]
            pub(crate) fn apply_in<A: Arithmetic>(self, values: &mut [A], z: usize, x: usize) {
                assert!(z.max(x) < values.len(), "a step's registers exist");
                match self {
                    $(Self::$name $(($($field),*))? => {
                        values[z] = values[x].unary(operators::$name $(($($field),*))?);
                    })*
                }
            }

            /// Narrows `x`, given that the operator takes it to `z`.
            #[inline(always)]
            pub fn narrow<A: Narrowing>(self, z: A, x: &mut A) -> Option<()> {
                match self {
                    $(Self::$name $(($($field),*))? => {
                        z.narrow_unary(operators::$name $(($($field),*))?, x)
                    })*
                }
            }

            pub(crate) fn cost(self) -> u32 {
                match self {
                    $(Self::$name { .. } => $cost,)*
                }
            }
        }
    };
}

macro_rules! binary_operators {
    ($($name:ident costs $cost:literal,)*) => {
        /// An operator on two values. Its `Debug` form names its rules in Rust.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(missing_docs)]
        pub enum BinaryOperator {
            $($name,)*
        }

        impl BinaryOperator {
            /// The operator's value at `x` and `y`.
            #[inline(always)]
            pub fn apply<A: Arithmetic>(self, x: A, y: A) -> A {
                let mut values = [x, y];
                self.apply_in(&mut values, 0, [0, 1]);
                values[0]
            }

            /// As [`UnaryOperator::apply_in`].
            #[inline(always)]
            pub(crate) fn apply_in<A: Arithmetic>(self, values: &mut [A], z: usize, [x, y]: [usize; 2]) {
                assert!(z.max(x).max(y) < values.len(), "a step's registers exist");
                match self {
                    $(Self::$name => values[z] = values[x].binary(operators::$name, values[y]),)*
                }
            }

            /// Narrows `x` and `y`, given that the operator takes them to `z`.
            #[inline(always)]
            pub fn narrow<A: Narrowing>(self, z: A, x: &mut A, y: &mut A) -> Option<()> {
                match self {
                    $(Self::$name => z.narrow_binary(operators::$name, x, y),)*
                }
            }

            pub(crate) fn cost(self) -> u32 {
                match self {
                    $(Self::$name => $cost,)*
                }
            }
        }
    };
}

unary_operators! {
    Identity costs 0,
    Neg costs 0,
    Scale(lo: f64, hi: f64) costs 1,
    Square costs 1,
    Powi(exponent: i32) costs 4,
    Abs costs 3,
    Recip costs 5,
    Sqrt costs 5,
    Cbrt costs 18,
    Exp costs 10,
    Ln costs 10,
    Sin costs 12,
    Cos costs 12,
    Tan costs 18,
    Asin costs 14,
    Acos costs 14,
    Atan costs 12,
    Sinh costs 14,
    Cosh costs 14,
    Tanh costs 14,
    Floor costs 3,
    Fract costs 4,
    Zigzag costs 6,
    Sign costs 2,
    Detach costs 1,
}

binary_operators! {
    Add costs 1,
    Sub costs 1,
    Mul costs 1,
    Div costs 9,
    Min costs 5,
    Max costs 5,
    Pow costs 30,
    Atan2 costs 12,
    Attach costs 3,
}

// A scale's bounds are never NaN.
impl Eq for UnaryOperator {}

impl std::hash::Hash for UnaryOperator {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        std::mem::discriminant(self).hash(state);
        if let Self::Powi(exponent) = self {
            exponent.hash(state);
        }
    }
}
