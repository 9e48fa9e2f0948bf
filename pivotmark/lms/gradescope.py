"""An autograder for Gradescope. It carries pivotmark itself and the problems as issued."""

import json
import re
from collections.abc import Iterator
from dataclasses import asdict, replace
from importlib import import_module
from importlib.metadata import requires
from pathlib import Path
from zipfile import ZipFile

from pivotmark.course.assignment import Item
from pivotmark.course.disk import replacing
from pivotmark.course.storage.store import Store
from pivotmark.lms.zips import add_member
from pivotmark.own_packages import PACKAGES
from solver.errors import InputError
from templates.look import Look

COURSE_FILE = "course.json"
PAPERS_FILE = "papers.jsonl"

# Written from here, since Git on Windows could give a script file line endings that Bash refuses.
_SETUP = """\
#!/usr/bin/env bash
set -euo pipefail
cd "${AUTOGRADER_ROOT:-/autograder}"
if ! python3 -c "import ensurepip" 2>/dev/null; then
    apt-get update
    apt-get install -y python3 python3-venv
fi
python3 -m venv venv
venv/bin/python -m pip install --no-cache-dir -r source/requirements.txt
"""
# Python runs in our folder, so that a student's file can never be imported as a module.
_RUN = """\
#!/usr/bin/env bash
set -euo pipefail
root="${AUTOGRADER_ROOT:-/autograder}"
cd "$root/source"
exec "$root/venv/bin/python" -m pivotmark.lms.autograder "$root"
"""


def write_autograder(store: Store, path: Path, visibility: str) -> list[str]:
    """`visibility` is Gradescope's word for when students see marks. Gives notes."""
    out_of = store.out_of()
    counted = [item for item in store.assignment.items if out_of[item.key]]
    if all(item.is_written for item in counted):
        raise InputError("no question here is marked automatically, so there is no autograder.")
    course = {
        "assignment": replace(store.assignment, seed="", templates={}, look=Look()).to_json(),
        "out_of": {key: str(marks) for key, marks in out_of.items()},
        "visibility": visibility,
    }
    papers = (json.dumps([asdict(each), store.problems(each)]) for each in store.students())
    needs = [each for each in requires("pivotmark") or [] if not re.search(r"\bextra\b", each)]
    with replacing(path) as draft, ZipFile(draft, "w") as archive:
        add_member(archive, "setup.sh", _SETUP.encode(), 0o755)
        add_member(archive, "run_autograder", _RUN.encode(), 0o755)
        add_member(archive, "requirements.txt", "\n".join([*needs, ""]).encode())
        add_member(archive, COURSE_FILE, json.dumps(course).encode())
        add_member(archive, PAPERS_FILE, "\n".join(papers).encode())
        for name, file in _code():
            add_member(archive, name, file.read_bytes())
    notes = []
    if written := [item.label for item in counted if _may_be_written(store, item)]:
        notes.append(f"Turn on manual grading in Gradescope for: {', '.join(written)}.")
    if nameless := store.count("email = ''"):
        notes.append(
            f"Students with no email on the roster: {nameless:,}. Unless Gradescope's roster has "
            "their ids, anyone who types one of those ids is marked on that paper."
        )
    return notes


def _may_be_written(store: Store, item: Item) -> bool:
    return any(each.is_written for each in (item, *store.assignment.pool_of(item)))


def _code() -> Iterator[tuple[str, Path]]:
    for package in PACKAGES:
        folder = Path(import_module(package).__path__[0])
        for file in sorted(folder.rglob("*")):
            name = file.relative_to(folder.parent).as_posix()
            if file.is_file() and not re.search(r"/(__pycache__/|\.)", name):
                yield name, file
