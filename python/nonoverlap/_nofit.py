"""No-fit polygons."""

import json
from dataclasses import dataclass, field
from typing import Any

from ._files import Formats, Savable
from ._geo import Region


@dataclass(frozen=True, repr=False)
class NoFit(Savable):
    """Two sets of polygons around the positions that overlap, from `Pair.no_fit`.

    Its `__geo_interface__` is a collection of two features, whose `kind` is "inner" and "outer". `save`
    writes that as `.geojson`, or a picture as `.svg`.
    """

    inner: Region
    """Every position in it is proven to overlap or, with `inside`, to fit."""
    outer: Region
    """Every position outside it is proven free or, with `inside`, not to fit."""
    is_complete: bool
    """Whether the tolerance was reached. Both regions are proofs even if not."""
    _svg: str = field(compare=False)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        features = [
            {"type": "Feature", "properties": {"kind": kind}, "geometry": region.__geo_interface__}
            for kind, region in (("inner", self.inner), ("outer", self.outer))
        ]
        return {"type": "FeatureCollection", "features": features}

    def _formats(self) -> Formats:
        return {".geojson": lambda: json.dumps(self.__geo_interface__) + "\n", ".svg": lambda: self._svg}

    def __repr__(self) -> str:
        return f"<NoFit inner={self.inner!r}, outer={self.outer!r}{'' if self.is_complete else ', not complete'}>"
