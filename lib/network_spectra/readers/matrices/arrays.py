"""Matrices and arrays of edges that numpy, scipy and MATLAB save. Nothing is unpickled."""

import io
import math
import warnings
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

import numpy as np
from numpy.lib import format as npy
from scipy import sparse

from ...checking.edges import row_entries
from ...checking.ends import Ends
from ...checking.entries import matrix_entries
from ...support.notes import note
from ..listing import Listing, Refusal, require_within_limits
from ..source import require_small
from .matlab import matlab_arrays
from .matpower import case_listing

NAMES = {"npy": "NumPy", "npz": "NumPy", "mat": "MATLAB"}


def read_arrays(data: bytes, format: str, weight: str | None, ends: Ends | None) -> Listing:
    try:
        with warnings.catch_warnings(action="ignore"):  # About other variables, and the file's age.
            arrays = dict(matlab_arrays(data) if format == "mat" else _numpy(data))
        for array in arrays.values():
            if hasattr(array, "check_format"):  # scipy crashes on an index out of range.
                array.check_format(full_check=True)
    except Refusal:
        raise
    except Exception:  # On a damaged file these libraries raise nearly anything.
        raise Refusal(f"it is not a .{format} file, or is damaged or cut short") from None
    prefix = next((name.removesuffix("branch") for name in arrays if name.endswith("branch")), "")
    if weight in (None, "weight") and {f"{prefix}bus", f"{prefix}branch"} <= set(arrays):
        return case_listing(*(np.atleast_2d(arrays[prefix + part]) for part in ("bus", "branch")))
    name = _chosen(arrays, weight, ends)
    array = arrays[name]
    source: str | None = f"array {name!r}" if name else "the matrix"
    if not (entries := row_entries(array, "weight" if weight else None, ends)):
        if ends or array.shape[0] != array.shape[1]:
            raise Refusal(
                f"the array {array.shape} is no adjacency matrix, nor dense rows of edges"
            )
        require_within_limits(array.shape[0], array.size)
        entries, least = matrix_entries(array), 1 if format == "mat" else 0
        entries.labels = range(least, least + array.shape[0])
    elif array.shape[1] == 2:
        source = None
    return Listing(**vars(entries), format=NAMES[format], weight_source=source)


def _chosen(arrays: dict[str, Any], asked: str | None, ends: Ends | None) -> str:
    """A square array is preferred to one of edges, which might as well hold coordinates."""
    shapes = {key: x.shape for key, x in arrays.items() if x.ndim == 2 and x.dtype.kind in "biufc"}
    square = [name for name, (height, width) in shapes.items() if height == width > 1 and not ends]
    narrow = [name for name, (_, width) in shapes.items() if ends or width in (2, 3)]
    if asked in (*square, *narrow):
        return str(asked)
    if asked not in (None, "weight"):
        raise Refusal(f"--weight {asked!r} names no square array or edges in {_listed(arrays)}")
    if not (fitting := square or narrow):
        cause = f"it holds no square array or edges, only {_listed(arrays)}"
        raise Refusal(f"{cause}; if each row is an edge, pass --ends A,B")
    if len(fitting) > 1:
        listed = _listed({name: arrays[name] for name in fitting})
        raise Refusal(f"several arrays would do; choose with --weight NAME from {listed}")
    if len(arrays) > 1:
        kind = "square one" if square else "list of edges"
        note(f"read {fitting[0]!r}, the only {kind} of {len(arrays):,} arrays")
    return fitting[0]


def _listed(arrays: dict[str, Any]) -> str:
    shown = (
        f"{name!r:.40} {'(objects, never loaded)' if array.dtype.hasobject else array.shape}"
        for name, array in list(arrays.items())[:20]
    )
    return ", ".join(shown).removeprefix("'' ") or "other things"


def _numpy(data: bytes) -> Iterator[tuple[str, Any]]:
    if data.startswith(b"\x93NUMPY"):
        yield "", _npy(io.BytesIO(data))
        return
    with ZipFile(io.BytesIO(data)) as archive:
        members = {
            name.removesuffix(".npy"): _npy(archive.open(name)) for name in archive.namelist()
        }
    if {"format", "shape", "data"} <= set(members):
        require_within_limits(int(members["shape"].max()), 0)
        yield "", sparse.load_npz(io.BytesIO(data))
    else:
        yield from members.items()


def _npy(stream: Any) -> Any:
    """One array, once its header has passed the limits. Pickled objects stay unread."""
    major, _ = npy.read_magic(stream)
    read_header = npy.read_array_header_1_0 if major == 1 else npy.read_array_header_2_0
    shape, _, dtype = read_header(stream)
    require_within_limits(0, math.prod(shape))
    require_small(math.prod(shape) * dtype.itemsize)
    if dtype.hasobject:
        return np.broadcast_to(np.array(None), shape)
    stream.seek(0)
    return npy.read_array(stream, allow_pickle=False)
