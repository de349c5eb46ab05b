//! Reads both generations of the instance format.

use std::collections::HashSet;
use std::io::{self, Read};

use nonoverlap_runtime::parse;
use serde_json::Value;

use super::{Demand, Instance};
use crate::file::json::{
    self, Strangers, count, distance, field, in_item, invalid, optional, required,
};

/// The most angles of one item, as in jagua-rs.
const MOST_ANGLES: usize = 65_536;

const FILE_KEYS: [&str; 5] = ["name", "strip_height", "min_item_separation", "items", "solution"];

/// A strip is of one quality throughout, and `dxf` only says where a shape came from.
const ITEM_KEYS: [&str; 8] =
    ["id", "demand", "shape", "allowed_orientations", "orientation", "min_quality", "dxf", "name"];

const DEGREES: &str = "a list of angles in degrees";

impl Instance {
    /// Reads an instance, with either `allowed_orientations` or the `orientation` of jagua-rs 2.
    ///
    /// # Errors
    ///
    /// Those of `input`, or one whose message says what is wrong with the file.
    pub fn read_json(input: impl Read) -> io::Result<Self> {
        Self::from_json(json::read(input)?)
            .map_err(|fault| invalid(format!("the file is not a valid strip instance: {fault}")))
    }

    fn from_json(file: Value) -> Result<Self, String> {
        let height = required(&file, "strip_height", positive, "a positive number")?;
        let separation = optional(&file, "min_item_separation", distance, "a distance")?;
        let (mut strangers, mut ids, mut demands) =
            (Strangers::default(), HashSet::new(), Vec::new());
        strangers.note(&file, None, &FILE_KEYS);
        for (index, entry) in
            required(&file, "items", Value::as_array, "a list")?.iter().enumerate()
        {
            strangers.note(entry, Some(index), &ITEM_KEYS);
            let demand = demand(entry).map_err(|fault| in_item(index, &fault))?;
            if !ids.insert(demand.id) {
                return Err(in_item(index, "`id` is that of an earlier item"));
            }
            demands.push(demand);
        }
        let (separation, warnings) = (separation.unwrap_or(0.0), strangers.warnings(|_| ""));
        Ok(Self { file, height, separation, demands, warnings })
    }
}

fn demand(entry: &Value) -> Result<Demand, String> {
    let listed = optional(entry, "allowed_orientations", numbers, DEGREES)?;
    let (angles, axes) = match (listed, field(entry, "orientation")) {
        // To jagua-rs, an empty list means that the item does not turn.
        (Some(listed), Value::Null) if listed.is_empty() => (Some(vec![0.0]), Vec::new()),
        (listed, Value::Null) => (listed, Vec::new()),
        (None, value) => orientation(value).map_err(|fault| within("orientation", &fault))?,
        (Some(_), _) => return Err("give `orientation` or `allowed_orientations`, not both".into()),
    };
    let mirrored_angles = match &angles {
        Some(angles) if angles.len() * axes.len().max(1) > MOST_ANGLES => {
            return Err(format!("there are more than {MOST_ANGLES} angles"));
        }
        // A reflection in the axis at a is one in the x axis, and then a turn by 2a.
        Some(angles) => Some(Vec::from_iter(
            axes.iter()
                .flat_map(|axis| angles.iter().map(move |angle| (angle + 2.0 * axis) % 360.0)),
        )),
        None => axes.is_empty().then(Vec::new),
    };
    let text = shape(field(entry, "shape")).map_err(|fault| within("shape", &fault))?;
    Ok(Demand {
        id: required(entry, "id", Value::as_u64, "a whole number")?,
        count: required(entry, "demand", count, "a whole number")?,
        shape: parse(&text).map_err(|error| error.in_file("shape").to_string())?,
        angles,
        mirrored_angles,
    })
}

/// The angles, unless any will do, and the axes of reflection.
fn orientation(value: &Value) -> Result<(Option<Vec<f64>>, Vec<f64>), String> {
    let rotation = field(value, "rotation");
    let angles = match field(rotation, "mode").as_str() {
        Some("continuous") => Ok(None),
        Some("discrete") => {
            let angles = |value| numbers(value).filter(|angles| !angles.is_empty());
            required(rotation, "angles", angles, DEGREES).map(Some)
        }
        Some("stepped") => required(rotation, "step", steps, "a divisor of 360").map(Some),
        _ => Err("`mode` must be \"discrete\", \"stepped\" or \"continuous\"".into()),
    };
    let angles = angles.map_err(|fault| within("rotation", &fault))?;
    Ok((angles, optional(value, "reflection_axes", numbers, DEGREES)?.unwrap_or_default()))
}

/// The multiples of a step within a turn. It is an `f32` to jagua-rs, so it may miss by as much.
fn steps(value: &Value) -> Option<Vec<f64>> {
    let step = positive(value)?;
    let count = (360.0 / step).round();
    let divides = (count * step - 360.0).abs() <= 720.0 * f64::from(f32::EPSILON);
    (divides && count <= MOST_ANGLES as f64)
        .then(|| (0..count as u32).map(|index| f64::from(index) * 360.0 / count).collect())
}

/// A shape, as text of our language.
fn shape(value: &Value) -> Result<String, String> {
    const POLYGON: &str = "an `outer` list of corners, and perhaps a list of `inner` ones";
    match field(value, "type").as_str() {
        Some("simple_polygon") => {
            let text = |value| Some(format!("polygon(({}))", corners(value, ", ")?.join("), (")));
            required(value, "data", text, "a list of three or more corners [x, y]")
        }
        Some("polygon") => required(value, "data", polygon, POLYGON),
        Some("multi_polygon") => {
            let union = |value: &Value| {
                let parts = value.as_array()?.iter().map(polygon).collect::<Option<Vec<_>>>()?;
                (!parts.is_empty()).then(|| parts.join(" || "))
            };
            required(value, "data", union, &format!("a list of polygons, each {POLYGON}"))
        }
        Some("rectangle") => required(
            value,
            "data",
            rectangle,
            "`x_min`, `y_min`, and a positive `width` and `height`",
        ),
        _ => Err(
            "`type` must be \"simple_polygon\", \"polygon\", \"multi_polygon\" or \"rectangle\""
                .into(),
        ),
    }
}

fn rectangle(value: &Value) -> Option<String> {
    let [x, y] = ["x_min", "y_min"].map(|name| field(value, name).as_f64());
    let [width, height] = ["width", "height"].map(|name| positive(field(value, name)));
    let side = |name, low: f64, length: f64| format!("{low:?} <= {name} <= {low:?} + {length:?}");
    Some(format!("{} && {}", side('x', x?, width?), side('y', y?, height?)))
}

fn polygon(value: &Value) -> Option<String> {
    let holes = optional(value, "inner", Value::as_array, "").ok()?.into_iter().flatten();
    let loops = [field(value, "outer")].into_iter().chain(holes);
    let loops = loops.map(|value| Some(format!("M{} Z", corners(value, " ")?.join(" L"))));
    Some(format!("path(\"{}\")", loops.collect::<Option<Vec<_>>>()?.join(" ")))
}

/// The text of each corner, with `between` between its numbers.
fn corners(value: &Value, between: &str) -> Option<Vec<String>> {
    let corner = |value| match numbers(value)?[..] {
        [x, y] => Some(format!("{x:?}{between}{y:?}")),
        _ => None,
    };
    value.as_array().filter(|corners| corners.len() >= 3)?.iter().map(corner).collect()
}

fn numbers(value: &Value) -> Option<Vec<f64>> {
    value.as_array()?.iter().map(Value::as_f64).collect()
}

fn positive(value: &Value) -> Option<f64> {
    value.as_f64().filter(|&number| number > 0.0)
}

/// Puts a fault that starts with a key within the key that holds it.
fn within(key: &str, fault: &str) -> String {
    fault.replacen('`', &format!("`{key}."), 1)
}
