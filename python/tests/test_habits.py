"""Pickles, pictures, callbacks, threads and Ctrl-C."""

import inspect
import math
import multiprocessing
import pickle
import signal
import threading
from xml.etree import ElementTree

import numpy as np
import pytest

import nonoverlap
from nonoverlap import Pair, Shape, Shapes, pack

DISC = "x^2 + y^2 <= 1"
ENDLESS = {"angle": (0, 1), "eps": 1e-12, "max_boxes": 10**12, "threads": 1}


def again(value):
    return pickle.loads(pickle.dumps(value))


def test_everything_pickles(discs):
    answers = discs.check(0, 0), discs.clearance(4, 0), discs.penetration(0, 0), discs.first_contact((4, 0), (0, 0))
    for value in (discs.moving, discs.pave(), discs.contains(0, 0), *answers):
        assert again(value) == value
    assert again(discs).check(0, 0) == answers[0]
    assert again(Pair(DISC, DISC, budget=1, tolerance=0.5))._effort == (0.5, 1)
    assert again(again(Shapes(f"a: {DISC}"))["a"]).name == "a" and not list(again(Shapes("")))
    packing = pack("x^2 + y^2 <= 9", [(DISC, 2)])
    assert again(packing).items == packing.items
    assert b"_pair" not in pickle.dumps(discs)


def test_notebooks_get_pictures(discs):
    marked = discs.picture(2, 0, marks=discs.clearance(2, 0).points)
    for value in (discs.moving, discs.pave(), marked, pack("x^2 + y^2 <= 9", [DISC])):
        assert ElementTree.fromstring(value._repr_svg_()).tag.endswith("svg")
    assert str(marked).count("<circle") >= 2 and Shape("y <= 0")._repr_svg_() is None


def test_every_public_name_has_a_docstring():
    for name in set(nonoverlap.__all__) - {"ShapeLike", "__version__"}:
        value = getattr(nonoverlap, name)
        members = [member for key, member in vars(value).items() if key[0] != "_" and callable(member)]
        assert all(inspect.getdoc(each) for each in (value, *members)), name


def test_progress_may_stop_a_run_or_raise(discs):
    reports = []

    def stop_at_third(report):
        reports.append((report, threading.get_ident()))
        if len(reports) == 3:
            raise StopIteration

    paving = discs.pave(progress=stop_at_third, **ENDLESS)
    assert not paving.is_complete and {thread for _, thread in reports} == {threading.get_ident()}
    assert len(reports) == 3 and reports[0][0].undecided >= reports[2][0].undecided >= paving.undecided_share * 0.999
    with pytest.raises(ZeroDivisionError):
        discs.pave(progress=lambda _: 1 / 0, **ENDLESS)


@pytest.mark.parametrize(
    "call",
    [
        lambda pair: Pair(DISC, "abs(x) + y^2 <= 1").pave(**ENDLESS),
        lambda pair: pack("x^2 + y^2 <= r^2", [(DISC, 9)], minimize="r", iterations=10**15, threads=1),
        lambda pair: pair.check_many(np.zeros((100_000, 3))),
    ],
)
def test_another_thread_runs_and_ctrl_c_is_heeded(call):
    """These calls would take hours, and the thread that interrupts them needs the interpreter's lock."""
    close_fit = Pair("(x/2)^2 + y^2 >= 1.000001", "(x/2)^2 + y^2 <= 1")
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
            call(close_fit)
    finally:
        signal.signal(signal.SIGINT, former)


def work(pair):
    paving = pair.pave(angle=(0, math.pi), eps=0.05)
    packing = pack("x^2 + y^2 <= 16", [(DISC, 5)])
    packing.verify()
    return paving, packing.items


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_has_threads_of_its_own(discs):
    expected = work(discs)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(work, [discs]).get(timeout=600) == expected
