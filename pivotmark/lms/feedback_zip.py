"""The zips in which Moodle and Canvas take back each student's feedback."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from pivotmark.course.handing_out.own_files import own_feedback
from pivotmark.course.storage.store import Store
from pivotmark.lms.uploads import uploaders, uploads
from pivotmark.lms.zips import Files, Zipped, member_name, upload_size, write_parts


def moodle_addresses(store: Store, worksheet_ids: Mapping[str, str]) -> dict[str, str]:
    """For each student, the part of a file's name by which Moodle finds them."""
    owners = uploaders(store, "moodle").items()
    lms_ids = worksheet_ids or {min(ids): lms_id for lms_id, ids in owners if len(ids) == 1}
    return {student: f"{lms_id}_assignsubmission_file" for student, lms_id in lms_ids.items()}


def canvas_addresses(store: Store) -> dict[str, str]:
    """Canvas wants the ids of the user and of a file in their last submission."""
    latest, owners = dict(uploads(store, "canvas")), uploaders(store, "canvas")
    return {
        student: f"{upload.lms_id}_{upload.attachment}"
        for student, upload in latest.items()
        if upload.attachment and len(owners[upload.lms_id]) == 1
    }


def write_feedback_zips(
    store: Store, addresses: Mapping[str, str], path: Path, files_each: int
) -> tuple[Zipped, list[str]]:
    """Feedback that awaits review is held back. Also gives the marked students with no address."""
    unknown = []

    def members() -> Iterator[tuple[str, Files]]:
        for marks in store.all_marks():
            who = marks.student
            if marks.total is None or marks.needs_review:
                continue
            if who.id not in addresses:
                unknown.append(who.id)
                continue
            files = list(own_feedback(path.parent, who).items())[:files_each]
            yield who.id, {member_name(who.name, addresses[who.id], n): data for n, data in files}

    return write_parts(path, members(), upload_size(store)), unknown
