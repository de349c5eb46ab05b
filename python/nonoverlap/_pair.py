"""Two shapes, and the questions that they answer."""

from collections.abc import Callable, Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._answers import Clearance, Contact, Containment, Penetration, Verdict
from ._files import Picture
from ._geo import Region
from ._nofit import NoFit
from ._paving import Paving, PavingProgress
from ._shape import Shape, ShapeLike
from ._values import Bracket, Point, PoseLike, Range, distance, pose, rows, warn, warn_of_degrees, whole


class Pair:
    """A reference shape, which stays at the origin, and a moving shape, which takes a pose.

    At the pose `(x, y, angle)` the moving shape is turned counter-clockwise by `angle` radians about its
    own origin, and then moved by `(x, y)`. Where a number may be a range `(low, high)`, the answer holds
    for every pose in the ranges. Keep a pair for as many questions as you have; threads may share it.

    Args:
        reference: Anything that `Shape` takes. One of the two shapes may be unbounded.
        moving: Likewise.
        tolerance: Lets a query give up once the shapes are this close to just touching. It never
            weakens a proof.
        budget: The most cells of the plane that a query looks at.
    """

    def __init__(
        self, reference: ShapeLike, moving: ShapeLike, *, tolerance: float = 0.0, budget: int = 2_000_000
    ) -> None:
        self._shapes = Shape(reference), Shape(moving)
        self._effort = distance("tolerance", tolerance), whole("budget", budget, 1, 2**32 - 1)
        self._native = _native.Pair(self.reference._native, self.moving._native, *self._effort)

    @property
    def reference(self) -> Shape:
        """The shape at the origin."""
        return self._shapes[0]

    @property
    def moving(self) -> Shape:
        """The shape that takes a pose."""
        return self._shapes[1]

    def check(self, x: Range, y: Range, angle: Range = 0.0, *, gap: float = 0.0) -> Verdict:
        """Whether the shapes overlap. With a `gap`, "free" means that they are further apart than that.

        With a gap, keep any ranges small beside it, or the answer may be "unknown".
        """
        return Verdict(*self._native.check((x, y, angle), gap))

    def check_many(self, poses: ArrayLike, *, gap: float = 0.0) -> NDArray[np.int8]:
        """`check` for each row of an N × 3 array, or an N × 2 one at angle 0.

        Returns:
            1 for overlap, 0 for free and -1 for unknown, which includes a row with a NaN or an infinity.
        """
        return self._native.check_many(rows(poses), distance("gap", gap))

    def contains(self, x: Range, y: Range, angle: Range = 0.0) -> Containment:
        """Whether the moving shape lies within the reference, which may have holes or be unbounded."""
        return Containment(*self._native.contains((x, y, angle)))

    def clearance(self, x: Range, y: Range, angle: Range = 0.0, *, width: float = 1e-6) -> Clearance:
        """The least distance between the shapes, to within `width`. It is 0 if they overlap."""
        return Clearance(*self._native.clearance((x, y, angle), width))

    def penetration(self, x: Range, y: Range, angle: Range = 0.0, *, width: float = 1e-6) -> Penetration:
        """How far the moving shape must slide, without turning, to be free, to within `width`."""
        return Penetration(*self._native.penetration((x, y, angle), width))

    def first_contact(self, start: PoseLike, end: PoseLike, *, width: float = 1e-6) -> Contact:
        """When a steady move from `start` at time 0 to `end` at time 1 first touches, to within `width`.

        Each pose is `(x, y)` or `(x, y, angle)`. The angle does not wrap: from 0 to 2π is a full turn.
        """
        kind, time, free_until, doubt = self._native.first_contact(pose("start", start), pose("end", end), width)
        return Contact(kind, None if time is None else Bracket(*time), free_until, doubt)

    def picture(self, x: float, y: float, angle: float = 0.0, *, marks: Iterable[Point] = ()) -> Picture:
        """Both shapes at a pose, with a close-up of any `marks`, such as a clearance's points."""
        return Picture(self._native.svg((x, y, angle), list(marks), (self.reference.name, self.moving.name)))

    def pave(
        self,
        *,
        x: Range | None = None,
        y: Range | None = None,
        angle: Range | None = None,
        eps: float = 0.0325,
        planes: bool | None = None,
        refine: Paving | None = None,
        method: Literal["fast", "sweep"] = "fast",
        max_boxes: int = 10_000_000,
        timeout: float | None = None,
        threads: int | None = None,
        progress: Callable[[PavingProgress], object] | None = None,
    ) -> Paving:
        """Splits a domain of poses into boxes that are proven to overlap, proven free, or undecided.

        A run that is cut short gives a valid paving that is not complete.

        Args:
            x: A range of positions, or one. By default it holds every position that overlaps.
            y: Likewise. Both are needed if a shape is unbounded.
            angle: A range of angles, or one. The default is 0.
            eps: The undecided share of the domain at which to stop.
            planes: Whether undecided boxes keep planes that prove part of them, so that a small `eps`
                takes far fewer boxes. By default they do not.
            refine: A paving of this pair to go on from, within the ranges. Its domain and planes are
                then the defaults.
            method: "sweep" is the algorithm of Salas, Chabert and Goldsztejn.
            max_boxes: Stops at this many boxes.
            timeout: Stops after this many seconds.
            threads: The most threads to use. The default is one a core.
            progress: Called now and then, on the caller's thread. It may raise `StopIteration` to stop.
        """
        if method not in ("fast", "sweep"):
            raise ValueError(f'method is {method!r}; give "fast" or "sweep"')
        settings = {
            "x": x,
            "y": y,
            "angle": angle,
            "eps": eps,
            "planes": planes,
            "sweep": method == "sweep",
            "max_boxes": whole("max_boxes", max_boxes, 1),
            "timeout": timeout,
            "threads": whole("threads", threads or 0),
        }
        report = None if progress is None else lambda share, boxes, _: progress(PavingProgress(share, boxes))
        warn_of_degrees([] if angle is None else angle)
        native = _native.pave(self._native, None if refine is None else refine._native, settings, report)
        warn(
            f"no pose is proven {'overlapping' if kind else 'free'}, but some may hide in the undecided part; lower eps"
            for kind in native.unseen()
        )
        return Paving(native, (self.reference.name, self.moving.name))

    def no_fit(
        self,
        tolerance: float,
        *,
        angle: float = 0.0,
        inside: bool = False,
        max_boxes: int = 2_000_000,
        timeout: float | None = None,
        threads: int | None = None,
    ) -> NoFit:
        """Polygons within and around the positions at which the shapes overlap, at one angle.

        Args:
            tolerance: At each position between the two, the shapes are this close to just touching.
            angle: The moving shape's angle.
            inside: Takes the reference as a container, and finds the positions that fit within it.
            max_boxes: Stops at this many boxes.
            timeout: Stops after this many seconds.
            threads: The most threads to use. The default is one a core.
        """
        settings = {
            "tolerance": tolerance,
            "angle": angle,
            "inside": inside,
            "max_boxes": whole("max_boxes", max_boxes, 1),
            "timeout": timeout,
            "threads": whole("threads", threads or 0),
        }
        warn_of_degrees(angle)
        inner, outer, is_complete, svg = _native.no_fit(self._native, settings)
        return NoFit(Region(inner), Region(outer), is_complete, svg)

    def __repr__(self) -> str:
        return f"Pair({self.reference!r}, {self.moving!r})"

    def __getstate__(self) -> tuple[Any, ...]:
        return self._shapes, self._effort

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._shapes, self._effort = state
        self._native = _native.Pair(self.reference._native, self.moving._native, *self._effort)


def relative_pose(moving: PoseLike, reference: PoseLike) -> tuple[Range, Range, Range]:
    """The moving shape's pose as a reference with a pose of its own sees it.

    The result is ranges that hold the exact pose, as in `pair.check(*relative_pose(a, b))`. Points in
    the answer are in the reference's frame.
    """
    return _native.relative_pose(pose("moving", moving), pose("reference", reference))
