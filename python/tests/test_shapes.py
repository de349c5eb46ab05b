"""Shapes from text, from files and from Shapely, against Shapely."""

import math

import pytest
import shapely
from shapely import affinity

from nonoverlap import MeaningWarning, Pair, Shape, Shapes, pack, read_drawing

FRAME = shapely.Polygon([(-1, -2), (3, -2), (3.1, 2), (-1, 1.7)], [[(-0.5, -1.5), (2.5, -1.5), (2, 1.3), (-0.5, 1)]])
HOOK = shapely.Polygon([(0, 0), (0.9, 0), (0.9, 0.2), (0.2, 0.2), (0.2, 0.6), (0, 0.6)])


def placed(geometry, x, y, angle):
    return affinity.translate(affinity.rotate(geometry, angle, (0, 0), use_radians=True), x, y)


def test_polygons_with_holes_agree_with_shapely(poses):
    reference = shapely.MultiPolygon([FRAME, shapely.box(1, -0.2, 1.3, 0.1)])
    pair, moved = Pair(reference, HOOK), [placed(HOOK, *pose) for pose in poses]
    assert (pair.check_many(poses) == shapely.intersects(reference, moved)).all()
    for pose, hook in zip(poses[:30], moved, strict=False):
        gap = pair.clearance(*pose)
        assert gap.at_least - 1e-12 <= reference.distance(hook) <= gap.at_most + 1e-12 < gap.at_least + 2e-6


def test_collections_are_unions_and_heights_are_dropped():
    a, b = shapely.box(0, 0, 2, 1), shapely.force_3d(shapely.box(1, 0, 3, 1), 5)
    features = [{"type": "Feature", "geometry": g} for g in (a.__geo_interface__, None, b.__geo_interface__)]
    for source in (shapely.GeometryCollection([a, b]), {"type": "FeatureCollection", "features": features}):
        assert 3 in Shape(source).area() and 2.99 not in Shape(source).area()


def test_coordinates_are_exactly_the_floats():
    assert "0.1000000000000000055511151231257827021181583404541015625" in str(Shape(shapely.box(0, 0, 0.1, 1)))
    for size in (1e-30, 1e30):
        square = shapely.box(0, 0, size, size)
        assert Pair(square, square).check_many([[0.999 * size, 0], [1.001 * size, 0]]).tolist() == [1, 0]


@pytest.mark.parametrize(
    ("source", "error", "words"),
    [
        (shapely.LineString([(0, 0), (1, 1)]), ValueError, "LineString has no area"),
        (shapely.Polygon(), ValueError, "empty"),
        ({"type": "Polygon", "coordinates": [[(0, 0), (1, math.nan), (1, 1)]]}, ValueError, "finite"),
        ({"type": "Polygon", "coordinates": [[(0, 0), (1, "0"), (1, 1)]]}, ValueError, "GeoJSON"),
        ({"type": "Polygon", "coordinates": [[0, 0, 1]]}, ValueError, "GeoJSON"),
        ({}, ValueError, "GeoJSON"),
        (3, TypeError, "no shape"),
        ("x^2 + y^2 <= 0,5", ValueError, r"(?s)x\^2 \+ y\^2 <= 0,5\n +\| +\^.*help"),
    ],
)
def test_what_is_no_shape_is_refused(source, error, words):
    with pytest.raises(error, match=words):
        Shape(source)


def test_operators():
    a, b = Shape(shapely.box(0, 0, 2, 2)), "1 <= x <= 4 && 1 <= y <= 3"
    for shape, area in ((a | b, 9), (a & b, 1), (a - b, 3), (~a & b, 5)):
        assert area in shape.area() and area + 0.01 not in shape.area()
    assert Shape(str(a)) == a != Shape(b) and len({a, Shape(a)}) == 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_shapes_file(tmp_path, encoding):
    (tmp_path / "a.shapes").write_bytes("round(r): x² + y² <= r²\r\nring: round(2) && !round(1)\r\n".encode(encoding))
    shapes = Shapes.load(tmp_path / "a.shapes")
    assert list(shapes) == ["round", "ring"] and 1.5 * math.pi in shapes["ring && y >= 0"].area()
    assert ">ring<" in shapes["ring"]._repr_svg_()


def test_a_drawing(tmp_path):
    path = tmp_path / "parts.svg"
    path.write_text(
        '<svg width="2cm" height="2cm" viewBox="0 0 10 10"><rect id="plate" width="4" height="3"/>'
        '<circle cx="2" cy="1.5" r="1"/><circle id="peg" cx="8" cy="8" r="0.5"/></svg>'
    )
    parts = read_drawing(path)
    assert list(parts) == ["plate", "peg"] and 48 - 4 * math.pi in parts["plate"].area()
    assert 48 - 3 * math.pi in Shape(path).area() and Shape(str(path)) == Shape(path)
    assert 25 * math.pi in read_drawing(path, unit=10, ids="peg")["peg"].area()
    assert len(pack("rect(20, 20)", [(path, 2)]).items) == 4
    parts["plate"].save(tmp_path / "plate.dxf")
    assert 48 - 4 * math.pi in Shape(tmp_path / "plate.dxf").area()
    with pytest.raises(FileNotFoundError):
        Shape("missing.dxf")
    path.write_text("no drawing")
    with pytest.raises(ValueError, match=r"parts\.svg"):
        Shape(path)


def test_a_mistake_names_its_file(tmp_path):
    (tmp_path / "a.shapes").write_text("a: x <= 1\nb: x <=\n")
    with pytest.raises(ValueError, match=r"a\.shapes:\d"):
        Shapes.load(tmp_path / "a.shapes")


def test_warnings_point_at_the_caller():
    with pytest.warns(MeaningWarning, match="empty") as caught:
        Pair("x^2 + y^2 <= 1", "2 <= x <= 1 && abs(y) <= 1")
    assert [warning.filename for warning in caught] == [__file__]
