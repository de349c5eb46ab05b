//! The XML of an SVG file, and its references.

use std::borrow::Cow;
use std::collections::HashMap;

use encoding_rs::{Encoding, WINDOWS_1252};
use roxmltree::{Node, ParsingOptions};

use crate::read::notes::Place;
use crate::read::repeats::Repeats;
use crate::read::text::{self, quoted};
use crate::read::{Fault, limits};

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";

/// The references that the parser follows from one reference to an entity.
const NESTED_REFERENCES: usize = 256;

pub(super) fn text(bytes: &[u8]) -> Result<Cow<'_, str>, Fault> {
    let head = bytes.trim_ascii_start().split(|&byte| byte == b'>').next().unwrap_or_default();
    let label = head.split(|byte| b"\"'".contains(byte)).nth(3);
    let declared = label.and_then(Encoding::for_label).filter(|found| found.is_ascii_compatible());
    // Bytes that claim to be UTF-8 and are not have been saved by an old Windows editor.
    let encoding = declared.filter(|found| found.name() != "UTF-8").unwrap_or(WINDOWS_1252);
    // Old DOS editors end a file with Ctrl-Z.
    let end =
        bytes.iter().rposition(|byte| !b"\0\x1A \r\n".contains(byte)).map_or(0, |last| last + 1);
    let mut text = text::decode(&bytes[..end], encoding);
    // XML allows nothing before its declaration, which has now served. The lines stay as they are.
    let start = text.len() - text.trim_start().len();
    if start > 0 && text[start..].starts_with("<?xml ") {
        text.to_mut().replace_range(start.."<?xml".len() + start, "<?was");
    }
    check_entities(&text)?;
    Ok(text)
}

/// The parser bounds what one reference to an entity grows to, but not how many there are.
fn check_entities(text: &str) -> Result<(), Fault> {
    let (mut longest, mut count, mut is_nested, mut rest) = (0, 0_usize, false, text);
    while let Some(start) = rest.find("<!ENTITY") {
        rest = &rest[start + 1..];
        let Some(quote) = rest.find(['"', '\'']) else { break };
        let value = rest[quote + 1..].split(&rest[quote..=quote]).next().unwrap_or_default();
        (longest, count) = (longest.max(value.len()), count + 1);
        is_nested |= value.contains('&');
        rest = &rest[quote..];
    }
    let each = (longest + count).saturating_mul(if is_nested { NESTED_REFERENCES } else { 1 });
    match each.saturating_mul(text.matches('&').count()) <= limits::BYTES {
        true => Ok(()),
        false => Err(format!("its XML entities may grow to over {} MiB", limits::BYTES >> 20)),
    }
}

/// With no resolver, no outside entity is read.
pub(super) fn parse(text: &str) -> Result<roxmltree::Document<'_>, Fault> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    roxmltree::Document::parse_with_options(text, options).map_err(|error| {
        let cause: String =
            error.to_string().chars().filter(|c| !c.is_control()).take(200).collect();
        format!("it is not well-formed XML: {cause}")
    })
}

/// The name of an element of SVG. Files often leave out the namespace.
pub(super) fn tag<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    let name = node.tag_name();
    (node.is_element() && name.namespace().is_none_or(|space| space == SVG)).then(|| name.name())
}

/// The children of a group. Of a `switch`, only the first that a plain English viewer would draw.
pub(super) fn drawn_children<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    let is_switch = tag(node) == Some("switch");
    let passes = move |child: &Node<'a, 'a>| {
        let is_english = |list: &str| list.split(',').any(|name| name.trim().starts_with("en"));
        let is_case = |tag| {
            !matches!(tag, "title" | "desc" | "metadata")
                && !child.has_attribute("requiredExtensions")
                && child.attribute("systemLanguage").is_none_or(is_english)
        };
        tag(*child).is_some_and(|tag| !is_switch || is_case(tag))
    };
    node.children().filter(passes).take(if is_switch { 1 } else { usize::MAX })
}

pub(super) struct Document<'a> {
    ids: HashMap<&'a str, Node<'a, 'a>>,
    /// Where each line starts.
    lines: Vec<usize>,
}

impl<'a> Document<'a> {
    pub(super) fn new(xml: &'a roxmltree::Document<'a>) -> Result<Self, Fault> {
        let root = xml.root_element();
        if tag(root) != Some("svg") {
            let name = root.tag_name();
            let space = name.namespace().map(|space| format!(" of {}", quoted(space)));
            let (name, space) = (quoted(name.name()), space.unwrap_or_default());
            return Err(format!("it is XML, but not SVG: its root is {name}{space}"));
        }
        let mut ids = HashMap::new();
        for (id, node) in root.descendants().filter_map(|node| Some((node.attribute("id")?, node)))
        {
            ids.entry(id).or_insert(node);
        }
        let bytes = xml.input_text().as_bytes();
        let start = |line: &[u8]| line.as_ptr().addr() - bytes.as_ptr().addr();
        Ok(Self { ids, lines: text::lines(bytes).map(start).collect() })
    }

    /// The element of this file that a `use` refers to.
    pub(super) fn target(&self, node: Node) -> Option<Node<'a, 'a>> {
        let href = |space| {
            node.attributes().find(|found| found.name() == "href" && found.namespace() == space)
        };
        let id = href(None).or(href(Some(XLINK)))?.value().trim().strip_prefix('#')?;
        self.ids.get(id).copied().filter(|&target| tag(target).is_some())
    }
}

impl<'a> Repeats for Document<'a> {
    type Id = Node<'a, 'a>;

    const WHAT: &'static str = "`use`";

    fn content(&self, node: Self::Id) -> (usize, Vec<(Self::Id, usize)>) {
        let attributes: usize = node.attributes().map(|found| found.value().len() + 4).sum();
        let children = match tag(node) {
            Some("use") => self.target(node).into_iter().collect(),
            Some("g" | "a" | "switch" | "svg" | "symbol") => drawn_children(node).collect(),
            _ => Vec::new(),
        };
        (
            attributes + node.children().count(),
            children.into_iter().map(|child| (child, 1)).collect(),
        )
    }

    fn place(&self, node: Self::Id) -> Place {
        Place::Line(self.lines.partition_point(|&start| start <= node.range().start) as u32)
    }
}
