//! Text to syntax tree.

use std::iter::Peekable;

use pest::Parser as _;
use pest::iterators::{Pair, Pairs};

use crate::literals::{Literal, Marked};
use crate::{Error, Span, limits, mistakes};

mod generated {
    #[derive(pest_derive::Parser)]
    #[grammar = "shapes.pest"]
    pub struct Parser;
}
pub(crate) use generated::Rule;

/// A name, and where it stands.
#[derive(Clone, Debug)]
pub struct Name {
    /// As it was written.
    pub text: String,
    /// Its place in the source.
    pub span: Span,
}

/// A number or a condition: the two are told apart later.
#[derive(Debug)]
pub(crate) struct Expression {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Number(String),
    Slot(usize),
    /// A name, with its arguments if brackets follow it.
    Call(Name, Option<Vec<Expression>>),
    Group(Box<Expression>),
    /// Two numbers in brackets: a polygon's corner.
    Corner(Box<[Expression; 2]>),
    Literal(Literal),
    Negate(Box<Expression>),
    Not(Box<Expression>),
    /// A number and `°`.
    Degrees(Box<Expression>),
    Power(Box<Expression>, Box<Expression>),
    /// Operators of one level, from left to right. A long sum is wide, not deep.
    Chain(Level, Box<Expression>, Vec<Link>),
}

/// An operator in a chain, and the operand after it.
#[derive(Debug)]
pub(crate) struct Link {
    pub operator: Rule,
    pub span: Span,
    pub operand: Expression,
}

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Or,
    Xor,
    And,
    Comparison,
    Sum,
    Product,
    Power,
}

impl Level {
    fn of(operator: Rule) -> Self {
        match operator {
            Rule::or => Self::Or,
            Rule::xor => Self::Xor,
            Rule::and => Self::And,
            Rule::at_most | Rule::at_least | Rule::equal => Self::Comparison,
            Rule::plus | Rule::minus => Self::Sum,
            Rule::power => Self::Power,
            _ => Self::Product,
        }
    }

    fn tighter(self) -> Self {
        match self {
            Self::Or => Self::Xor,
            Self::Xor => Self::And,
            Self::And => Self::Comparison,
            Self::Comparison => Self::Sum,
            Self::Sum => Self::Product,
            Self::Product | Self::Power => Self::Power,
        }
    }
}

/// Parses one condition or number. `xor` is an operator, unless the user has taken the name.
pub(crate) fn parse(source: &str, names_xor: bool) -> Result<Expression, Error> {
    let start = if names_xor { Rule::shape_naming_xor } else { Rule::shape };
    let mut marked = Marked::new(source)?;
    let mut shape = parse_marked(start, &marked.text)
        .map_err(|error| Error { span: marked.unmarked(&error.span, source), ..error })?;
    if !marked.literals.is_empty() {
        let mut literals = std::mem::take(&mut marked.literals).into_iter();
        shape.unmark(&|span| marked.unmarked(span, source), &mut literals);
    }
    Ok(shape)
}

fn parse_marked(start: Rule, text: &str) -> Result<Expression, Error> {
    mistakes::check_nesting(text)?;
    if text.len() > limits::LENGTH {
        return Err(mistakes::too_long(&(0..0)));
    }
    let pairs = generated::Parser::parse(start, text);
    let expression = pairs.map_err(|error| mistakes::explain(text, &error))?.next();
    Run::read(expression.expect("a shape is one expression"), 0)
}

impl Expression {
    /// The expressions directly within this one.
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::Number(_) | Kind::Slot(_) | Kind::Literal(_) => Vec::new(),
            Kind::Call(_, arguments) => arguments.iter().flatten().collect(),
            Kind::Group(inner) | Kind::Negate(inner) | Kind::Not(inner) | Kind::Degrees(inner) => {
                vec![inner]
            }
            Kind::Corner(both) => both.iter().collect(),
            Kind::Power(base, exponent) => vec![base, exponent],
            Kind::Chain(_, first, links) => {
                [&**first].into_iter().chain(links.iter().map(|link| &link.operand)).collect()
            }
        }
    }

    /// Puts the literals back, in order, and moves every span to its place in the source.
    fn unmark(
        &mut self,
        place: &dyn Fn(&Span) -> Span,
        literals: &mut dyn Iterator<Item = Literal>,
    ) {
        self.span = place(&self.span);
        let parts: Vec<&mut Self> = match &mut self.kind {
            Kind::Number(_) | Kind::Slot(_) => return,
            Kind::Literal(literal) => {
                return *literal = literals.next().expect("one for each mark");
            }
            Kind::Call(name, arguments) => {
                name.span = place(&name.span);
                arguments.iter_mut().flatten().collect()
            }
            Kind::Group(inner) | Kind::Negate(inner) | Kind::Not(inner) | Kind::Degrees(inner) => {
                vec![inner]
            }
            Kind::Corner(both) => both.iter_mut().collect(),
            Kind::Power(base, exponent) => vec![base, exponent],
            Kind::Chain(_, first, links) => {
                links.iter_mut().for_each(|link| link.span = place(&link.span));
                [&mut **first]
                    .into_iter()
                    .chain(links.iter_mut().map(|link| &mut link.operand))
                    .collect()
            }
        };
        parts.into_iter().for_each(|part| part.unmark(place, literals));
    }
}

fn span(pair: &Pair<Rule>) -> Span {
    pair.as_span().start()..pair.as_span().end()
}

fn name(pair: &Pair<Rule>) -> Name {
    Name { text: pair.as_str().to_owned(), span: span(pair) }
}

fn call(function: &str, span: Span, argument: Expression) -> Kind {
    Kind::Call(Name { text: function.to_owned(), span }, Some(vec![argument]))
}

/// A product, in brackets.
fn product(first: Expression, link: Link) -> Expression {
    let span = first.span.start..link.operand.span.end;
    let kind = Kind::Chain(Level::Product, first.into(), vec![link]);
    Expression { span: span.clone(), kind: Kind::Group(Expression { span, kind }.into()) }
}

/// A flat run of operands and operators, read by precedence climbing.
struct Run<'a> {
    text: &'a str,
    pairs: Peekable<Pairs<'a, Rule>>,
    /// Where the last operand ended, and whether a product may be implied after it.
    last: (usize, bool),
}

impl<'a> Run<'a> {
    fn read(run: Pair<'a, Rule>, depth: usize) -> Result<Expression, Error> {
        let text = run.get_input();
        Self { text, pairs: run.into_inner().peekable(), last: (0, false) }.climb(Level::Or, depth)
    }

    fn next_level(&mut self) -> Option<Level> {
        self.pairs.peek().map(|operator| Level::of(operator.as_rule()))
    }

    /// Reads up to the first operator that binds more loosely than `loosest`.
    fn climb(&mut self, loosest: Level, depth: usize) -> Result<Expression, Error> {
        let mut left = self.operand(depth)?;
        while let Some(level) = self.next_level().filter(|level| *level >= loosest) {
            let start = left.span.start;
            let kind = if level == Level::Power {
                self.pairs.next();
                Kind::Power(Box::new(left), Box::new(self.climb(level, depth + 1)?))
            } else {
                Kind::Chain(level, Box::new(left), self.links(level, depth)?)
            };
            left = Expression { span: start..self.last.0, kind };
        }
        Ok(left)
    }

    fn links(&mut self, level: Level, depth: usize) -> Result<Vec<Link>, Error> {
        let mut links: Vec<Link> = Vec::new();
        while let Some(pair) = self.pairs.next_if(|pair| Level::of(pair.as_rule()) == level) {
            let is_unit = self.check_operator(&pair, &links)?;
            let operand = self.climb(level.tighter(), depth)?;
            self.append(&mut links, &pair, operand, is_unit)?;
        }
        Ok(links)
    }

    /// Checks an operator that follows `links`, and says whether it is the gap in `30deg`.
    fn check_operator(&mut self, pair: &Pair<'a, Rule>, links: &[Link]) -> Result<bool, Error> {
        let span = span(pair);
        match pair.as_rule() {
            Rule::equal => Err(mistakes::equality(&span, pair.as_str())),
            Rule::adjacent if self.is_before_deg(span.start) => Ok(true),
            Rule::adjacent | Rule::adjacent_bars => {
                let divisor = links.last().filter(|link| link.operator == Rule::over);
                mistakes::check_implied_product(self.text, self.last, span.start, divisor)?;
                Ok(false)
            }
            _ => Ok(false),
        }
    }

    /// A unit belongs to its number, so `x/30deg` divides by the angle.
    fn append(
        &self,
        links: &mut Vec<Link>,
        pair: &Pair<'a, Rule>,
        operand: Expression,
        is_unit: bool,
    ) -> Result<(), Error> {
        let is_implied = matches!(pair.as_rule(), Rule::adjacent | Rule::adjacent_bars);
        let operator = if is_implied { Rule::times } else { pair.as_rule() };
        let mut link = Link { operator, span: span(pair), operand };
        if let Some(divisor) = links.pop_if(|last| is_unit && last.operator == Rule::over) {
            mistakes::check_angle_after_division(self.text, &divisor)?;
            link = Link { operand: product(divisor.operand, link), ..divisor };
        } else if operator == Rule::over && matches!(link.operand.kind, Kind::Degrees(_)) {
            mistakes::check_angle_after_division(self.text, &link)?;
        }
        links.push(link);
        Ok(())
    }

    /// Whether `deg` is next, at `next`, on the line of the last operand.
    fn is_before_deg(&mut self, next: usize) -> bool {
        self.pairs.peek().is_some_and(|pair| pair.as_str().trim_end() == "deg")
            && !self.text[self.last.0..next].contains(['\n', '\r'])
    }

    fn operand(&mut self, depth: usize) -> Result<Expression, Error> {
        let pair = self.pairs.next().expect("an operand follows every operator");
        let (rule, first) = (pair.as_rule(), span(&pair));
        if depth > limits::NESTING {
            return Err(mistakes::too_deep(&first));
        }
        let kind = match rule {
            Rule::plus => return self.climb(Level::Power, depth + 1),
            Rule::minus => Kind::Negate(Box::new(self.climb(Level::Power, depth + 1)?)),
            Rule::not => Kind::Not(Box::new(self.climb(Level::Comparison, depth + 1)?)),
            Rule::root => call("sqrt", first.clone(), self.climb(Level::Power, depth + 1)?),
            _ => {
                let implies_product = rule == Rule::number || pair.as_str().trim_end() == "π";
                let primary = Self::primary(pair, depth + 1)?;
                let primary = self.in_degrees(primary);
                self.last = (primary.span.end, implies_product);
                return Ok(self.raised(primary));
            }
        };
        Ok(Expression { span: first.start..self.last.0, kind })
    }

    fn primary(pair: Pair<'a, Rule>, depth: usize) -> Result<Expression, Error> {
        let (rule, text, mut span) = (pair.as_rule(), pair.as_str(), span(&pair));
        let mut parts = pair.into_inner();
        let kind = match (rule, parts.next()) {
            (Rule::group, Some(inner)) => match (Self::read(inner, depth)?, parts.next()) {
                (x, Some(y)) => Kind::Corner(Box::new([x, Self::read(y, depth)?])),
                (inner, None) => Kind::Group(Box::new(inner)),
            },
            (Rule::literal, _) => Kind::Literal(Literal::Corners(String::new())),
            (Rule::bars, Some(inner)) => call("abs", span.clone(), Self::read(inner, depth)?),
            (Rule::call, Some(callee)) => {
                let read = |list: Pair<'a, Rule>| {
                    list.into_inner().map(|argument| Self::read(argument, depth)).collect()
                };
                let (callee, arguments) = (name(&callee), parts.next().map(read).transpose()?);
                if arguments.is_none() {
                    span = callee.span.clone();
                }
                Kind::Call(callee, arguments)
            }
            (Rule::slot, _) => Kind::Slot(text[1..].parse().unwrap_or(usize::MAX)),
            _ => Kind::Number(
                text.replace(['_', '\u{200B}', '\u{FEFF}'], "").replace(['−', '–'], "-"),
            ),
        };
        Ok(Expression { span, kind })
    }

    /// Applies the `°` that follows `number`, if there is one.
    fn in_degrees(&mut self, number: Expression) -> Expression {
        let Some(sign) = self.pairs.next_if(|pair| pair.as_rule() == Rule::degrees) else {
            return number;
        };
        Expression { span: number.span.start..span(&sign).end, kind: Kind::Degrees(number.into()) }
    }

    /// Applies the superscript that follows `base`, if there is one.
    fn raised(&mut self, base: Expression) -> Expression {
        let Some(pair) = self.pairs.next_if(|pair| pair.as_rule() == Rule::superscript) else {
            return base;
        };
        let digit = |raised| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|(c, _)| *c == raised);
        let digits = pair.as_str().chars().filter_map(digit).map(|(_, digit)| digit).collect();
        let mut exponent = Expression { span: span(&pair), kind: Kind::Number(digits) };
        if pair.as_str().starts_with('⁻') {
            exponent = Expression { span: span(&pair), kind: Kind::Negate(Box::new(exponent)) };
        }
        self.last = (exponent.span.end, true);
        let span = base.span.start..exponent.span.end;
        Expression { span, kind: Kind::Power(Box::new(base), Box::new(exponent)) }
    }
}
