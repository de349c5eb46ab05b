//! A box's planes in a paving file.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::de::{Deserialize, Deserializer, Error};

use super::{Plane, Planes, Region};
use crate::{Kind, PoseBox};

/// The keys of the two regions.
const NAMES: [&str; 2] = ["overlap", "free"];

/// The shares of two regions that do not meet may exceed 1 by this much through rounding alone.
const ROUNDING: f64 = 1e-9;

/// A plane's numbers are distances, which may exceed a domain's ends. Sums of these do not overflow.
const LARGEST: f64 = 1e300;

impl Plane {
    fn numbers(self) -> [f64; 4] {
        let [x, y, angle] = self.normal;
        [x, y, angle, self.offset]
    }
}

impl Planes {
    /// Writes a JSON object.
    pub(crate) fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let named = NAMES.into_iter().zip(self.regions());
        out.write_all(b"{")?;
        for (index, (name, region)) in named.filter(|(_, it)| **it != Region::Nothing).enumerate() {
            let (comma, join) =
                (&","[..index], if let Region::Any(_) = region { "any" } else { "all" });
            write!(out, "{comma}\"{name}\":{{\"{join}\":")?;
            let planes: Vec<_> = region.planes().iter().map(|plane| plane.numbers()).collect();
            serde_json::to_writer(&mut *out, &planes)?;
            out.write_all(b"}")?;
        }
        out.write_all(b"}")
    }

    /// What the checksum takes in: for each region a number for its form, and then its planes.
    pub(crate) fn summed(&self) -> impl Iterator<Item = f64> {
        self.regions().into_iter().flat_map(|region| {
            let form = if let Region::Any(_) = region { 3.0 } else { region.planes().len() as f64 };
            [form].into_iter().chain(region.planes().iter().flat_map(|plane| plane.numbers()))
        })
    }

    /// What is wrong with these as the planes of `poses`, in words.
    pub(crate) fn fault(&self, poses: PoseBox) -> Option<&'static str> {
        let mut planes = self.regions().into_iter().flat_map(Region::planes);
        let is_fixed = |axis: usize| poses.sides[axis].width() == 0.0;
        if planes.any(|plane| (0..3).any(|axis| is_fixed(axis) && plane.normal[axis] != 0.0)) {
            Some("slope along a side that is one number")
        } else if self.share(Kind::Overlap) + self.share(Kind::Free) > 1.0 + ROUNDING {
            Some("call the same poses both overlap and free")
        } else {
            None
        }
    }
}

impl<'de> Deserialize<'de> for Planes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut fields = BTreeMap::<String, Joined>::deserialize(deserializer)?;
        let [overlap, free] =
            NAMES.map(|name| fields.remove(name).map_or(Ok(Region::Nothing), region));
        if let Some((key, _)) = fields.pop_first() {
            return Err(Error::custom(format!("planes are for `overlap` or `free`, not {key:?}")));
        }
        Ok(Self::new(overlap.map_err(Error::custom)?, free.map_err(Error::custom)?))
    }
}

/// Planes, under the word that joins them.
type Joined = BTreeMap<String, Vec<[f64; 4]>>;

fn region(mut joined: Joined) -> Result<Region, &'static str> {
    let malformed = "a region is `all` or `any` of one or two planes";
    let (join, planes) = joined.pop_first().filter(|_| joined.is_empty()).ok_or(malformed)?;
    if planes.iter().flatten().any(|number| number.abs() > LARGEST) {
        return Err("a plane has a number beyond ±1e300");
    }
    let plane = |[x, y, angle, offset]: [f64; 4]| Plane { normal: [x, y, angle], offset };
    match (join.as_str(), &planes[..]) {
        ("all" | "any", &[only]) => Ok(Region::One(plane(only))),
        ("all", &[a, b]) => Ok(Region::All([a, b].map(plane))),
        ("any", &[a, b]) => Ok(Region::Any([a, b].map(plane))),
        _ => Err(malformed),
    }
}
