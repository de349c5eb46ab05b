//! Refuses a drawing that contains itself, or that grows too large, before it is walked.

use std::collections::HashMap;
use std::hash::Hash;

use super::notes::Place;
use super::{Fault, limits};

/// Elements that hold or refer to others.
pub(super) trait Repeats {
    type Id: Copy + Eq + Hash;

    /// What it is that repeats, for a message.
    const WHAT: &'static str;

    /// The bytes of an element alone, and those that it draws, each with how often.
    fn content(&self, id: Self::Id) -> (usize, Vec<(Self::Id, usize)>);

    fn place(&self, id: Self::Id) -> Place;

    fn check(&self, root: Self::Id) -> Result<(), Fault> {
        measure(self, root, 0, &mut HashMap::new()).map(|_| ())
    }
}

#[derive(Clone, Copy)]
struct Size {
    bytes: usize,
    height: usize,
}

/// `known` has `None` for each element that is being measured.
fn measure<R: Repeats + ?Sized>(
    drawing: &R,
    id: R::Id,
    depth: usize,
    known: &mut HashMap<R::Id, Option<Size>>,
) -> Result<Size, Fault> {
    let fault = |what: String| Err(format!("at {}, {what}", drawing.place(id)));
    let size = known.get(&id).copied();
    if depth + size.flatten().map_or(0, |size| size.height) > limits::NESTING {
        return fault(format!("elements are nested more than {} deep", limits::NESTING));
    }
    match size {
        Some(Some(size)) => return Ok(size),
        Some(None) => return fault(format!("a {} contains itself", R::WHAT)),
        None => {}
    }
    let (bytes, children) = drawing.content(id);
    let mut size = Size { bytes: bytes.max(limits::ELEMENT_BYTES), height: 0 };
    known.insert(id, None);
    for (child, count) in children {
        let inner = measure(drawing, child, depth + 1, known)?;
        size.bytes = size.bytes.saturating_add(inner.bytes.saturating_mul(count));
        size.height = size.height.max(inner.height + 1);
    }
    if size.bytes > limits::BYTES {
        let (what, most) = (R::WHAT, limits::BYTES >> 20);
        return fault(format!("it would be over {most} MiB with each {what} written out"));
    }
    known.insert(id, Some(size));
    Ok(size)
}
