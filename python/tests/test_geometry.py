"""No-fit polygons, shapes and layouts as Shapely reads them."""

import itertools
import json
import math
import pickle

import numpy as np
import pytest
import shapely
from shapely import affinity
from shapely.geometry import shape

from nonoverlap import Pair, Shape, pack, read_drawing

HOOK = shapely.Polygon([(0, 0), (0.9, 0), (0.9, 0.2), (0.2, 0.2), (0.2, 0.6), (0, 0.6)])


def test_the_no_fit_polygon_of_two_discs(discs, tmp_path):
    found = discs.no_fit(0.01, angle=math.pi / 2)
    inner, outer, centre = shape(found.inner), shape(found.outer), shapely.Point(1, -0.75)
    assert found.is_complete and inner.is_valid and outer.is_valid
    assert 1.49 <= inner.boundary.distance(centre) and inner.hausdorff_distance(centre) <= 1.5
    assert 1.5 <= outer.boundary.distance(centre) and outer.hausdorff_distance(centre) <= 1.51
    found.save(tmp_path / "a.geojson")
    features = json.loads((tmp_path / "a.geojson").read_text())["features"]
    assert {each["properties"]["kind"]: shape(each["geometry"]) for each in features} == {
        "inner": inner,
        "outer": outer,
    }
    assert pickle.loads(pickle.dumps(found)) == found and found._repr_svg_().startswith("<svg")


def test_positions_inside_a_container():
    pair = Pair(shapely.box(0, 0, 3, 2), HOOK)
    found, true = pair.no_fit(0.01, inside=True), shapely.box(0, 0, 2.1, 1.4)
    assert true.buffer(-0.011).within(shape(found.inner)) and shape(found.inner).within(true)
    assert true.within(shape(found.outer)) and shape(found.outer).within(true.buffer(0.015))
    assert shape(Pair(HOOK, shapely.box(0, 0, 3, 2)).no_fit(0.01, inside=True).inner).is_empty
    with pytest.raises(ValueError, match="tolerance"):
        pair.no_fit(math.nan)


def test_a_polygon_comes_back_as_it_went_in():
    touching = [(0, 2), (1, 1.5), (1, 2.5)]
    frame = shapely.Polygon([(0, 0), (0, 4), (4.1, 4), (4, 0)], [touching, [(2, 1), (3, 1), (3, 1 / 3)]])
    for scale, offset in ((1, 0), (1e-30, 0), (1e30, 0), (1, 1e9)):
        polygon = shapely.transform(frame, lambda xy, scale=scale, offset=offset: xy * scale + offset)
        (found,) = shape(Shape(polygon)).geoms
        assert found.equals(polygon) and found.exterior.is_ccw and not any(hole.is_ccw for hole in found.interiors)


def test_curves_are_traced_with_their_holes_and_islands():
    found = shape(Shape("translate(disc(4) && !disc(3) || disc(2) && !disc(1), 10, 0) || disc(0.5)"))
    assert found.is_valid and [len(polygon.interiors) for polygon in found.geoms] == [1, 1, 0]
    radii = np.hypot(*(shapely.get_coordinates(found.geoms[:2]) - [10, 0]).T)
    assert abs(radii - radii.round()).max() < 2e-4 and found.area == pytest.approx(10.25 * math.pi, rel=1e-3)


def test_a_layout_keeps_its_distances(tmp_path):
    sheet = shapely.box(0, 0, 2, 1.2)
    settings = {"angles": [0.3, 2], "mirror": True, "gap": 0.05, "margin": 0.1, "iterations": 30}
    layout = pack(sheet, [(HOOK, 5)], sheets=True, **settings)
    parts = shape(layout).geoms
    assert layout.sheets > 1 and len(parts) == 5 and (layout.gap, layout.margin) == (0.05, 0.1)
    for item, part in zip(layout.items, parts, strict=True):
        x, y, angle = item.pose
        expected = affinity.scale(HOOK, 1, -1 if item.is_mirrored else 1, origin=(0, 0))
        expected = affinity.translate(affinity.rotate(expected, angle, (0, 0), use_radians=True), x, y)
        assert angle in (0.3, 2) and shape(item).hausdorff_distance(expected) < 1e-4
        assert expected.within(sheet) and expected.distance(sheet.boundary) > 0.1
        assert part.area == pytest.approx(HOOK.area, rel=1e-3)
    assert all(a.distance(b) > 0.0499 for a, b in itertools.combinations(parts, 2))
    layout.save(tmp_path / "cut.dxf")
    cut = read_drawing(tmp_path / "cut.dxf", layers="Polygon")
    assert [shape(part).area for part in cut.values()] == pytest.approx([HOOK.area] * 5)
