"""What the queries return."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from ._values import Bracket, Point

Doubt: TypeAlias = Literal["tolerance", "mixed", "thin", "no room", "limit", "other"]
"""Why an answer is not full: the shapes touch to within the tolerance, the answer differs within the
ranges, a shape has no inside, no slide frees the shape, or the search reached its budget."""


class _Threefold:
    __slots__ = ()

    def __bool__(self) -> bool:
        raise TypeError(f'a {type(self).__name__} may be "unknown", so it is neither true nor false; test its kind')


@dataclass(frozen=True, slots=True)
class Verdict(_Threefold):
    """Whether two shapes share a point. "overlap" and "free" are proofs, rounding included."""

    kind: Literal["overlap", "free", "unknown"]
    witness: Point | None
    """For an overlap, a point of both shapes. With a gap, it is a point of the reference within it."""
    doubt: Doubt | None


@dataclass(frozen=True, slots=True)
class Containment(_Threefold):
    """Whether the moving shape lies within the reference. "inside" and "outside" are proofs."""

    kind: Literal["inside", "outside", "unknown"]
    witness: Point | None
    """For "outside", a point of the moving shape that sticks out."""
    doubt: Doubt | None


@dataclass(frozen=True, slots=True)
class Clearance:
    """A proven bracket on the least distance between two shapes. It holds whatever the doubt."""

    at_least: float
    at_most: float
    points: tuple[Point, Point] | None
    """A point of the reference and one of the moving shape, no more than `at_most` apart."""
    doubt: Doubt | None
    """Why the bracket is wider than was asked for, if it is."""


@dataclass(frozen=True, slots=True)
class Penetration:
    """A proven bracket on the shortest slide that frees the moving shape. It holds whatever the doubt."""

    at_least: float
    at_most: float
    slide: Point | None
    """A slide of length `at_most`, after which the shapes are proven free."""
    doubt: Doubt | None
    """Why the bracket is wider than was asked for, if it is."""


@dataclass(frozen=True, slots=True)
class Contact(_Threefold):
    """What happens on a move from time 0 to time 1. "hit" and "free" are proofs."""

    kind: Literal["hit", "free", "unknown"]
    time: Bracket | None
    """For a hit, when the shapes first touch."""
    free_until: float
    """The shapes are proven free before this time."""
    doubt: Doubt | None
