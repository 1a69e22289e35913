"""From a path to bytes, and from bytes to text with plain line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from itertools import chain
from typing import IO, Any

from ..support.notes import note
from .listing import Refusal

BYTE_LIMIT = 512 * 2**20
_PIECE = re.compile(r"(?s:.{1,16384})(?<=\n)|.+\n?")
_PACKED: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9]1AY": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}


def load(name: str) -> bytes:
    """The file's bytes, unpacked if they are compressed."""
    try:
        if name == "-":
            data = _read(sys.stdin.buffer)
        else:
            path = os.path.expanduser(name)
            require_small(os.path.getsize(path))
            with open(path, "rb") as stream:
                data = _read(stream)
    except OSError as error:
        raise Refusal(f"cannot read it: {error.strerror}") from None
    for magic, unpack in _PACKED.items():
        if re.match(magic, data):
            try:
                return _read(unpack(io.BytesIO(data)))
            except (OSError, EOFError, zlib.error, lzma.LZMAError):
                raise Refusal("the compressed data is damaged or cut short") from None
    return data


def require_small(size: int) -> None:
    if size > BYTE_LIMIT:
        raise Refusal(f"it holds more than {BYTE_LIMIT >> 20} MiB unpacked, which is the limit")


def decode(data: bytes) -> str:
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeError:
        if encoding.startswith(("utf-16", "utf-32")):
            raise Refusal(f"the {encoding.upper()} text is damaged or cut short") from None
        text = _legacy(data.removeprefix(codecs.BOM_UTF8))
    # Old DOS tools end a file with Ctrl-Z, and joined files have byte-order marks inside.
    text = text.rstrip("\x1a").replace("\ufeff", "").replace("\u200b", "")
    if "\x00" in text:
        raise Refusal("it is not a text file, or any other kind that is read; save it as CSV")
    if not text or text.isspace():
        raise Refusal("the file is empty")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def pieces(text: str, start: int = 0) -> Iterator[str]:
    """Some whole lines at a time, since a list of all lines would dwarf the text."""
    return (piece[0].removesuffix("\n") for piece in _PIECE.finditer(text, start))


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    return enumerate(chain.from_iterable(piece.split("\n") for piece in pieces(text)), start=1)


def _read(stream: IO[bytes]) -> bytes:
    pieces, size = [], 0
    while piece := stream.read(2**18):
        pieces.append(piece)
        require_small(size := size + len(piece))
    return b"".join(pieces)


def _encoding(data: bytes) -> str:
    # UTF-32's marks come first, since one of them begins with UTF-16's.
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    head = data[:400]
    for encoding, high, low in (("le", head[1::2], head[::2]), ("be", head[::2], head[1::2])):
        if high.count(0) > len(high) / 2 > 4 * low.count(0):
            return f"utf-16-{encoding}"
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if declared := re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"'](?!utf)([\w-]+)", head, re.I):
        try:
            b"<".decode(declared[1].decode())
            return declared[1].decode()
        except (LookupError, UnicodeError):
            pass
    return "utf-8"


def _legacy(data: bytes) -> str:
    """Whatever is valid UTF-8 stays so, since a file may have been edited under both."""
    if b"\x00" not in data:
        note("the file is not all UTF-8; read as Western European, which only affects node names")
    western = {
        0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
        for byte in range(0x80, 0x100)
    }
    return data.decode("utf-8", "surrogateescape").translate(western)
