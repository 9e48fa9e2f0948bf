"""The processor time of every page of the app, for a term of a large class.

    python benchmarks/app_pages.py [STUDENTS] [FOLDER]

The course has six assignments of four questions, and twelve tutors. In one, every script awaits
review for its written question. In the rest that is void, and one script in 25 awaits review.
Each page is timed at its first visit, with no counts cached, and again. A FOLDER keeps the course
for the next run. The times include the client's share, and exclude waiting for a busy machine.
"""

import shutil
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from pivotmark.app import stages
from tests.classroom import write
from tests.pivotmark.app import moodle
from tests.pivotmark.app.running import app_on

LIMIT, TUTORS = 0.5, 12
QUESTIONS = ('kind = "simplex"', 'kind = "transportation"', 'kind = "dual"')
WRITTEN = 'kind = "written"\ntext = "Explain."\nanswer = "Because it is convex."'
OF_AN_ASSIGNMENT = """
    / /paper /paper/gallery /paper/settings /paper/question?at=0 /class /handout /email?what=papers
    /submissions /submissions?status=missing /tutors /moderation /release /email?what=feedback
    /students /students?find=okafor /student?student=S1001 /questions /report /review
    /review?show=all /review/script?student=S1003 /review/desk/script?student=S1003
    /review/moderation /review/unowned /review/history
"""


def make_course(folder, students):
    paper = "".join(f"[[question]]\n{each}\n" for each in (*QUESTIONS, WRITTEN))
    write(folder / "waiting" / "tma.toml", f'title = "TMA"\nseed = "benchmark"\n{paper}')
    book = ("grades.csv", moodle.worksheet(students, TUTORS, "Submitted"))
    with app_on(folder) as app:
        app.post("/a/waiting/class/file", {"list": book})
        app.post("/a/waiting/class/columns", id="2", name="1", email="3", tutor="5")
        app.run("/a/waiting/issue")
        work = ("work.zip", moodle.submissions(folder / "waiting" / "issued"))
        app.run("/a/waiting/submissions", {"work": work, "gradebook": book})
        shutil.copytree(folder / "waiting", folder / "marked")
        app.run("/a/marked/questions", question="4", void="yes")
        app.run("/a/marked/moderation", size="10%")
        assert "ready to download" in app.run("/a/marked/release").text
        app.run("/totals", **{"weight-marked": "1"})
    for copy in range(4):
        only_the_store = shutil.ignore_patterns("students", "print", "feedback", "*.zip")
        shutil.copytree(folder / "marked", folder / f"copy-{copy}", ignore=only_the_store)


def seconds(app, path):
    start = time.process_time()
    answer = app.get(path)
    assert answer.status_code == 200, (path, answer.status_code)
    return time.process_time() - start


def main(students, folder):
    if not (folder / "copy-3").exists():
        folder.mkdir(parents=True, exist_ok=True)
        make_course(folder, students)
    paths = ["/", "/totals"]
    for name in ("marked", "waiting"):
        paths += [f"/a/{name}{page}".removesuffix("/") for page in OF_AN_ASSIGNMENT.split()]
    slowest = 0
    with app_on(folder) as app:
        print(f"{'page':<52}{'first':>7}{'again':>7}")
        for path in paths:
            stages._waiting.cache_clear()
            first, again = seconds(app, path), seconds(app, path)
            slowest = max(slowest, first, again)
            print(f"{path:<52}{first:>7.2f}{again:>7.2f}{'  over' if first > LIMIT else ''}")
    print(f"The slowest of {len(paths)} pages took {slowest:.2f} s, for {students} students.")


if __name__ == "__main__":
    size = int(sys.argv[1]) if sys.argv[1:] else 600
    with tempfile.TemporaryDirectory() as scratch:
        main(size, Path(sys.argv[2] if sys.argv[2:] else scratch))
