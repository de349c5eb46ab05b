"""Where can one curved shape go without overlapping another, with proof?

A `Pair` holds a reference shape, which stays at the origin, and a moving shape, which takes a pose: a
position and an angle. "overlap" and "free" are proofs, rounding included.

>>> pair = Pair("(x/2)^2 + y^2 <= 1", "x^2 + y^2 <= 0.25")
>>> pair.check(2.4, 0).kind, pair.check(2.6, 0).kind
('overlap', 'free')
"""

from ._answers import Clearance, Contact, Containment, Penetration, Verdict
from ._files import Picture
from ._geo import Region
from ._native import VERSION as __version__
from ._nofit import NoFit
from ._packing import Item, LayoutNotFound, NotProven, Packing, PackProgress, pack
from ._pair import Pair, relative_pose
from ._paving import Paving, PavingProgress
from ._shape import Shape, ShapeLike, Shapes, read_drawing
from ._values import Bracket, MeaningWarning

__all__ = [
    "Bracket",
    "Clearance",
    "Contact",
    "Containment",
    "Item",
    "LayoutNotFound",
    "MeaningWarning",
    "NoFit",
    "NotProven",
    "PackProgress",
    "Packing",
    "Pair",
    "Paving",
    "PavingProgress",
    "Penetration",
    "Picture",
    "Region",
    "Shape",
    "ShapeLike",
    "Shapes",
    "Verdict",
    "__version__",
    "pack",
    "read_drawing",
    "relative_pose",
]

# Pickles and tracebacks then name this package, and not the private module that a name is in today.
for _name in __all__:
    if _name not in ("ShapeLike", "__version__"):
        globals()[_name].__module__ = __name__
