"""A small class to run commands on, as a lecturer would."""

import csv
import io
import zipfile
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

import pytest

from pivotmark.cli import main

ASSIGNMENT = """\
title = "TMA 1"
seed = "for the tests"

[[question]]
kind = "simplex"
marks = 10
variables = 2
constraints = 2

[[question]]
kind = "simplex"
marks = 6
variables = 2
constraints = 2
"""
ROSTER = """\
id,name,email,tutor
1001,Ada Okafor,ada@example.edu,Dr Hale
1002,José Núñez,jn@example.edu,Dr Hale
1003,Mei Lin,mei@example.edu,Ms Roy
"""


@dataclass(frozen=True)
class Ran:
    code: int
    out: str
    err: str


def run(*words):
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err), pytest.raises(SystemExit) as stopped:
        main([str(word) for word in words])
    return Ran(stopped.value.code, out.getvalue(), err.getvalue())


def ok(*words):
    ran = run(*words)
    assert ran.code == 0, ran.err
    return ran


def refusal(*words):
    ran = run(*words)
    assert ran.code == 2, ran.out
    return ran.err


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def zipped(files):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    """Every file but the store and its lock, whose bytes depend on their history."""
    paths = (
        p for p in folder.rglob("*") if p.is_file() and p.name not in ("assignment.db", ".lock")
    )
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


@dataclass(frozen=True)
class Classroom:
    folder: Path

    @property
    def issued(self):
        return self.folder / "issued"

    @property
    def marked(self):
        return self.folder / "marked"

    def generating(self, assignment=ASSIGNMENT, roster=ROSTER):
        files = write(self.folder / "tma.toml", assignment), write(self.folder / "r.csv", roster)
        return "generate", files[0], "--roster", files[1], "-o", self.issued, "--no-pdf"

    def marking(self, files, source="in"):
        if source.endswith(".zip"):
            write(self.folder / source, zipped(files))
        else:
            for name, content in files.items():
                write(self.folder / source / name, content)
        return "mark", self.issued, self.folder / source, "-o", self.marked, "--no-pdf"

    def mark(self, files, *flags, source="in"):
        ok(*self.marking(files, source), *flags)
        return self.marks()

    def marks(self):
        """Each student's questions, total and review flag, as in `10,6,16,no`."""
        hidden = ("id", "name", "out_of", "days_late", "penalty")
        return {
            row["id"]: ",".join(cell for name, cell in row.items() if name not in hidden)
            for row in rows(self.marked / "marks.csv")
        }

    def statuses(self):
        account = rows(self.marked / "submissions.csv")
        return {row["file"] or row["id"]: row["status"] for row in account}

    def model(self, student):
        return (self.issued / "tutor" / student / "model-answers.txt").read_text(encoding="utf-8")

    def unsigned(self, student):
        return self.model(student).partition("\n")[2]

    def working(self, student, number):
        return self.model(student).split("Question ")[number].partition("\n")[2]

    def feedback(self, student):
        return (self.marked / "feedback" / f"{student}.tex").read_text(encoding="utf-8")
