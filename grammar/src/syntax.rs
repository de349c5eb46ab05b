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

/// One `name(parameters): condition` of a file.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// The shape's name.
    pub name: Name,
    /// Its parameters.
    pub parameters: Vec<Name>,
    /// The place of its condition.
    pub body: Span,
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
            Rule::and => Self::And,
            Rule::at_most | Rule::at_least | Rule::equal => Self::Comparison,
            Rule::plus | Rule::minus => Self::Sum,
            Rule::power => Self::Power,
            _ => Self::Product,
        }
    }

    fn tighter(self) -> Self {
        match self {
            Self::Or => Self::And,
            Self::And => Self::Comparison,
            Self::Comparison => Self::Sum,
            Self::Sum => Self::Product,
            Self::Product | Self::Power => Self::Power,
        }
    }
}

/// Splits a `.shapes` file into its entries.
pub(crate) fn entries(source: &str) -> Result<Vec<Entry>, Error> {
    let marked = Marked::new(source)?;
    let unmarked = |pair: &Pair<Rule>| marked.unmarked(&span(pair), source);
    let name = |pair: Pair<Rule>| Name { span: unmarked(&pair), ..name(&pair) };
    let entry = |entry: Pair<Rule>| {
        // From the end, since a visibility may come first.
        let mut parts = entry.into_inner().rev();
        let (body, parameters, shape) = (parts.next()?, parts.next()?, parts.next()?);
        let parameters = parameters.into_inner().map(name).collect();
        Some(Entry { name: name(shape), parameters, body: unmarked(&body) })
    };
    let entries =
        mistakes::check_nesting(&marked.text).and_then(|()| pairs(Rule::file, &marked.text));
    let entries =
        entries.map_err(|error| Error { span: marked.unmarked(&error.span, source), ..error })?;
    Ok(entries.filter_map(entry).collect())
}

/// Parses one shape's condition.
pub(crate) fn parse(source: &str) -> Result<Expression, Error> {
    let mut marked = Marked::new(source)?;
    let mut shape = parse_marked(&marked.text)
        .map_err(|error| Error { span: marked.unmarked(&error.span, source), ..error })?;
    if !marked.literals.is_empty() {
        let mut literals = std::mem::take(&mut marked.literals).into_iter();
        shape.unmark(&|span| marked.unmarked(span, source), &mut literals);
    }
    Ok(shape)
}

fn parse_marked(text: &str) -> Result<Expression, Error> {
    mistakes::check_nesting(text)?;
    if text.len() > limits::LENGTH {
        return Err(mistakes::too_long(&(0..0)));
    }
    let expression = pairs(Rule::shape, text)?.next().expect("a shape is one expression");
    Run::read(expression, 0)
}

impl Expression {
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
            Kind::Group(inner) | Kind::Negate(inner) | Kind::Not(inner) => vec![inner],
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

/// The text must have passed [`mistakes::check_nesting`]: the parser recurses.
fn pairs(rule: Rule, text: &str) -> Result<Pairs<'_, Rule>, Error> {
    generated::Parser::parse(rule, text).map_err(|error| mistakes::explain(text, rule, &error))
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
            let (mut operator, span) = (pair.as_rule(), span(&pair));
            match operator {
                Rule::equal => return Err(mistakes::equality(&span, pair.as_str())),
                Rule::adjacent | Rule::adjacent_bars => {
                    let divisor = links.last().filter(|link| link.operator == Rule::over);
                    mistakes::check_implied_product(self.text, self.last, span.start, divisor)?;
                    operator = Rule::times;
                }
                _ => {}
            }
            links.push(Link { operator, span, operand: self.climb(level.tighter(), depth)? });
        }
        Ok(links)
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
            _ => Kind::Number(text.replace('_', "").replace('−', "-")),
        };
        Ok(Expression { span, kind })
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
