//! The JSON of sparrow and jagua-rs.

use std::time::Duration;

use nonoverlap::Instance;
use serde_json::{Value, json};

const WEDGE: [[f64; 2]; 3] = [[1.0, 1.0], [5.0, 1.0], [1.0, 3.0]];

/// Two wedges, with more keys for the item and for the file.
fn file(item: Value, top: Value) -> Value {
    let mut file = json!({"name": "wedges", "strip_height": 2.01, "items": [
        {"id": 7, "demand": 2, "shape": {"type": "simple_polygon", "data": WEDGE}}]});
    file["items"][0].as_object_mut().unwrap().extend(item.as_object().unwrap().clone());
    file.as_object_mut().unwrap().extend(top.as_object().unwrap().clone());
    file
}

fn read(file: &Value) -> std::io::Result<Instance> {
    Instance::read_json(file.to_string().as_bytes())
}

fn solved(file: &Value) -> Value {
    let (instance, mut bytes) = (read(file).unwrap(), Vec::new());
    let packing = instance.packer().iterations(200).run().unwrap();
    instance.write_solution(&packing, Duration::from_secs(3), &mut bytes).unwrap();
    let mut written: Value = serde_json::from_slice(&bytes).unwrap();
    let solution = written.as_object_mut().unwrap().remove("solution").unwrap();
    assert_eq!((&written, &solution["run_time_sec"]), (file, &json!(3)));
    solution
}

/// The wedge's corners: reflected, turned, and then moved.
fn corners(placed: &Value) -> [[f64; 2]; 3] {
    let (how, number) = (&placed["transformation"], |value: &Value| value.as_f64().unwrap());
    let (sin, cos) = number(&how["rotation"]).to_radians().sin_cos();
    let flip = if how["reflected"] == true { -1.0 } else { 1.0 };
    let [dx, dy] = [0, 1].map(|axis| number(&how["translation"][axis]));
    WEDGE.map(|[x, y]| [x * cos - flip * y * sin + dx, x * sin + flip * y * cos + dy])
}

/// How far one triangle is beyond the best side of the other.
fn separation([a, b]: [[[f64; 2]; 3]; 2]) -> f64 {
    let beyond = |[own, other]: [[[f64; 2]; 3]; 2], side: usize| {
        let ([x0, y0], [x1, y1]) = (own[side], own[(side + 1) % 3]);
        let height = |[x, y]: [f64; 2]| {
            ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) / (x1 - x0).hypot(y1 - y0)
        };
        let outward = -height(own[(side + 2) % 3]).signum();
        other.map(|corner| outward * height(corner)).into_iter().fold(f64::INFINITY, f64::min)
    };
    (0..3).flat_map(|side| [beyond([a, b], side), beyond([b, a], side)]).fold(f64::MIN, f64::max)
}

#[test]
fn both_generations_are_solved_within_their_orientations() {
    let turned = |rotation: Value| json!({"orientation": {"rotation": rotation}});
    let reflected = |axis: f64| json!({"orientation": {"rotation": {"mode": "discrete", "angles": [0]}, "reflection_axes": [axis]}});
    // Two wedges make a box if one turns by half. If it is reflected in x, they overlap by half.
    for (item, angles, length) in [
        (json!({"allowed_orientations": [0.0, 180.0]}), &[0.0, 180.0][..], 4.0),
        (json!({"allowed_orientations": [0.0]}), &[0.0], 8.0),
        (json!({}), &[], 4.0),
        (turned(json!({"mode": "stepped", "step": 90})), &[0.0, 180.0], 4.0),
        (turned(json!({"mode": "continuous"})), &[], 4.0),
        (reflected(90.0), &[0.0, 180.0], 8.0),
        (reflected(0.0), &[0.0], 8.0),
    ] {
        let solution = solved(&file(item.clone(), json!({})));
        let (width, placed) =
            (solution["strip_width"].as_f64().unwrap(), &solution["layout"]["placed_items"]);
        assert!((width / length - 1.0).abs() < 0.01, "{item} {solution}");
        assert!((solution["density"].as_f64().unwrap() - 8.0 / 2.01 / width).abs() < 1e-6);
        let wedges = [0, 1].map(|index| corners(&placed[index]));
        assert!(separation(wedges) > 0.0, "{item} {solution}");
        assert!(
            wedges.as_flattened().iter().all(|&[x, y]| 0.0 < x && x < width && 0.0 < y && y < 2.01)
        );
        for placed in placed.as_array().unwrap() {
            let angle = placed["transformation"]["rotation"].as_f64().unwrap();
            assert!(placed["item_id"] == 7 && (angles.is_empty() || angles.contains(&angle)));
        }
    }
}

#[test]
fn a_separation_is_kept() {
    let top = json!({"strip_height": 3.0, "min_item_separation": 0.2});
    let solution = solved(&file(json!({"allowed_orientations": [0, 180]}), top));
    let wedges = [0, 1].map(|index| corners(&solution["layout"]["placed_items"][index]));
    assert!(
        separation(wedges) > 0.2
            && wedges.as_flattened().iter().all(|corner| corner[0].min(corner[1]) > 0.2)
    );
}

#[test]
fn every_type_of_shape_has_its_area() {
    let square = |x: f64, side: f64| {
        json!([[x, 0.5], [x + side, 0.5], [x + side, 0.5 + side], [x, 0.5 + side]])
    };
    let frame =
        json!({"outer": [[0, 0], [2, 0], [2, 2], [0, 2], [0, 0]], "inner": [square(0.5, 1.0)]});
    for (kind, data, area) in [
        ("rectangle", json!({"x_min": -3, "y_min": 1, "width": 1.5, "height": 2}), 3.0),
        ("polygon", frame.clone(), 3.0),
        ("multi_polygon", json!([frame, {"outer": square(3.0, 0.5)}]), 3.25),
    ] {
        let item = json!({"demand": 1, "allowed_orientations": [0], "shape": {"type": kind, "data": data}});
        let solution = solved(&file(item, json!({})));
        let found = solution["density"].as_f64().unwrap()
            * solution["strip_width"].as_f64().unwrap()
            * 2.01;
        assert!((found - area).abs() < 1e-4, "{kind} {found}");
    }
}

#[test]
fn a_bad_instance_gets_an_error_that_names_the_cause() {
    let none = || json!({});
    for (item, top, cause) in [
        (none(), json!({"strip_height": 0}), "`strip_height`"),
        (json!({"demand": 1.5}), none(), "`items[0].demand`"),
        (json!({"shape": {"type": "circle"}}), none(), "`items[0].shape.type`"),
        (json!({"shape": {"type": "simple_polygon", "data": [[0, 0], [1]]}}), none(), "shape.data"),
        (json!({"orientation": {"rotation": {"mode": "stepped", "step": 7}}}), none(), "of 360"),
        (json!({"orientation": {}, "allowed_orientations": [0]}), none(), "not both"),
    ] {
        let error = read(&file(item, top)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let instance = read(&file(json!({"zones": []}), none())).unwrap();
    assert!(matches!(instance.warnings(), [only] if only.contains("\"zones\"")));
}
