"""Each tutor's pack: the desk as a page that needs no server, with their own group's scripts."""

import json
import secrets
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from importlib.resources import files
from itertools import islice
from pathlib import Path

from pivotmark.course.catching_up import catch_up, is_behind
from pivotmark.course.disk import remove_file, replacing, safe_name, sole_run
from pivotmark.course.issuing.bundles import tutor_names
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.moderating.sample import sampled
from pivotmark.course.moderating.second_marks import to_second_mark
from pivotmark.course.records import Enrolled
from pivotmark.course.returning.folder import claim_folder, own_folder
from pivotmark.course.storage.history import now
from pivotmark.course.storage.store import Store
from pivotmark.desk.page import page_files, page_html
from pivotmark.tutors.imported import imported_of, note_packed
from pivotmark.tutors.packed_script import PackedScript, packed_script
from pivotmark.tutors.saved_file import FORMAT, SIGN
from solver.errors import InputError

PAGE, PACK, SECOND_MARKING, NO_TUTOR = "desk.html", "desk.zip", "second-marking", "no-tutor"
_BACKEND = ("decided.js", "sending.js", "listing.js", "backend.js")
_NOT_MARKED = "nothing has been marked yet. Mark what was handed in, then make the packs."


@dataclass(frozen=True)
class Pack:
    """`tutor` is empty for students who have none. A `blind` pack is for a second marker.

    `waiting` counts those of its `scripts` that have something to mark.
    """

    tutor: str
    path: Path
    blind: bool = False
    scripts: int = 0
    waiting: int = 0


def planned_packs(store: Store) -> list[Pack]:
    """Where each pack belongs, whether or not it has been made."""
    if (folder := own_folder(store)) is None:
        return []
    names = tutor_names(store)
    if store.count("tutor = ''"):
        names[""] = safe_name(NO_TUTOR, {each.casefold() for each in names.values()})
    return [
        *(Pack(tutor, folder / "tutors" / name / PACK) for tutor, name in names.items()),
        *(
            Pack(tutor, folder / SECOND_MARKING / f"{name}.zip", blind=True)
            for tutor, name in names.items()
            if any(to_second_mark(store, tutor))
        ),
    ]


def write_packs(store: Store, runner: Runner) -> list[Pack]:
    if (folder := own_folder(store)) is None:
        raise InputError(_NOT_MARKED).at(store.folder)
    if is_behind(store):
        catch_up(store, runner)
    with sole_run(store.folder):
        claim_folder(store, folder)
        planned = planned_packs(store)
        sizes = [sum(1 for _ in _students(store, each)) for each in planned]
        wanted = ((student.id, e.blind) for e in planned for student in _students(store, e))
        job = partial(packed_script, store.folder.resolve())
        # One at a time, since a script's pictures can be large.
        scripts = iter(runner.map(job, wanted, "Packing scripts", sum(sizes), batch=1))
        packs = [_write(store, e, islice(scripts, n)) for e, n in zip(planned, sizes, strict=True)]
        next(scripts, None)  # Which ends the progress bar.
        earlier = {*folder.glob(f"tutors/*/{PACK}"), *folder.glob(f"{SECOND_MARKING}/*.zip")}
        for path in earlier - {each.path for each in packs}:
            if _is_pack(path):
                remove_file(path)
    return packs


def _students(store: Store, pack: Pack) -> Iterator[Enrolled]:
    return sampled(store, pack.tutor) if pack.blind else store.students("tutor = ?", pack.tutor)


def _is_pack(path: Path) -> bool:
    with suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        return PAGE in archive.namelist()
    return False


def _write(store: Store, pack: Pack, scripts: Iterable[PackedScript]) -> Pack:
    listed = []
    with replacing(pack.path) as draft, zipfile.ZipFile(draft, "w") as archive:
        for name, content in _page():
            _add(archive, name, content)
        for script in scripts:
            for name, content in script.files:
                _add(archive, name, content)
            listed.append(script.listing | {"imported": imported_of(store, script.listing["id"])})
        contents = {
            "sign": SIGN,
            "format": FORMAT,
            "assignment": {"identity": store.identity, "title": store.assignment.title},
            "group": pack.tutor,
            "blind": pack.blind,
            "edition": secrets.token_hex(4),
            "made": now(),
            "students": listed,
        }
        _add(archive, "files/contents.js", f"const Pack = {json.dumps(contents)};\n".encode())
        with store.transaction():
            note_packed(store, pack.tutor, [str(each["id"]) for each in listed])
    waiting = sum(bool(each["waiting"]) for each in listed)
    return Pack(pack.tutor, pack.path, pack.blind, len(listed), waiting)


def _page() -> Iterator[tuple[str, bytes]]:
    own = files("pivotmark.tutors").joinpath("static")
    yield PAGE, page_html(own.joinpath("pack.html").read_text(encoding="utf-8")).encode()
    yield from ((f"files/{name}", content) for name, content in page_files().items())
    yield "files/pack.css", own.joinpath("pack.css").read_bytes()
    yield "files/backend.js", b"\n".join(own.joinpath(name).read_bytes() for name in _BACKEND)


def _add(archive: zipfile.ZipFile, name: str, content: bytes) -> None:
    entry = zipfile.ZipInfo(name)
    entry.external_attr = 0o644 << 16
    packing = zipfile.ZIP_STORED if name.endswith(".jpg") else zipfile.ZIP_DEFLATED
    archive.writestr(entry, content, packing)
