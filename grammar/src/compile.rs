//! The way from text to programs.

use crate::condition::Condition;
use crate::graph::Graph;
use crate::library::Scope;
use crate::lower::{self, Lowered, Purpose};
use crate::resolve::{self, Written};
use crate::{Error, Program, passes, syntax, warnings};

/// A shape, ready to print as Rust or to interpret.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// Self-contained text, in which `$0`, `$1` and so on stand for the parameters.
    pub text: String,
    /// The condition at `[x, y]`.
    pub plain: Program,
    /// The condition at that point turned by `[cos, sin]`.
    pub turned: Program,
    /// A condition on the parameters alone, unless it always holds. Where it does, their values can
    /// be written into the text as plain numbers, and make no constant that is refused, as `1/0` is.
    pub fillable: Option<Program>,
    /// How many operations the condition has as it is written, before any pass adds to them.
    pub operations: usize,
    /// The parameters that count copies. Each must be a whole number from 1 to
    /// [`RUN_TIME_COPIES`](crate::limits::RUN_TIME_COPIES).
    pub counts: Vec<usize>,
    /// What the source says that its writer may not have meant, in order.
    pub warnings: Vec<Error>,
    /// How many bytes of the text are plain corners and path data.
    pub(crate) outline_length: usize,
}

impl Compiled {
    /// Stands in for a shape with a mistake, and for any shape that names it. It has no text.
    pub fn placeholder() -> Self {
        let [plain, turned] = Program::both([Condition::NEVER; 2], &mut Graph::default());
        Self {
            text: String::new(),
            plain,
            turned,
            fillable: None,
            operations: 0,
            counts: Vec::new(),
            warnings: Vec::new(),
            outline_length: 0,
        }
    }

    /// Takes `source` as the shape's text, if only its spaces differ.
    pub fn keep_spacing(&mut self, source: &str) {
        let marks = |byte: &u8| *byte != b' ';
        if source == self.text || source.bytes().filter(marks).eq(self.text.bytes().filter(marks)) {
            source.trim().clone_into(&mut self.text);
        }
    }
}

pub(crate) fn shape(source: &str, parameters: &[&str], scope: Scope) -> Result<Compiled, Error> {
    let mut graph = Graph::default();
    let Some((written, lowered)) = read(source, parameters, Purpose::Run, scope, &mut graph)?
    else {
        return Ok(Compiled::placeholder());
    };
    let Lowered { condition, fillable, counts, warnings } = lowered;
    let operations = Program::as_written(condition.clone(), &graph).steps.len();
    let [plain, turned] = Program::both(passes::run(condition, &mut graph), &mut graph);
    let fillable = (fillable != Condition::ALWAYS).then(|| Program::as_written(fillable, &graph));
    let Written { text, outline_length, .. } = written;
    Ok(Compiled { text, plain, turned, fillable, operations, counts, warnings, outline_length })
}

/// Finds the mistakes and warnings of a shape or a number, and makes no program.
pub(crate) fn check(
    source: &str,
    parameters: &[&str],
    is_number: bool,
    scope: Scope,
) -> Result<(Written, Vec<Error>), Error> {
    let purpose = if is_number { Purpose::CheckNumber } else { Purpose::CheckShape };
    let read = read(source, parameters, purpose, scope, &mut Graph::default())?;
    Ok(read.map(|(written, lowered)| (written, lowered.warnings)).unwrap_or_default())
}

/// `None` if the source names a placeholder.
fn read(
    source: &str,
    parameters: &[&str],
    purpose: Purpose,
    scope: Scope,
    graph: &mut Graph,
) -> Result<Option<(Written, Lowered)>, Error> {
    let is_number = purpose == Purpose::CheckNumber;
    let resolve = |source: &str, is_number: bool| {
        let names_xor = parameters.iter().any(|name| name.eq_ignore_ascii_case("xor"))
            || scope.number("xor").is_some();
        let tree = syntax::parse(source, names_xor)?;
        resolve::resolve(source, &tree, parameters, is_number, scope).map(|text| (tree, text))
    };
    let (tree, resolved) = resolve(source, is_number)?;
    if resolved.names_a_placeholder {
        return Ok(None);
    }
    let mut lowered = syntax::parse(&resolved.written.text, false)
        .and_then(|tree| lower::lower(&tree, purpose, graph))
        .map_err(|error| resolved.trace(error))?;
    lowered.warnings.retain(|warning| !resolved.is_named(&warning.span));
    lowered.warnings.truncate(warnings::MOST);
    let mut found: Vec<_> = lowered.warnings.into_iter().map(|w| resolved.trace(w)).collect();
    found.extend(warnings::of(source, &tree, |text| resolve(text, false).is_ok()));
    found.sort_by_key(|warning| warning.span.start);
    Ok(Some((resolved.written, Lowered { warnings: found, ..lowered })))
}
