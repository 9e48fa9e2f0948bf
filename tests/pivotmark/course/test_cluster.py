"""A real Dask scheduler with two workers, each a process of its own in a folder of its own."""

import json
import os
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack, closing

import pytest

from pivotmark.course.jobs import cluster
from tests.classroom import ASSIGNMENT, Classroom, contents, ok, refusal
from tests.support import ROOT

ROSTER = "id,name\n" + "".join(f"S{n},Student {n}\n" for n in range(80))


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture
def dask(tmp_path):
    """The scheduler's address, and a function that starts a worker."""
    with ExitStack() as stack:

        def start(name, command, *words):
            (tmp_path / name).mkdir()
            process = subprocess.Popen(
                [sys.executable, "-m", "dask", command, *words, "--host", "127.0.0.1"],
                cwd=tmp_path / name,
                env=os.environ | {"PYTHONPATH": str(ROOT)},
                stderr=subprocess.DEVNULL,
            )
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        quiet = ("--no-dashboard", "--dashboard-address", "127.0.0.1:0")
        start("scheduler", "scheduler", "--port", "0", "--scheduler-file", "card.json", *quiet)
        card = tmp_path / "scheduler/card.json"
        until(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        address = json.loads(card.read_text())["address"]
        single = ("--nthreads", "1", "--no-nanny", *quiet)
        yield address, lambda name: start(name, "worker", address, "--name", name, *single)


def problems(room):
    with closing(sqlite3.connect(room.issued / "assignment.db")) as database:
        return sorted(database.execute("SELECT * FROM problems"))


def test_a_class_is_unchanged_by_a_cluster_that_loses_a_worker(dask, tmp_path, monkeypatch):
    from distributed import Client

    address, start_worker = dask
    doomed, _ = start_worker("doomed"), start_worker("survivor")
    alone, spread = Classroom(tmp_path / "alone"), Classroom(tmp_path / "spread")
    ok(*alone.generating(ASSIGNMENT, ROSTER), "--jobs", 1)
    with Client(address, set_as_default=False) as watcher:
        watcher.wait_for_workers(2, timeout=120)
        command = [*spread.generating(ASSIGNMENT, ROSTER), "--scheduler", address]
        with subprocess.Popen([sys.executable, "-m", "pivotmark", *command], cwd=ROOT) as run:
            until(lambda: any(watcher.processing("doomed").values()))
            doomed.kill()
            assert run.wait(300) == 0
    assert problems(spread) == problems(alone)
    assert contents(spread.issued) == contents(alone.issued)

    scripts = {f"S{n}.txt": alone.model(f"S{n}").replace("= ", "= 1", n % 2) for n in range(30)}
    marks = alone.mark(scripts, "--jobs", 1)
    assert spread.mark(scripts, "--scheduler", address) == marks
    assert len(set(marks.values())) > 2

    monkeypatch.setattr(cluster, "digest", lambda text: "another release")
    cluster.release.cache_clear()
    assert "same release" in refusal(*spread.marking(scripts), "--scheduler", address)
    cluster.release.cache_clear()


@pytest.mark.parametrize("address", ["tcp://127.0.0.1:0", "nonsense://here", " "])
def test_an_absent_scheduler_is_named_and_nothing_is_written(address, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "SECONDS_TO_WAIT", 0.2)
    room = Classroom(tmp_path)
    assert "No Dask scheduler" in refusal(*room.generating(), "--scheduler", address)
    assert not room.issued.exists()
