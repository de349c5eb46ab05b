//! Lowers the built-in shapes, and the ways to place a shape.
//!
//! A shape is placed by lowering it at another point: the one that the placement takes to `(x, y)`.

use num_traits::ToPrimitive;

use super::{Lowering, Purpose};
use crate::BinaryOperator::{Div, Mul, Sub};
use crate::UnaryOperator::Abs;
use crate::condition::{Atom, Condition};
use crate::function::Stock;
use crate::graph::{Dependence, Id, Node};
use crate::literals::Literal;
use crate::outline::{self, Coordinate, Course, Edge, Figure, Loop};
use crate::syntax::{Expression, Kind, Name};
use crate::{Error, Span, limits, mistakes};

impl Lowering<'_> {
    pub(super) fn stock(
        &mut self,
        name: &Name,
        arguments: &[Expression],
        span: &Span,
    ) -> Result<Condition, Error> {
        let stock = Stock::named(&name.text).expect("self-contained text has only known shapes");
        if matches!(stock, Stock::Polygon | Stock::Path) {
            return self.outline(arguments, span);
        }
        let numbers = arguments[usize::from(stock.places_a_shape())..].iter();
        let numbers: Vec<Id> =
            numbers.map(|number| self.measure(stock, number)).collect::<Result<_, _>>()?;
        let mut parts = std::mem::take(&mut self.guards);
        let (point, shape) = (self.point, &arguments[0]);
        // The number for each axis: one number serves both.
        let each = [numbers[0], numbers[numbers.len() - 1]];
        let mut along = |operator| [0, 1].map(|i| self.graph.binary(operator, point[i], each[i]));
        parts.push(match stock {
            Stock::Translate | Stock::Scale => {
                let point = along(if stock == Stock::Scale { Div } else { Sub });
                self.at(point, shape)?
            }
            Stock::Ellipse => {
                let point = along(Div);
                let (level, one) = (self.sum_of_squares(&point), self.graph.integer(1));
                self.at_most(level, one)
            }
            Stock::Disc => {
                let (level, most) = (self.sum_of_squares(&point), self.sum_of_squares(&numbers));
                self.at_most(level, most)
            }
            Stock::Rect => Condition::all([0, 1].map(|axis| {
                let (reach, two) = (self.graph.unary(Abs, point[axis]), self.graph.integer(2));
                let half = self.graph.binary(Div, each[axis], two);
                self.at_most(reach, half)
            })),
            Stock::Rotate => {
                self.warn_of_degrees(numbers[0], &arguments[1].span);
                let point = self.graph.turned_back(point, numbers[0]);
                self.at(point, shape)?
            }
            _ => self.around(shape, numbers[0], &arguments[1].span)?,
        });
        Ok(Condition::all(parts))
    }

    /// One number that a built-in shape takes. Its domain is added to the guards.
    fn measure(&mut self, stock: Stock, number: &Expression) -> Result<Id, Error> {
        let (start, value) = (self.met, self.number(number)?);
        if self.graph.dependence(value) == Dependence::Inputs {
            let help = "use constants and parameters here, or write the shape as an inequality";
            return Err(Error::new(&number.span, "this cannot depend on `x` or `y`", help));
        }
        let (guard, help) = match stock {
            Stock::Disc | Stock::Rect => (self.not_negative(value), "a size cannot be negative"),
            Stock::Ellipse => (self.positive(value), "a semi-axis must be positive"),
            Stock::Scale => (self.not_zero(value), "do not scale by zero"),
            _ => return Ok(value),
        };
        self.require(guard, start, &number.span, help)?;
        Ok(value)
    }

    fn at(&mut self, point: [Id; 2], shape: &Expression) -> Result<Condition, Error> {
        let outer = std::mem::replace(&mut self.point, point);
        let condition = self.condition(shape);
        self.point = outer;
        condition
    }

    fn around(&mut self, shape: &Expression, count: Id, span: &Span) -> Result<Condition, Error> {
        let mut parts = Vec::new();
        for copy in 0..self.copies(count, span)? {
            let (twice, pi) = (self.graph.integer(2 * copy), self.graph.insert(Node::Pi));
            let whole = self.graph.binary(Mul, twice, pi);
            let angle = self.graph.binary(Div, whole, count);
            let point = self.graph.turned_back(self.point, angle);
            parts.push(self.at(point, shape)?);
            self.check_size(span)?;
        }
        Ok(Condition::any(parts))
    }

    /// How many copies are written out. Those past a run-time count fall on the earlier ones.
    fn copies(&mut self, count: Id, span: &Span) -> Result<i32, Error> {
        let is_constant = self.graph.is_constant(count);
        match (self.graph.node(count), self.graph.exact(count)) {
            (_, Some(count)) if count.is_integer() => {
                count.to_i32().filter(|count| (1..=limits::COPIES).contains(count))
            }
            _ if is_constant => None,
            _ if self.purpose != Purpose::Run => Some(1),
            (Node::Parameter(slot), _) => {
                self.counts.extend((!self.counts.contains(&slot)).then_some(slot));
                Some(limits::RUN_TIME_COPIES)
            }
            _ => None,
        }
        .ok_or_else(|| {
            let most = limits::COPIES;
            let help = format!("write a whole number from 1 to {most}, or a parameter by itself");
            Error::new(span, "this is not a count of copies", help)
        })
    }

    /// A polygon or a path. Its copies share one figure.
    fn outline(&mut self, arguments: &[Expression], span: &Span) -> Result<Condition, Error> {
        if !self.figures.contains_key(&span.start) {
            let loops = match arguments {
                [Expression { kind: Kind::Literal(Literal::Path(data)), span }] => {
                    outline::path(data, span.start + 1)?
                }
                corners => vec![self.polygon(corners, span)?],
            };
            let figure = Figure::new(loops).ok_or_else(|| mistakes::too_far(span))?;
            let figure = self.graph.add_figure(figure);
            if self.graph.edges() > limits::EDGES {
                return Err(mistakes::too_many_edges(span));
            }
            // A corner such as `sqrt(pi - pi)` may not be known to be defined.
            self.figures.insert(span.start, (figure, std::mem::take(&mut self.guards)));
        }
        let ((figure, mut parts), [x, y]) = (self.figures[&span.start].clone(), self.point);
        let value = self.graph.insert(Node::Outline(figure, x, y));
        parts.push(Condition::atom(self.graph, Atom::closed(value)));
        Ok(Condition::all(parts))
    }

    fn coordinate(&mut self, number: &Expression) -> Result<Coordinate, Error> {
        let id = self.number(number)?;
        match self.graph.range(id) {
            range if range.abs().lo() > limits::COORDINATE => Err(mistakes::too_far(&number.span)),
            range => Ok(Coordinate::Constant(id, range)),
        }
    }

    fn polygon(&mut self, corners: &[Expression], span: &Span) -> Result<Loop, Error> {
        let mut points = Vec::new();
        for Expression { kind, span } in corners {
            match kind {
                Kind::Literal(Literal::Corners(text)) => {
                    points.extend(outline::corners(text, span.start)?)
                }
                Kind::Corner(numbers) => {
                    points.push([self.coordinate(&numbers[0])?, self.coordinate(&numbers[1])?]);
                }
                _ => unreachable!("a polygon has only corners"),
            }
        }
        if points.len() < 3 {
            let help = "write `polygon((0, 0), (4, 0), (0, 3))`";
            return Err(Error::new(span, "a polygon needs three corners", help));
        }
        Ok(points.into_iter().map(|to| Edge { course: Course::Line, to }).collect())
    }
}
