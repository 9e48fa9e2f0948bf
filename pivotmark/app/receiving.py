"""Reading a posted form. Its files go straight to disk, so their size costs no memory."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO
from urllib.parse import parse_qsl

from python_multipart.exceptions import FormParserError
from python_multipart.multipart import MultipartParser, parse_options_header
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request

from pivotmark.app.uploads import Upload
from pivotmark.course.disk import explained
from pivotmark.web.guard import MOST_BYTES_POSTED
from solver.errors import InputError

MOST_PARTS = 20_000
_LONGEST_NAME = 200
_DEVICE = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)", re.IGNORECASE)
_BROKEN = "The form did not arrive whole, so nothing was done. Send it again."


@dataclass
class Posted:
    fields: list[tuple[str, str]] = field(default_factory=list)
    uploads: dict[str, list[Upload]] = field(default_factory=dict)


async def receive(request: Request, folder: Path) -> Posted:
    """`folder` is made if any file comes."""
    sort, options = parse_options_header(request.headers.get("content-type", ""))
    if sort != b"multipart/form-data":
        if int(request.headers["content-length"]) > MOST_BYTES_POSTED:
            raise InputError("That is too long. Send less text at a time.")
        pairs = parse_qsl((await request.body()).decode("utf-8", "replace"), True)
        return Posted([(name, text.replace("\r\n", "\n")) for name, text in pairs])
    parts = _Parts(folder)
    try:
        parser = parts.parser(options.get(b"boundary", b""))
        with explained(folder.parent):
            async for chunk in request.stream():
                await run_in_threadpool(parser.write, chunk)
    except FormParserError:
        raise InputError(_BROKEN) from None
    finally:
        parts.close()
    if not parts.whole:
        raise InputError(_BROKEN)
    return parts.posted


def plain_name(given: str) -> str:
    """The last part of a name, as every system allows it. Spaces stay: they tell whose it is."""
    name = re.sub(r'[\x00-\x1f<>:"|?*]', "_", re.split(r"[/\\]", given)[-1]).strip(". ")
    stem, dot, ending = name.rpartition(".") if "." in name[-12:] else (name, "", "")
    stem = stem.encode("utf-8", "replace")[:_LONGEST_NAME].decode("utf-8", "ignore")
    name = stem + dot + ending or "file"
    return f"_{name}" if _DEVICE.match(name) else name


class _Parts:
    """Takes what the parser finds, one part of the form at a time."""

    def __init__(self, folder: Path) -> None:
        self.posted, self.whole = Posted(), False
        self._folder = folder
        self._count = self._held = 0
        self._headers, self._text = bytearray(), bytearray()
        self._name: str | None = None
        self._file: BinaryIO | None = None

    def parser(self, boundary: bytes) -> MultipartParser:
        def header(data: bytes, start: int, end: int) -> None:
            self._hold(self._headers, data[start:end])

        return MultipartParser(
            boundary,
            {
                "on_header_field": header,
                "on_header_value": header,
                "on_header_end": lambda: self._headers.extend(b"\n"),
                "on_headers_finished": self._begin,
                "on_part_data": self._add,
                "on_part_end": self._end,
                "on_end": lambda: setattr(self, "whole", True),
            },
        )

    def close(self) -> None:
        if self._file:
            self._file.close()
        self._file = None

    def _begin(self) -> None:
        self._count += 1
        if self._count > MOST_PARTS:
            raise InputError(f"That is over {MOST_PARTS:,} files. Put them in a zip.")
        found = re.search(rb"(?im)^content-disposition(.*)", self._headers)
        options = parse_options_header(bytes(found[1]) if found else b"")[1]
        self._held -= len(self._headers)
        self._headers.clear()
        name = options.get(b"name", b"").decode("utf-8", "replace")
        self._name = None if b"filename" in options else name
        if options.get(b"filename"):
            saved_as = plain_name(options[b"filename"].decode("utf-8", "replace"))
            upload = Upload(saved_as, self._folder / str(self._count) / saved_as)
            upload.path.parent.mkdir(parents=True)
            self._file = upload.path.open("wb")
            self.posted.uploads.setdefault(name, []).append(upload)

    def _add(self, data: bytes, start: int, end: int) -> None:
        if self._file:
            self._file.write(data[start:end])
        else:
            self._hold(self._text, data[start:end])

    def _end(self) -> None:
        self.close()
        if self._name is not None:
            text = self._text.decode("utf-8", "replace").replace("\r\n", "\n")
            self.posted.fields.append((self._name, text))
        self._text.clear()

    def _hold(self, held: bytearray, more: bytes) -> None:
        self._held += len(more)
        if self._held > MOST_BYTES_POSTED:
            raise InputError("That is too long. Send less text at a time.")
        held += more
