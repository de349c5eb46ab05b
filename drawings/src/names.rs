//! Names that differ from one another.

use std::collections::HashMap;

/// A name is cut to this many characters.
const LONGEST: usize = 60;

/// The names given out so far, in lower case, each with the last number that was added to it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names(HashMap<String, usize>);

impl Names {
    /// The name, or else the first of `name_2`, `name_3` and so on that is new, whatever the case.
    pub(crate) fn fresh(&mut self, name: &str) -> String {
        let (key, mut fresh) = (name.to_lowercase(), name.to_owned());
        while self.0.contains_key(&fresh.to_lowercase()) {
            let count = self.0.entry(key.clone()).or_default();
            *count += 1;
            fresh = format!("{name}_{count}");
        }
        self.0.insert(fresh.to_lowercase(), 1);
        fresh
    }
}

/// The runs of letters in a text, joined by `_`. The word `part` leads if no letter would.
pub(crate) fn word(text: &str, is_letter: impl Fn(char) -> bool) -> String {
    let runs: Vec<&str> = text.split(|c| !is_letter(c)).filter(|run| !run.is_empty()).collect();
    let word: String = runs.join("_").chars().take(LONGEST).collect();
    match word.chars().next() {
        Some(first) if first.is_alphabetic() => word,
        Some(_) => format!("part_{word}"),
        None => "part".to_owned(),
    }
}
