"""The file that a pack saves. It is JSON in ASCII, which no mail program's encoding can spoil."""

import json
import re
from dataclasses import dataclass, replace

from pivotmark.course.storage.store import Store
from pivotmark.desk.decisions import Decision, read_decisions
from pivotmark.desk.fields import of_type, text_of
from pivotmark.tutors.imported import was_packed
from solver.errors import InputError

SIGN, FORMAT = "pivotmark marks from a pack", 1
UNNAMED = "a tutor"
_AGAIN = "Ask the tutor to save it again from their pack, and to send it as an attachment."


@dataclass(frozen=True)
class SavedFile:
    name: str
    who: str
    decisions: tuple[Decision, ...]


def is_saved_file(name: str, text: str) -> bool:
    """Or was one, before it was damaged."""
    return bool(re.match(r'\s*\{\s*"', text)) or SIGN in text or name.lower().endswith(".json")


def read_saved_file(store: Store, name: str, text: str, who: str = "") -> SavedFile:
    """`who` signs a file that has no name in it. Errors leave it to the caller to name the file."""
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError(f"this file is damaged or cut short. {_AGAIN}") from None
    if not isinstance(data, dict) or data.get("sign") != SIGN:
        raise InputError(f"this is not a file that a pack saved. {_AGAIN}")
    if of_type(data.get("format"), int, "format") > FORMAT:
        raise InputError("this is from a pack that a later pivotmark made. Upgrade pivotmark.")
    assignment = of_type(data.get("assignment"), dict, "assignment")
    if assignment.get("identity") != store.identity:
        raise InputError(
            f"this is from another assignment ({_one_line(assignment.get('title'), 'title')}), not "
            f"this {store.assignment.title}. Give the folder that its papers were issued from."
        )
    group = of_type(data.get("group"), str, "group")
    decisions = tuple(_checked(store, group, e) for e in read_decisions(data.get("decisions")))
    return SavedFile(name, _one_line(data.get("who", ""), "name") or who or UNNAMED, decisions)


def _checked(store: Store, group: str, decision: Decision) -> Decision:
    """With the student and question spelled as the store has them."""
    student = store.student(decision.student)
    if not was_packed(store, group, student):
        pack = f"the pack of {group}" if group else "the pack of students with no tutor"
        raise InputError(
            f"this has a mark for {student.id}, who is not in {pack}. So it is not as the pack "
            f"saved it, and none of it was used. {_AGAIN}"
        )
    of_type(decision.source or None, str, "source")
    return replace(
        decision, student=student.id, question=store.assignment.item(decision.question).key
    )


def _one_line(value: object, name: str) -> str:
    return re.sub(r"[\s\x00-\x1f\x7f]+", " ", text_of(value, name))[:80]
