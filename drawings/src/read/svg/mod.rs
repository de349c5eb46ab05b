//! SVG 1.1, with what SVG 2 adds to shapes, `use` and `symbol`.

mod document;
mod lengths;
mod path;
mod shapes;
mod style;
mod transform;

use std::rc::Rc;

use roxmltree::Node;

use self::document::{Document, tag};
use self::lengths::Scales;
use self::style::{Sheet, Style};
use super::Fault;
use super::repeats::Repeats;
use super::sketch::{Sketch, Source};
use super::text::quoted;
use crate::cut::SHEET_CLASS;
use crate::plane::{Affine, Point};

const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";

/// Elements that draw nothing where they stand.
const UNDRAWN: &str = "defs symbol title desc metadata style script clipPath mask marker pattern \
    linearGradient radialGradient filter font font-face color-profile cursor view \
    animate animateColor animateMotion animateTransform set";

pub(super) fn read(bytes: &[u8], sketch: &mut Sketch) -> Result<(), Fault> {
    let text = document::text(bytes)?;
    let xml = document::parse(&text)?;
    let document = Document::new(&xml)?;
    let root = xml.root_element();
    document.check(root)?;
    let (scales, unit) = lengths::page(root);
    let unit = sketch.unit.map(|unit| [unit; 2]).or(unit);
    sketch.unit = unit.map(|[x, _]| x);
    let [x, y] = unit.unwrap_or([1.0; 2]);
    let context = Context {
        map: Affine::scale(x, -y),
        scales,
        name: None,
        is_displayed: true,
        is_visible: true,
        in_layer: sketch.layers.takes_all(),
        in_id: sketch.ids.takes_all(),
    };
    let sheets = style::sheets(root);
    let sheet = Sheet::new(&document, &sheets, &mut sketch.notes);
    Reader { document: &document, sheet: &sheet, sketch }.element(root, context, None)
}

/// What an element inherits.
#[derive(Clone)]
struct Context {
    map: Affine,
    scales: Scales,
    name: Option<(Rank, Rc<str>)>,
    is_displayed: bool,
    is_visible: bool,
    /// Whether it is in a layer that was chosen, and likewise an id.
    in_layer: bool,
    in_id: bool,
}

/// How good a name is. Of two that are as good, the inner one wins.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    /// Such as `path838` or `Layer 1`.
    Automatic,
    Given,
    /// That of a `use`, which tells copies apart.
    OfCopy,
}

struct Reader<'a> {
    document: &'a Document<'a>,
    sheet: &'a Sheet<'a>,
    sketch: &'a mut Sketch,
}

impl<'a> Reader<'a> {
    /// `size` is the width and height that a `use` gives to the element that it draws.
    fn element(
        &mut self,
        node: Node<'a, 'a>,
        mut context: Context,
        size: Option<[Option<f64>; 2]>,
    ) -> Result<(), Fault> {
        let is_drawn = |tag: &&str| {
            !UNDRAWN.split(' ').any(|undrawn| undrawn == *tag) || *tag == "symbol" && size.is_some()
        };
        let Some(tag) = tag(node).filter(is_drawn) else { return Ok(()) };
        let (style, place) = (self.sheet.style(node)?, self.document.place(node));
        if !self.enter(tag, &style, &mut context) {
            self.sketch.notes.skip("the sheet of a layout", place);
            return Ok(());
        }
        let is_group = matches!(tag, "g" | "a" | "switch" | "svg" | "symbol" | "use");
        let is_wanted = context.in_layer && context.in_id;
        if !is_group && !is_wanted {
            return Ok(());
        } else if !(is_group || context.is_displayed && context.is_visible) {
            self.sketch.notes.skip("hidden elements", place);
            return Ok(());
        }
        let mut warn = |what: &str| self.sketch.notes.add(what, place);
        if is_wanted
            && ["clip-path", "mask"]
                .iter()
                .any(|name| style.get(name).is_some_and(|value| value != "none"))
        {
            warn("clips and masks are ignored, so these elements are read whole");
        }
        let Some(transform) = transform::of(&style, context.scales, &mut warn) else {
            return Ok(());
        };
        context.map = context.map * transform;
        match tag {
            "g" | "a" | "switch" => {}
            "svg" if node.parent_element().is_none() => {}
            "svg" | "symbol" => {
                match lengths::viewport(node, context.scales, size.unwrap_or_default()) {
                    Some((map, scales)) => {
                        (context.map, context.scales) = (context.map * map, scales)
                    }
                    None => context.is_displayed = false,
                }
            }
            "use" => return self.copy(node, context),
            _ => return self.shape(tag, &style, context),
        }
        for child in document::drawn_children(node) {
            self.element(child, context.clone(), None)?;
        }
        Ok(())
    }

    /// Takes in an element's name, font size and visibility. False for a sheet that was not chosen.
    fn enter(&mut self, tag: &str, style: &Style, context: &mut Context) -> bool {
        let node = style.node;
        let label = node.attribute((INKSCAPE, "label")).or(node.attribute("data-name"));
        let (id, mut is_chosen) = (node.attribute("id"), false);
        if id.is_some_and(|id| self.sketch.ids.names(id, false)) {
            (context.in_id, is_chosen) = (true, true);
        }
        if tag == "g"
            && label.into_iter().chain(id).any(|name| self.sketch.layers.names(name, false))
        {
            (context.in_layer, is_chosen) = (true, true);
        }
        if let Some(name) = label.or(id).filter(|_| node.parent_element().is_some()) {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || "-_ ".contains(c));
            let is_automatic = [tag, "path", "layer", "svg", "XMLID", ""]
                .iter()
                .any(|word| stem.eq_ignore_ascii_case(word));
            let rank = match tag {
                _ if is_automatic => Rank::Automatic,
                "use" => Rank::OfCopy,
                _ => Rank::Given,
            };
            if context.name.as_ref().is_none_or(|(outer, _)| *outer <= rank) {
                context.name = Some((rank, name.into()));
            }
        }
        if let Some(size) = style.get("font-size").and_then(|size| context.scales.font_size(size)) {
            context.scales.font = size;
            if node.parent_element().is_none() {
                context.scales.root_font = size;
            }
        }
        // `display` does not apply to a symbol.
        context.is_displayed &= tag == "symbol" || !style.is("display", &["none"]);
        context.is_visible |= style.is("visibility", &["visible", "initial"]);
        context.is_visible &= !style.is("visibility", &["hidden", "collapse"]);
        if is_chosen {
            (context.is_displayed, context.is_visible) = (true, true);
        }
        is_chosen || node.attribute("class") != Some(SHEET_CLASS)
    }

    fn copy(&mut self, node: Node<'a, 'a>, mut context: Context) -> Result<(), Fault> {
        let Some(target) = self.document.target(node) else {
            let what = "`use` elements that refer to nothing in this file";
            self.sketch.notes.skip(what, self.document.place(node));
            return Ok(());
        };
        let [x, y, width, height] = lengths::frame(node, context.scales);
        context.map = context.map * Affine::shift(Point::new(x.unwrap_or(0.0), y.unwrap_or(0.0)));
        self.element(target, context, Some([width, height]))
    }

    fn shape(&mut self, tag: &str, style: &Style, context: Context) -> Result<(), Fault> {
        let place = self.document.place(style.node);
        let mut warn = |what: &str| self.sketch.notes.add(what, place);
        let Some(strokes) = shapes::strokes(tag, style, context.scales, &mut warn)? else {
            self.sketch.notes.skip(&format!("{} elements", quoted(tag)), place);
            return Ok(());
        };
        if strokes.iter().all(Vec::is_empty) {
            self.sketch.notes.skip("shapes of no size", place);
        }
        let source = Source { place, name: context.name.map(|(_, name)| name) };
        for mut edges in strokes {
            edges.iter_mut().for_each(|edge| *edge = edge.mapped(context.map));
            self.sketch.add(edges, &source)?;
        }
        Ok(())
    }
}
