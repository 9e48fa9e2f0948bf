"""CPU time for each of the tutor's pages, in a class where one student in six hands in a scan.

    python -m benchmarks.desk [STUDENTS]

Each request is for a student whom the server has not seen, and its time is also given as a ratio to
reading every student's marks. PDFs are drawn in another process, whose time is not counted.
"""

import json
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from pivotmark.course.moderating.sample import draw_sample
from pivotmark.course.storage.store import open_store
from tests.classroom import Classroom, ok
from tests.pivotmark.web.serving import scan_pdf, serving

ASSIGNMENT = """
title = "TMA"
seed = "benchmark"
[[question]]
kind = "simplex"
pivots = 3
[[question]]
kind = "transportation"
[[question]]
[[question.part]]
kind = "simplex"
[[question.part]]
kind = "sensitivity"
"""
SCRIPTS_TIMED = 12


def make_class(folder, size):
    room, ids = Classroom(folder), [str(1000 + n) for n in range(size)]
    roster = "".join(f"{each},Zoë {each},Tutor {int(each) % 12}\n" for each in ids)
    ok(*room.generating(ASSIGNMENT, f"id,name,tutor\n{roster}"))
    files = {f"{each}.txt": room.model(each) for n, each in enumerate(ids) if n % 6}
    room.mark(files | {f"{each}.pdf": scan_pdf(4) + f"%{each}".encode() for each in ids[::6]})
    return room, ids[::6]


def measure(room, scanned):
    times = defaultdict(list)
    with open_store(room.issued) as store:
        with store.transaction():
            draw_sample(store, "10%")
        start = time.process_time()
        assert list(store.all_marks())
        every = time.process_time() - start
    with serving(room.issued) as site, site.client() as tutor:
        tutor.get(site.entrance)

        def timed(name, path, **posted):
            form = {"form": site.review.secrets.form, **posted}
            start = time.process_time()
            reply = tutor.post(path, data=form) if posted else tutor.get(path)
            times[name].append(time.process_time() - start)
            return reply.raise_for_status()

        for student in scanned[: SCRIPTS_TIMED + 1]:
            for path in ("", "?find=zoe", "/moderation", "/doubts", "/history"):
                timed(f"/review{path}", f"/review{path}")
            timed("the desk's page", f"/review/script?student={student}")
            script = timed("a script", f"/review/desk/script?student={student}").json()
            first, place = script["answers"][0], {"student": student, "question": "1"}
            sheet = first["keys"][0]["sheet"]
            sheet[1]["rows"][1][-1] = "7/2"
            working = {"sheet": sheet, "kept": 2}
            timed("a changed entry", "/review/desk/try", working=json.dumps(working), **place)
            decisions = json.dumps([{**place, "seen": first["seen"], "working": working}])
            timed("a save", "/review/desk/decide", decisions=decisions)
            site.exported()
    print(f"{'request':22}  first  median  worst  median / every student's marks ({every:.2f} s)")
    for name, (cold, *warm) in times.items():
        median = statistics.median(warm)
        print(f"{name:22}  {cold:5.2f}  {median:6.2f}  {max(warm):5.2f}  {median / every:6.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        measure(*make_class(Path(folder), int(sys.argv[1]) if sys.argv[1:] else 600))
