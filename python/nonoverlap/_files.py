"""Saving, and pictures in notebooks."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from . import _native

FilePath: TypeAlias = str | os.PathLike[str]
Formats: TypeAlias = dict[str, Callable[[], str]]


class Savable:
    """Something that a notebook draws, and that can be written to a file."""

    def _formats(self) -> Formats:
        """What writes each format, by its suffix."""
        raise NotImplementedError

    def save(self, path: FilePath) -> None:
        """Writes a file, whole or not at all, in the format that its suffix names."""
        formats = self._formats()
        write = formats.get(Path(path).suffix.lower())
        if write is None:
            raise ValueError(f"cannot tell the format of {os.fspath(path)!r}; end it with {' or '.join(formats)}")
        text = write()
        try:
            _native.write_file(path, text)
        except OSError as error:
            raise type(error)(f"cannot write {os.fspath(path)}: {error}") from None

    def _repr_svg_(self) -> str | None:
        return self._formats()[".svg"]()


class Picture(Savable):
    """A picture, which a notebook shows and `save` writes as `.svg`. `str` gives its text."""

    def __init__(self, svg: str) -> None:
        self._svg = svg

    def __str__(self) -> str:
        return self._svg

    def _formats(self) -> Formats:
        return {".svg": self.__str__}
