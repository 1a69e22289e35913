"""The arrays in a .mat file. scipy crashes on a wrong tag, so the tags are checked first."""

import io
import math
import struct
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse

from .. import source
from ..listing import require_within_limits

# The types of a tagged element, and the classes of an array.
_ARRAY, _COMPRESSED, _VALUES = 14, 15, {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_SPARSE, _OPAQUE, _PLAIN_CLASSES = 5, 17, range(4, 16)


def matlab_arrays(data: bytes) -> Iterator[tuple[str, Any]]:
    """Each under its name in MATLAB, such as Problem.A or layers{2}."""
    from scipy.io import loadmat  # Late, so that no other file pays for it.

    if 0 not in data[:4]:  # Version 4 has no tags, and no compression.
        _check_variables(memoryview(data)[128:], "<" if data[126:128] == b"IM" else ">")
    pending = list(loadmat(io.BytesIO(data), simplify_cells=True).items())
    for name, value in pending:
        if name.startswith("__"):
            continue
        if isinstance(value, dict):
            pending += [(f"{name}.{field}", inner) for field, inner in value.items()]
        elif isinstance(value, list) or getattr(value, "dtype", None) == np.dtype(object):
            items = value if isinstance(value, list) else value.flat
            pending += [(f"{name}{{{at}}}", inner) for at, inner in enumerate(items, start=1)]
        elif isinstance(value, np.ndarray) or sparse.issparse(value):
            yield name, value


def _check_variables(data: memoryview, order: str) -> None:
    size = 0
    for kind, body in _elements(data, order):
        if kind == _COMPRESSED:
            unpacked = zlib.decompressobj().decompress(body, source.BYTE_LIMIT - size + 1)
            source.require_small(size := size + len(unpacked))
            kind, body = next(_elements(memoryview(unpacked), order))
        _check_array(body, order)


def _check_array(body: memoryview, order: str) -> None:
    """It holds flags, a shape and a name, and then either its values or other arrays."""
    parts = list(_elements(body, order))
    if not parts:
        return
    (flags,) = struct.unpack(f"{order}I4x", parts[0][1])
    array_class, is_complex = flags & 0xFF, bool(flags & 0x800)
    if array_class not in (_SPARSE, _OPAQUE):
        require_within_limits(0, math.prod(np.frombuffer(parts[1][1], f"{order}i4").tolist()))
    if array_class in _PLAIN_CLASSES:
        needed = (6 if array_class == _SPARSE else 4) + (1 if is_complex else 0)
        if (
            len(parts) < needed
            or len(parts[1][1]) < 8
            or any(kind not in _VALUES for kind, _ in parts[:needed])
        ):
            raise ValueError("an array lacks its shape or its values")
    for kind, inner in parts:
        if kind == _ARRAY:
            _check_array(inner, order)


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    at = 0
    while at < len(data):
        kind, length = struct.unpack_from(f"{order}II", data, at)
        if kind >> 16:  # Up to four bytes share their tag's eight.
            yield kind & 0xFFFF, data[at + 4 : at + 4 + (kind >> 16)]
            at += 8
        else:
            yield kind, data[at + 8 : at + 8 + length]
            padding = 0 if kind == _COMPRESSED else -length % 8
            at += 8 + length + padding
