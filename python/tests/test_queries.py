"""Queries, against closed forms."""

import math

import numpy as np
import pytest

from nonoverlap import Pair, relative_pose


def test_checks_agree_with_the_closed_form(discs, disc_gap, poses):
    for gap in (0, 0.3):
        expected = disc_gap(poses) <= gap
        codes = discs.check_many(poses, gap=gap)
        assert codes.dtype == np.int8 and 50 < expected.sum() < 350
        assert (codes == expected).all()
        assert [discs.check(*pose, gap=gap).kind for pose in poses] == [("free", "overlap")[c] for c in codes]


def test_a_witness_is_in_both_shapes(discs):
    witness = discs.check(1, -2, math.pi / 2).witness
    assert math.dist(witness, (1, 0)) <= 1 and math.dist(witness, (1, -1.25)) <= 0.5


def test_ranges_hold_for_every_pose(discs):
    assert discs.check((-5, 5), 1.51).kind == "free"
    assert discs.check((-1.2, 1.7), 0).kind == "overlap"
    assert discs.check((-5, 5), 1.49).doubt == "mixed"
    assert discs.check(3.3, 0, (0, math.tau)).kind == "free"
    assert discs.check((0.24, 0.26), 1.65, gap=0.1).kind == "free"


def test_touching_is_unknown_and_an_answer_is_no_bool(discs):
    verdict = discs.check(-1.25, 0)
    assert (verdict.kind, verdict.doubt) == ("unknown", "tolerance")
    assert discs.check_many([[-1.25, 0]]).tolist() == [-1]
    with pytest.raises(TypeError, match="kind"):
        bool(verdict)


def test_clearance_and_penetration(discs, disc_gap, poses):
    for pose, truth in zip(poses[:30], disc_gap(poses), strict=False):
        gap, depth = discs.clearance(*pose), discs.penetration(*pose)
        for found, true in ((gap, max(truth, 0)), (depth, max(-truth, 0))):
            assert found.at_least - 1e-14 <= true <= found.at_most + 1e-14
            assert found.at_most - found.at_least <= 1e-6 and found.doubt is None
        if truth > 0:
            assert math.dist(*gap.points) == pytest.approx(truth, abs=1e-6)
            assert math.dist(gap.points[0], (1, 0)) == pytest.approx(1, abs=1e-6)
        else:
            assert 0 < disc_gap(pose + (*depth.slide, 0)) < 1e-6


def test_first_contact(discs):
    contact = discs.first_contact((4, 0), np.array([-3, 0, 0]), width=1e-9)
    assert contact.kind == "hit" and 2.25 / 7 in contact.time and 0.33 not in contact.time
    assert contact.free_until == contact.time.at_least > contact.time.at_most - 1e-9
    assert discs.first_contact((-4, 1.51), (4, 1.51)).kind == "free"


def test_contains(discs):
    assert discs.contains(0.74, 0).kind == "inside"
    outside = discs.contains(0.76, 0)
    assert outside.kind == "outside" and math.dist(outside.witness, (1, 0)) > 1


def test_a_placed_reference(discs):
    kinds = [discs.check(*relative_pose((4.25, y), (5, 7, math.pi / 2))).kind for y in (9.49, 9.51)]
    assert kinds == ["overlap", "free"]


def test_a_long_query_goes_on_to_its_budget():
    shapes = "(x/2)^2 + y^2 >= 1.000001", "(x/2)^2 + y^2 <= 1"
    assert Pair(*shapes, budget=4000).check(0, 0).doubt == "limit"
    assert Pair(*shapes).check(0, 0).kind == "free"


@pytest.mark.parametrize("dtype", ["i1", "u2", ">i8", "f2", "f4", ">f8", "g", "O", "?"])
def test_arrays_of_any_type(discs, disc_gap, dtype):
    poses = np.array([[0, 0, 0], [4, 1, 2], [1, 1, 1], [1, 0, 0]]).astype(dtype)
    assert (discs.check_many(poses) == (disc_gap(poses) < 0)).all()


def test_arrays_of_any_layout(discs, disc_gap, poses):
    unaligned = np.frombuffer(b"." + poses.tobytes(), offset=1).reshape(-1, 3)
    wide = np.hstack([poses, poses])
    repeated = np.broadcast_to(poses[0], (5, 3))
    for array in (np.asfortranarray(poses), poses[::-3], wide[:, ::2], unaligned, repeated, poses.tolist()):
        assert (discs.check_many(array) == (disc_gap(array) < 0)).all()
    assert (discs.check_many(poses[:, :2]) == (disc_gap(poses * [1, 1, 0]) < 0)).all()
    assert discs.check_many([]).shape == discs.check_many(np.empty((0, 3))).shape == (0,)


def test_a_bad_row_is_unknown(discs):
    assert discs.check_many([[math.nan, 0, 0], [0, 0, 0], [0, math.inf, 0], [9, 9, 0]]).tolist() == [-1, 1, -1, 0]
    assert discs.check_many(np.ma.masked_equal([[0, 0, 0], [0, 0, 1]], 1)).tolist() == [1, -1]


@pytest.mark.parametrize("array", [1.0, [1, 2, 3], np.zeros((2, 4)), np.zeros((2, 3, 1)), [[1, 2, 3], [1, 2]], None])
def test_a_wrong_shape_is_refused(discs, array):
    with pytest.raises(ValueError, match="shape"):
        discs.check_many(array)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda pair: pair.check_many(np.zeros((1, 3), complex)), TypeError, "real"),
        (lambda pair: pair.check_many([["1", "2", "3"]]), TypeError, "real"),
        (lambda pair: pair.check_many([], gap=-1), ValueError, "gap"),
        (lambda pair: pair.check(math.nan, 0), ValueError, "x is nan"),
        (lambda pair: pair.check(0, (2, 1)), ValueError, "y is"),
        (lambda pair: pair.check(0, 0, "1"), TypeError, "angle is"),
        (lambda pair: pair.check(0, 0, gap=math.nan), ValueError, "gap"),
        (lambda pair: pair.clearance(0, 0, width=-1), ValueError, "width"),
        (lambda pair: pair.penetration(math.inf, 0), ValueError, "x is inf"),
        (lambda pair: pair.first_contact(1, (0, 0)), ValueError, "start is"),
        (lambda pair: pair.picture(math.nan, 0), ValueError, "poses"),
        (lambda pair: Pair(pair.reference, pair.moving, budget=-1), ValueError, "budget"),
        (lambda pair: Pair(pair.reference, "y <= 0").contains(0, 0), ValueError, "moving shape"),
        (lambda pair: Pair("x <= 0", "y <= 0").check_many([[0, 0]]), ValueError, "bounded"),
    ],
)
def test_bad_input_is_named(discs, call, error, words):
    with pytest.raises(error, match=words):
        call(discs)
