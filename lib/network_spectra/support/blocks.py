"""Large sweeps in pieces, so that memory does not grow with them."""

from collections.abc import Iterator

# Values computed at once: few enough to stay in cache.
BLOCK = 2**13


def blocks(length: int, size: int) -> Iterator[slice]:
    size = max(size, 1)
    return (slice(start, start + size) for start in range(0, length, size))
