//! The summary of a proven packing.

use std::collections::HashMap;

use nonoverlap::Packing;

use crate::output::Output;
use crate::summary;

/// The most sheets, and the most names on one, that are listed.
const MOST_SHEETS: usize = 20;
const MOST_NAMES: usize = 12;

/// Adds the figures of a proven packing, whose parameter has this name, to a summary.
pub fn summarise(output: &mut Output, packing: &Packing, name: &str) {
    let apart = match (packing.gap(), packing.margin()) {
        (0.0, 0.0) => "no two overlap".into(),
        (gap, margin) if gap == margin => format!("all keep a gap of {gap}"),
        (0.0, margin) => format!("no two overlap; all keep {margin} from the edge"),
        (gap, margin) => format!("all keep a gap of {gap}, and {margin} from the edge"),
    };
    let (count, sheets) = (packing.items().len(), packing.sheets());
    let inside = if sheets == 1 { "the container".into() } else { format!("{sheets} sheets") };
    output.line("proven", format!("{count} of {count} items lie inside {inside}, and {apart}"));
    if let Some(value) = packing.parameter() {
        output.line(name, summary::short(value, 7));
    }
    if let Some(density) = packing.density() {
        output.line("density", summary::percent(density));
    }
    if sheets == 1 && packing.placements().any(|item| item.name().is_some() || item.is_mirrored()) {
        output.line("items", contents(packing, 0));
    } else if sheets > 1 {
        for sheet in 0..sheets.min(MOST_SHEETS) {
            output.line(&format!("sheet {sheet}"), contents(packing, sheet));
        }
        if sheets > MOST_SHEETS {
            output.line("", format!("and {} more sheets", sheets - MOST_SHEETS));
        }
    }
}

/// How true the outlines for cutting are, and what is left of the gap between them.
pub fn outlines(error: f64, gap: f64) -> String {
    let [once, twice] = [error, 2.0 * error].map(summary::error);
    match error {
        0.0 => "exact".into(),
        _ if 2.0 * error < gap => {
            format!("traced to within {once}, so the gap may be less by {twice}")
        }
        _ => {
            format!("traced to within {once}, so they may cross; a --gap of {twice} rules that out")
        }
    }
}

/// How many items of each name a sheet has.
fn contents(packing: &Packing, sheet: usize) -> String {
    let (mut rows, mut numbers) = (Vec::new(), HashMap::new());
    for item in packing.placements().filter(|item| item.sheet() == sheet) {
        let row = *numbers.entry(item.name()).or_insert(rows.len());
        if row == rows.len() {
            rows.push((item.name(), 0, 0));
        }
        rows[row].1 += 1;
        rows[row].2 += usize::from(item.is_mirrored());
    }
    let row = |&(name, count, mirrored): &(Option<&str>, usize, usize)| {
        // A name from a file must not act on the terminal.
        let name = name.unwrap_or("unnamed").replace(char::is_control, " ");
        let mirrored = if mirrored > 0 { format!(" ({mirrored} mirrored)") } else { String::new() };
        format!("{count} × {name}{mirrored}")
    };
    let more =
        (rows.len() > MOST_NAMES).then(|| format!("and {} more names", rows.len() - MOST_NAMES));
    let rows = Vec::from_iter(rows.iter().take(MOST_NAMES).map(row).chain(more));
    if rows.is_empty() { "empty".into() } else { rows.join(", ") }
}
