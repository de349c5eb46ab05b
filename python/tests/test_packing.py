"""Layouts, against closed forms and Shapely."""

import itertools
import math

import numpy as np
import pytest

from nonoverlap import LayoutNotFound, NotProven, Packing, pack

DISC = "x^2 + y^2 <= 1"


def test_three_discs_in_the_least_circle(tmp_path):
    reports = []
    packing = pack("x^2 + y^2 <= r^2", [(DISC, 3)], minimize="r", iterations=200, progress=reports.append)
    assert 0 < packing.parameter - (1 + 2 / math.sqrt(3)) < 0.01
    assert packing.density == pytest.approx(3 / packing.parameter**2, rel=1e-3)
    assert all(math.dist(a, b) > 2 for a, b in itertools.combinations(packing.poses[:, :2], 2))
    assert (np.hypot(*packing.poses.T[:2]) < packing.parameter - 1).all()
    assert 0 < reports[-1].done <= 1 and reports[-1].parameter >= packing.parameter
    packing.save(tmp_path / "p.json")
    loaded = Packing.load(tmp_path / "p.json")
    loaded.verify()
    assert loaded.items == packing.items and loaded.container == packing.container


@pytest.mark.parametrize(
    ("poses", "settings", "items", "is_certain"),
    [
        ([(0, 0), (1.9, 0, 1)], {}, (0, 1), True),
        ([(0, 0), (2, 0)], {}, (0, 1), False),
        ([(0, 0), (2.1, 0)], {"gap": 0.2}, (0, 1), True),
        ([(0, 0), (3.9, 0)], {"margin": 0.2}, (1, None), True),
    ],
)
def test_verify_names_the_pair_at_fault(poses, settings, items, is_certain):
    with pytest.raises(NotProven) as caught:
        Packing("x^2 + y^2 <= 25", [(DISC, pose) for pose in poses], **settings).verify()
    assert (caught.value.items, caught.value.is_certain) == (items, is_certain)


@pytest.mark.parametrize(
    ("items", "settings", "error", "words"),
    [
        ([(DISC, 5)], {"iterations": 20}, LayoutNotFound, "layout"),
        ([], {}, ValueError, "0 items"),
        (DISC, {}, TypeError, "list"),
        ([(DISC, -1)], {}, ValueError, "count"),
        (["y <= 0"], {}, ValueError, "bounded"),
        ([DISC], {"gap": math.nan}, ValueError, "gap"),
        ([DISC], {"minimize": "s"}, ValueError, "does not depend on `s`"),
        ([DISC], {"rotate": True, "angles": [0]}, ValueError, "not both"),
    ],
)
def test_bad_requests(items, settings, error, words):
    with pytest.raises(error, match=words):
        pack("x^2 + y^2 <= 4", items, **settings)
