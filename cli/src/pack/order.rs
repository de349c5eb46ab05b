//! The flag `--item`.

use std::path::{Path, PathBuf};

use nonoverlap::{Item, Rotation, Shapes, parse};

use crate::outcome::Failure;
use crate::shapes::{cannot_read, reported};
use crate::{import, numbers};

/// One `--item`: `SHAPE[:COUNT][@TURNS]`.
#[derive(Clone)]
pub struct Order {
    shape: String,
    count: usize,
    rotation: Option<Rotation>,
    may_mirror: Option<bool>,
}

impl Order {
    pub fn parse<'a>(text: &'a str) -> Result<Self, String> {
        // A path may hold either sign.
        let split = |text: &'a str, sign| match text.rsplit_once(sign) {
            Some((rest, last)) if import::path(text).is_none() && !Path::new(text).is_dir() => {
                (rest, Some(last))
            }
            _ => (text, None),
        };
        let (rest, turns) = split(text, '@');
        let (shape, count) = split(rest, ':');
        let count = count
            .unwrap_or("1")
            .trim()
            .parse()
            .map_err(|_| "a whole number of items must follow the colon, as in `disc(1):10`")?;
        let mut order = Self { shape: shape.to_owned(), count, rotation: None, may_mirror: None };
        let mut angles = Vec::new();
        for word in turns.into_iter().flat_map(|turns| turns.split(',')) {
            match word.trim() {
                "any" => order.rotation = Some(Rotation::Free),
                "mirror" => order.may_mirror = Some(true),
                "no-mirror" => order.may_mirror = Some(false),
                angle => angles.push(numbers::angle(angle).map_err(|fault| {
                    format!("angles, `any`, `mirror` or `no-mirror` must follow the @, and {fault}")
                })?),
            }
        }
        if !angles.is_empty() && order.rotation.replace(Rotation::Angles(angles)).is_some() {
            return Err("give `any` or a list of angles after the @, not both".into());
        }
        Ok(order)
    }

    /// The items, and the drawings that they are from.
    ///
    /// Each part of a drawing is an item with that part's name. An item that is one of the file's
    /// shapes takes that name.
    pub fn items(&self, shapes: &Shapes) -> Result<(Vec<Item>, Vec<PathBuf>), Failure> {
        let read = shapes.shape(&self.shape);
        let drawings = if read.is_ok() { Vec::new() } else { self.drawings()? };
        let mut items = Vec::new();
        for path in &drawings {
            for part in import::read(path)?.parts() {
                let shape = reported(parse(&part.text()), &path.to_string_lossy())?;
                items.push(self.set(Item::new(shape, self.count).name(part.name())));
            }
        }
        if drawings.is_empty() {
            let (item, text) =
                (Item::new(reported(read, "--item")?, self.count), self.shape.trim());
            let (name, arguments) = text.split_at(text.find('(').unwrap_or(text.len()));
            let is_named = shapes.parameters(name.trim_end()).is_some()
                && !arguments.contains(['&', '|', '<', '>']);
            items.push(self.set(if is_named { item.name(text) } else { item }));
        }
        Ok((items, drawings))
    }

    /// The drawing that it names, or all those in the folder that it names.
    fn drawings(&self) -> Result<Vec<PathBuf>, Failure> {
        let folder = Path::new(&self.shape);
        if !folder.is_dir() {
            return Ok(Vec::from_iter(import::path(&self.shape).map(Path::to_owned)));
        }
        let paths =
            folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = paths.map_err(|error| cannot_read(folder, &error))?;
        // Hidden files are such as macOS leaves beside each drawing.
        let is_drawing = |name: &str| !name.starts_with('.') && import::path(name).is_some();
        paths.retain(|path| {
            path.file_name().is_some_and(|name| is_drawing(&name.to_string_lossy()))
        });
        paths.sort();
        match paths.is_empty() {
            true => {
                Err(Failure::BadInput(format!("{} has no .dxf or .svg file", folder.display())))
            }
            false => Ok(paths),
        }
    }

    fn set(&self, mut item: Item) -> Item {
        if let Some(rotation) = &self.rotation {
            item = item.rotation(rotation.clone());
        }
        self.may_mirror.into_iter().fold(item, Item::mirror)
    }
}
