"""Pavings, against closed forms."""

import itertools
import math

import numpy as np
import pytest

from nonoverlap import MeaningWarning, Pair, Paving


@pytest.mark.parametrize(
    "settings", [{}, {"method": "sweep"}, {"planes": True}, {"angle": (0, 1)}, {"angle": (0, 1), "x": 0}]
)
def test_boxes_tile_the_domain_and_their_corners_agree(discs, disc_gap, settings):
    paving = discs.pave(eps=0.1, **settings)
    dimensions = 3 if "angle" in settings else 2
    assert paving.is_complete and paving.undecided_share <= 0.1
    for kind, sign in (("overlap", -1), ("free", 1)):
        boxes = paving.boxes(kind)
        assert boxes.shape == (paving.count(kind), dimensions, 2) and len(boxes)
        for corner in itertools.product((0, 1), repeat=dimensions):
            poses = np.zeros((len(boxes), 3))
            poses[:, :dimensions] = boxes[:, range(dimensions), corner]
            assert (sign * disc_gap(poses) > -1e-12).all()
    widths = np.diff(paving.domain).ravel()
    boxes = np.concatenate([paving.boxes(kind) for kind in ("overlap", "undecided", "free")])
    volumes = np.diff(boxes)[:, widths[:dimensions] > 0].prod(axis=1)
    assert volumes.sum() == pytest.approx(widths[widths > 0].prod())


def test_look_ups(discs, disc_gap, poses):
    paving = discs.pave(x=(-2, 4), y=(-3, 3), angle=(0, math.tau), eps=0.05)
    codes = paving.kinds_at(poses)
    assert ((codes == -2) == (poses[:, 0] < -2)).all() and (codes == -1).sum() < 40
    assert (codes == (disc_gap(poses) < 0))[codes >= 0].all()
    names = {1: "overlap", 0: "free", -1: "undecided", -2: None}
    assert [paving.kind_at(*pose) for pose in poses] == [names[code] for code in codes]
    assert paving.kind_at(math.nan, 0) is None and paving.kinds_at([[math.nan, 0]]).tolist() == [-2]

    section = paving.section(math.pi / 2)
    assert 2.25 * math.pi in section.overlap_volume and section.kind_at(1, -1.5) == "overlap"
    assert 0.75 in section.distance_to_free(1, -1.5) and disc_gap(section.nearest_free(1, -1.5)) > 0
    with pytest.raises(ValueError, match="outside"):
        section.section(1)


def test_refining_and_limits(discs):
    coarse = discs.pave(eps=0.2)
    assert coarse.kind_at(1.751, 0) == "undecided"
    assert discs.pave(refine=coarse, x=(1.74, 1.76), y=(-0.01, 0.01), eps=0.001).kind_at(1.751, 0) == "free"
    for limit in ({"timeout": 0}, {"max_boxes": 50}):
        assert not discs.pave(eps=1e-9, **limit).is_complete


def test_files(discs, tmp_path):
    paving = discs.pave()
    for name in ("p.json", "p.svg", "p.HTML"):
        paving.save(tmp_path / name)
    assert Paving.load(tmp_path / "p.json") == paving != discs.pave(eps=0.5)
    assert "<script" in (tmp_path / "p.HTML").read_text() and 100 < len(paving.bake(200)) <= 200
    with pytest.raises(ValueError, match=r"\.json or \.svg"):
        paving.save(tmp_path / "p.png")
    with pytest.raises(FileNotFoundError, match="missing"):
        paving.save(tmp_path / "missing" / "p.svg")
    with pytest.raises(ValueError, match="JSON"):
        Paving.load(tmp_path / "p.svg")


@pytest.mark.parametrize(
    "setting", [{"eps": math.nan}, {"x": (1, 0)}, {"angle": math.inf}, {"timeout": -1}, {"threads": -1}, {"method": ""}]
)
def test_a_bad_setting_is_named(discs, setting):
    with pytest.raises(ValueError, match=f"{next(iter(setting))} is"):
        discs.pave(**setting)


def test_warnings(discs):
    with pytest.warns(MeaningWarning, match=r"math\.radians\(360\)"):
        discs.pave(angle=(0, 360), eps=1)
    with pytest.warns(MeaningWarning, match="proven free"):
        Pair("x^2 + y^2 >= 1.001^2", "x^2 + y^2 <= 1").pave(x=(-1, 2), y=(-1, 2))
