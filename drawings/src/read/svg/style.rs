//! An element's properties, from style sheets, its `style` and its attributes.

use std::cell::Cell;

use roxmltree::Node;
use simplecss::{AttributeOperator, Element, PseudoClass, Selector};

use super::document::{Document, tag};
use crate::read::notes::Notes;
use crate::read::repeats::Repeats;
use crate::read::{Fault, limits};

/// The properties that bear on a curve's place, or on whether it is drawn.
const PROPERTIES: [&str; 17] = [
    "display",
    "visibility",
    "font-size",
    "clip-path",
    "mask",
    "transform",
    "transform-origin",
    "transform-box",
    "x",
    "y",
    "width",
    "height",
    "cx",
    "cy",
    "r",
    "rx",
    "ry",
];

#[derive(Clone, Copy)]
struct Declaration<'a> {
    value: &'a str,
    is_important: bool,
}

/// The winning declaration of each of [`PROPERTIES`].
#[derive(Clone, Copy, Default)]
struct Declared<'a>([Option<Declaration<'a>>; PROPERTIES.len()]);

impl<'a> Declared<'a> {
    fn read(text: &'a str) -> Self {
        let mut declared = Self::default();
        for (name, value) in text.split(';').filter_map(|declaration| declaration.split_once(':')) {
            if let Some(index) =
                PROPERTIES.iter().position(|known| known.eq_ignore_ascii_case(name.trim()))
            {
                let (value, mark) = value.split_once('!').unwrap_or((value, ""));
                let is_important = mark.trim().eq_ignore_ascii_case("important");
                declared.set(index, Declaration { value: value.trim(), is_important });
            }
        }
        declared
    }

    fn set(&mut self, index: usize, later: Declaration<'a>) {
        if self.0[index].is_none_or(|earlier| later.is_important || !earlier.is_important) {
            self.0[index] = Some(later);
        }
    }

    fn overlay(&mut self, later: &Self) {
        for (index, declaration) in later.0.iter().enumerate() {
            declaration.iter().for_each(|&declaration| self.set(index, declaration));
        }
    }
}

pub(super) struct Style<'a> {
    pub(super) node: Node<'a, 'a>,
    declared: Declared<'a>,
}

impl Style<'_> {
    /// A property, as CSS gives it.
    pub(super) fn declared(&self, name: &str) -> Option<&str> {
        let index = PROPERTIES.iter().position(|known| *known == name)?;
        Some(self.declared.0[index]?.value)
    }

    /// A property, or else the attribute.
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        let attribute = || {
            self.node.attributes().find(|found| found.name() == name && found.namespace().is_none())
        };
        self.declared(name).or_else(|| Some(attribute()?.value().trim()))
    }

    pub(super) fn is(&self, name: &str, words: &[&str]) -> bool {
        self.get(name)
            .is_some_and(|value| words.iter().any(|word| word.eq_ignore_ascii_case(value)))
    }
}

/// The rules of a file's `style` elements that set any of [`PROPERTIES`].
pub(super) struct Sheet<'a> {
    /// Each with the index of its block, the least specific first.
    rules: Vec<(Selector<'a>, usize)>,
    blocks: Vec<Declared<'a>>,
    steps: Cell<u64>,
}

/// Each `style` element, and its text without comments.
pub(super) fn sheets<'a>(root: Node<'a, 'a>) -> Vec<(Node<'a, 'a>, String)> {
    let text = |node: Node| {
        let text: String =
            node.children().filter(Node::is_text).filter_map(|child| child.text()).collect();
        let (mut kept, mut rest) = (String::new(), text.as_str());
        while let Some((before, comment)) = rest.split_once("/*") {
            kept += before;
            rest = comment.split_once("*/").unwrap_or_default().1;
        }
        kept + rest
    };
    let styles = root.descendants().filter(|&node| tag(node) == Some("style"));
    styles.map(|node| (node, text(node))).collect()
}

/// What stands before each outermost pair of braces, and what stands between them.
fn blocks(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let (mut depth, mut start, mut open) = (0_usize, 0, 0);
    text.match_indices(['{', '}', ';']).filter_map(move |(at, mark)| {
        match (mark, depth) {
            ("{", 0) => (depth, open) = (1, at),
            ("{", _) => depth += 1,
            (_, 0) => start = at + 1,
            ("}", 1) => {
                let head = &text[start..open];
                (depth, start) = (0, at + 1);
                return Some((head.trim(), &text[open + 1..at]));
            }
            ("}", _) => depth -= 1,
            _ => {}
        }
        None
    })
}

impl<'a> Sheet<'a> {
    pub(super) fn new(
        document: &Document<'a>,
        sheets: &'a [(Node<'a, 'a>, String)],
        notes: &mut Notes,
    ) -> Self {
        let mut sheet = Self { rules: Vec::new(), blocks: Vec::new(), steps: Cell::new(0) };
        for (node, text) in sheets {
            for (head, body) in blocks(text) {
                let declared = Declared::read(body.rsplit('{').next().unwrap_or(body));
                if declared.0.iter().all(Option::is_none) {
                    continue;
                }
                for selector in head.split(',').map(str::trim) {
                    match Some(selector)
                        .filter(|text| text.len() <= limits::SELECTOR)
                        .and_then(Selector::parse)
                    {
                        Some(selector) => sheet.rules.push((selector, sheet.blocks.len())),
                        None => notes.skip(
                            "style rules whose selectors are beyond CSS 2",
                            document.place(*node),
                        ),
                    }
                }
                sheet.blocks.push(declared);
            }
        }
        sheet.rules.sort_by_key(|(selector, _)| selector.specificity());
        sheet
    }

    pub(super) fn style(&self, node: Node<'a, 'a>) -> Result<Style<'a>, Fault> {
        let (mut declared, subject) = (Declared::default(), Subject { node, steps: &self.steps });
        for (selector, block) in &self.rules {
            if subject.spend(1) && selector.matches(&subject) {
                declared.overlay(&self.blocks[*block]);
            }
        }
        if !subject.spend(0) {
            return Err("its style rules take too long to match; save it with inline styles".into());
        }
        declared.overlay(&Declared::read(node.attribute("style").unwrap_or_default()));
        Ok(Style { node, declared })
    }
}

/// An element that selectors are tried on. It has no kin once the steps run out.
struct Subject<'a> {
    node: Node<'a, 'a>,
    steps: &'a Cell<u64>,
}

impl<'a> Subject<'a> {
    fn spend(&self, steps: usize) -> bool {
        self.steps.set(self.steps.get() + steps as u64);
        self.steps.get() <= limits::STYLE_STEPS
    }

    fn kin(&self, node: Option<Node<'a, 'a>>) -> Option<Self> {
        node.filter(|_| self.spend(1)).map(|node| Self { node, steps: self.steps })
    }
}

impl Element for Subject<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.kin(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.kin(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        let value = self.node.attribute(name);
        value.is_some_and(|value| self.spend(value.len() / 16) && operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
