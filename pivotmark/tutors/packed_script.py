"""One script's files in a pack. Its description is JavaScript, which a page on disk may load."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pivotmark.course.records import Enrolled
from pivotmark.course.reviewing.pictures import as_jpeg
from pivotmark.course.storage.store import Store, open_store
from pivotmark.desk.describing import describe
from pivotmark.desk.files import download_name
from pivotmark.desk.sheets import Json
from pivotmark.files.formats import is_pdf, is_photo
from pivotmark.paper.scans.stored import crop_of
from pivotmark.tutors.own_group import for_own_group, outsiders
from solver.errors import InputError

Entry = tuple[str, bytes]
LONGEST_SIDE = 1600


@dataclass(frozen=True)
class PackedScript:
    """`listing` is its row in the pack's list of scripts."""

    listing: Json
    files: tuple[Entry, ...]


def packed_script(issued: Path, wanted: tuple[str, bool]) -> PackedScript:
    """A job, for a student's id and whether to hide the first marking. It only reads the store."""
    student_id, blind = wanted
    with open_store(issued) as store:
        student = store.student(student_id)
        (position,) = store.sql("SELECT position FROM students WHERE id = ?", student.id).fetchone()
        folder = f"scripts/{position}"
        script = describe(store, student, blind=blind, tutor=student.tutor)
        script = for_own_group(store, student, script)
        may_name_others = bool(outsiders(store, student))
        entries = [
            entry
            for file in script["files"]
            if file["status"] != "withheld"
            for entry in _file(store.file_bytes(file["number"]), file, folder, may_name_others)
        ]
        entries += _crops(store, student, script, folder)
        listing = {
            **{name: getattr(student, name) for name in ("id", "name", "sitting")},
            "folder": folder,
            "questions": [each["question"] for each in script["answers"]],
            "waiting": _waiting(store, student, script),
            "boxes": {
                each["question"]: [doubt["box"] for doubt in each["doubts"]]
                for each in script["answers"]
                if each["doubts"] and each["all_in_boxes"]
            },
            "has_work": store.marks(student).submitted,
        }
    entries.append((f"{folder}/script.js", f"Pack.arrived({json.dumps(script)});\n".encode()))
    return PackedScript(listing, tuple(entries))


def _file(data: bytes, file: Json, folder: str, may_name_others: bool) -> Iterator[Entry]:
    """Its pictures. If they do not show it all, also the `original`, whose place `file` gains."""
    drawn = 0
    for page in range(file["pages"]):
        with suppress(InputError):
            yield f"{folder}/{file['number']}-{page}.jpg", as_jpeg(data, page, LONGEST_SIDE)
            drawn += 1
    is_whole = drawn == file["pages"] + file["pages_left_out"] > 0
    if not data or (is_whole and (is_photo(data) or is_pdf(data))):
        return
    if not (may_name_others and file["text"]):
        ending = download_name(file["name"]).rpartition(".")[2]
        file["original"] = f"{folder}/{file['number']}.{ending}"
        yield file["original"], data


def _crops(store: Store, student: Enrolled, script: Json, folder: str) -> Iterator[Entry]:
    """A picture of each box that is in doubt. `script` gains their places."""
    boxes = [doubt["box"] for answer in script["answers"] for doubt in answer["doubts"]]
    script["crops"] = {box: f"{folder}/box-{at}.jpg" for at, box in enumerate(boxes)}
    for box, place in script["crops"].items():
        with suppress(InputError):
            yield place, crop_of(store, student, box)


def _waiting(store: Store, student: Enrolled, script: Json) -> list[str]:
    if script["blind"]:
        first = {each.item.key for each in store.marks(student).items if each.mark is not None}
        unmarked = (each["question"] for each in script["answers"] if each["mark"] is None)
        return [each for each in unmarked if each in first]
    return [
        each["question"]
        for each in script["answers"]
        if each["out_of"] and (each["waits"] or each["held"] or (each["second"] or {}).get("open"))
    ]
