"""Keeping other groups' students out of what a tutor is shown of their own.

A script speaks of a classmate when a file was claimed by both, or working fits their problem.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from pivotmark.course.collecting.owners import without_ids
from pivotmark.course.records import Enrolled
from pivotmark.course.storage.store import Store

SOMEONE = "a student in another group"
IN_DISPUTE = f"it may be the work of {SOMEONE}. The lecturer decides whose it is."
_FITS = re.compile(r"(?<=fits the problem issued to ).+?(?=, for which)")


def may_open(store: Store, digest: str, tutor: str) -> bool:
    """Whether this file is the group's, and is not in dispute with another group."""
    query = "SELECT status FROM files JOIN students ON id = student WHERE digest = ? AND tutor = ?"
    statuses = {status for (status,) in store.sql(query, digest, tutor)}
    if statuses == {"conflict"}:
        return not any(other_claimants(store, digest, tutor))
    return bool(statuses)


def for_own_group(store: Store, student: Enrolled, script: dict[str, Any]) -> dict[str, Any]:
    """The desk's description of a script, fit for its student's own tutor."""
    files, others = store.files(student), outsiders(store, student)
    if not others:
        return script
    withheld = {each.number for each in files if not may_open(store, each.digest, student.tutor)}
    return script | {
        "files": [
            _withheld(each) if each["number"] in withheld else _file(each, others)
            for each in script["files"]
        ],
        "answers": [_answer(each, others) for each in script["answers"]],
    }


def outsiders(store: Store, student: Enrolled) -> list[Enrolled]:
    """Those of other groups whom this student's files and findings may name."""
    notes = store.sql("SELECT note FROM results WHERE student = ? AND note != ''", student.id)
    fitting = [each for (note,) in notes for each in _FITS.findall(note)]
    others = [
        e for at in fitting for e in store.students("id = ? AND tutor != ?", at, student.tutor)
    ]
    for file in store.files(student):
        others += other_claimants(store, file.digest, student.tutor)
    return list(dict.fromkeys(others))


def unnamed(text: str, others: Sequence[Enrolled]) -> str:
    """For pivotmark's own words and for file names, in which no number is working."""
    return _without(text, [each for e in others for each in (e.email, e.name, e.id, e.folder)])


def other_claimants(store: Store, digest: str, tutor: str) -> Iterator[Enrolled]:
    claimed = "id IN (SELECT student FROM arrivals WHERE digest = ?) AND tutor != ?"
    return store.students(claimed, digest, tutor)


def _without(text: str, names: Sequence[str]) -> str:
    for words in filter(None, (re.findall(r"[^\W_]+", name) for name in names)):
        text = re.sub(r"(?i)(?<![^\W_])" + r"[\W_]?".join(words) + r"(?![^\W_])", SOMEONE, text)
    return text


def _withheld(file: dict[str, Any]) -> dict[str, Any]:
    nothing = {"text": "", "reason": "", "pages": 0, "pages_left_out": 0, "status": "withheld"}
    return file | nothing | {"name": "A file in dispute", "trouble": IN_DISPUTE}


def _file(file: dict[str, Any], others: Sequence[Enrolled]) -> dict[str, Any]:
    said = {name: unnamed(file[name], others) for name in ("name", "reason", "trouble")}
    return file | said | {"text": _typed(file["text"], others)}


def _typed(text: str, others: Sequence[Enrolled]) -> str:
    """Only where a line gives it as an id, since an id may also be a number in the working."""
    return _without(without_ids(text), [each for e in others for each in (e.email, e.name)])


def _answer(answer: dict[str, Any], others: Sequence[Enrolled]) -> dict[str, Any]:
    def told(finding: dict[str, Any]) -> dict[str, Any]:
        said = {"message": unnamed(finding["message"], others)} if finding["review"] else {}
        return finding | said

    report = answer["report"]
    return answer | {
        "review": [unnamed(each, others) for each in answer["review"]],
        "report": report and report | {"findings": list(map(told, report["findings"]))},
        "as_read": _typed(answer["as_read"], others),
    }
