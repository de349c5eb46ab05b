//! The shapes of Salas, Chabert and Goldsztejn, and a way to pave any pair of shapes.

use std::ops::RangeInclusive;

use nonoverlap::{Method, Pair, ParsedShape, Paving, Shape, overlap};

overlap!(
    pub ellipse: (x/2)^2 + y^2 <= 1,
    pub tilted: 1.5*x^2 + 1.5*y^2 - x*y - 0.2 <= 0,
    pub peanut: (x^2 + y^2)^2 - 2*x*y - 0.02 <= 0,
);

/// The settings of one paving.
#[derive(Clone)]
pub struct Settings {
    pub positions: Option<[RangeInclusive<f64>; 2]>,
    pub angle: RangeInclusive<f64>,
    pub eps: f64,
    pub method: Method,
    pub threads: usize,
}

/// Makes a pair of shapes, and paves it.
pub type Job = Box<dyn Fn(&Settings) -> Paving>;

pub fn job(reference: impl Shape + Sync + 'static, moving: impl Shape + Sync + 'static) -> Job {
    Box::new(move |settings| {
        let Settings { positions, angle, eps, method, threads } = settings.clone();
        let pair = Pair::new(&reference, &moving);
        let mut paver = pair.paver().angle(angle).eps(eps).method(method).threads(threads);
        if let Some([x, y]) = positions {
            paver = paver.x(x).y(y);
        }
        let paving = paver.max_boxes(usize::MAX).run().expect("the settings make sense");
        assert!(paving.is_complete(), "a paving that was cut short must not be timed");
        paving
    })
}

/// One of the paper's eight cases.
pub struct Case {
    pub generated: Job,
    pub interpreted: Job,
    pub settings: Settings,
}

/// The paper's cases, in its order.
pub fn cases() -> [Case; 8] {
    [
        case(ellipse, ellipse, [4.2, 2.1], 0.0),
        case(ellipse, tilted, [2.5, 1.5], 0.0),
        case(ellipse, peanut, [3.0, 1.9], 0.0),
        case(tilted, tilted, [0.82, 0.82], 0.0),
        case(tilted, peanut, [1.27, 1.27], 0.0),
        case(peanut, peanut, [1.72, 1.72], 0.0),
        case(ellipse, ellipse, [4.2, 2.7], 0.7),
        case(peanut, peanut, [1.85, 1.85], 0.3),
    ]
}

fn case(
    reference: impl Shape + Sync + 'static,
    moving: impl Shape + Sync + 'static,
    half_widths: [f64; 2],
    turn: f64,
) -> Case {
    Case {
        interpreted: job(parsed(&reference), parsed(&moving)),
        generated: job(reference, moving),
        settings: Settings {
            positions: Some(half_widths.map(|half| -half..=half)),
            angle: 0.0..=turn,
            eps: 0.0325,
            method: Method::Fast,
            threads: 0,
        },
    }
}

fn parsed(shape: &impl Shape) -> ParsedShape {
    shape.to_string().parse().expect("a shape displays as text that parses")
}
