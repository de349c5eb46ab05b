//! Arranges a long condition so that a cell pays only for the parts that are near it.
//!
//! Many half-planes become one outline. Many pieces, or holes, are sorted by place into a tree, and
//! each branch gets a [`Fence`]: a proven box, outside which it is not evaluated.
//!
//! A comparison may come out either way where it is undefined, as its guards decide those points.
//! So a fence need only hold for one choice of answers there, and takes the one that suits it.

mod bounds;
mod convex;
mod system;

use nonoverlap_arithmetic::{Fence, Interval};

pub(crate) use self::bounds::{Forms, Region, is_finite};
use crate::condition::Condition;
use crate::graph::Graph;

/// With fewer bounded parts than this in a chain, fences cost more than they save.
const FEWEST_FENCED: usize = 6;

/// A condition, in the order in which it is to be evaluated.
pub(crate) enum Plan {
    Plain(Condition),
    /// A conjunction if the flag is set, or else a disjunction.
    Join(bool, Vec<Plan>),
    Fenced(Fence, Box<Plan>),
}

/// `None` if the condition is best left as it is.
pub(crate) fn arrange(condition: &Condition, graph: &mut Graph) -> Option<Plan> {
    let gathered = convex::gather(condition, &Forms::of(graph), graph);
    match plan(&gathered, [Interval::entire(); 2], &Forms::of(graph), graph) {
        Plan::Plain(_) if gathered == *condition => None,
        plan => Some(plan),
    }
}

fn has_a_long_chain(condition: &Condition) -> bool {
    let (Condition::All(parts) | Condition::Any(parts)) = condition else { return false };
    parts.len() >= FEWEST_FENCED || parts.iter().any(has_a_long_chain)
}

/// Outside `within`, the plan may be false where the condition is true.
fn plan(condition: &Condition, mut within: Region, forms: &Forms, graph: &Graph) -> Plan {
    let (all, parts) = match condition {
        Condition::All(parts) => (true, parts),
        Condition::Any(parts) => (false, parts),
        Condition::Atom(_) => return Plan::Plain(condition.clone()),
    };
    if all && parts.iter().any(has_a_long_chain) {
        within = forms.bounds(condition, true, within, graph).unwrap_or(within);
    }
    // A piece of a union matters where it is true, and a part of an intersection where it is false.
    let place = |part| {
        let within = if all { [Interval::entire(); 2] } else { within };
        let region =
            (parts.len() >= FEWEST_FENCED).then(|| forms.bounds(part, !all, within, graph))?;
        region.filter(bounds::is_finite)
    };
    let (mut placed, mut others) = (Vec::new(), Vec::new());
    let places: Vec<_> = parts.iter().map(place).collect();
    let is_worth_it = places.iter().flatten().count() >= FEWEST_FENCED;
    for (part, place) in parts.iter().zip(places) {
        let part = plan(part, within, forms, graph);
        match place.filter(|_| is_worth_it) {
            Some(region) => placed.push((region, part)),
            None => others.push(part),
        }
    }
    if is_worth_it {
        others.push(by_place(placed, all));
    } else if others.iter().all(|part| matches!(part, Plan::Plain(_))) {
        return Plan::Plain(condition.clone());
    }
    Plan::Join(all, others)
}

/// One part at least, in a balanced tree of fences.
fn by_place(mut parts: Vec<(Region, Plan)>, all: bool) -> Plan {
    let hull_of = |each: &dyn Fn(Region) -> Region| {
        let regions = parts.iter().map(|(region, _)| each(*region));
        regions.reduce(bounds::hull).expect("there is a part")
    };
    let (whole, [wide, tall]) = (
        hull_of(&|region| region),
        hull_of(&|region| region.map(|side| Interval::point(side.mid()))),
    );
    let inside = if parts.len() == 1 {
        parts.remove(0).1
    } else {
        let axis = usize::from(tall.width() > wide.width());
        parts.sort_by(|a, b| a.0[axis].mid().total_cmp(&b.0[axis].mid()));
        let later = parts.split_off(parts.len() / 2);
        Plan::Join(all, vec![by_place(parts, all), by_place(later, all)])
    };
    let bounds = whole.map(|side| [side.lo(), side.hi()]);
    Plan::Fenced(Fence { bounds, holds: all }, inside.into())
}
