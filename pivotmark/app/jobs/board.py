"""Starting, watching and cancelling jobs: one at a time for each assignment."""

import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from multiprocessing import get_context
from multiprocessing.connection import Connection

from pivotmark.app.course import Place
from pivotmark.app.jobs import process
from pivotmark.app.jobs.records import Job, Progress, save_job, saved_job
from solver.errors import InputError

# A job that is asked to stop does so at its next student. Killing one that does not is safe.
_SECONDS_TO_STOP = 8
_POLL = 0.1


@dataclass
class Underway:
    job: Job
    progress: Progress = field(default_factory=Progress)
    cancelled: threading.Event = field(default_factory=threading.Event)
    ended: threading.Event = field(default_factory=threading.Event)


class Board:
    def __init__(self) -> None:
        self._underway: dict[Place, Underway] = {}
        self._lock = threading.Lock()

    def underway(self, place: Place) -> Underway | None:
        return self._underway.get(place)

    def last(self, place: Place) -> Job | None:
        """One that was running when the app was killed counts as stopped."""
        with self._lock:
            job = saved_job(place)
            if job and job.state == "running" and place not in self._underway:
                return replace(job, state="stopped")
        return job

    def start(
        self, place: Place, job: Job, unsaved: Mapping[str, str], is_free: Callable[[], bool]
    ) -> None:
        """`unsaved` arguments, such as a password, never reach the disk."""
        job = replace(job, state="running", message="", notes=(), faults=())
        with self._lock:
            if place in self._underway:
                raise InputError("Another job is running. Let it finish, then try again.")
            save_job(place, job)
            underway = self._underway[place] = Underway(job)
        watching = (place, underway, unsaved, is_free)
        threading.Thread(target=self._see_through, args=watching, daemon=True).start()

    def cancel_all(self) -> None:
        jobs = list(self._underway.values())
        for each in jobs:
            each.cancelled.set()
        for each in jobs:
            each.ended.wait()

    def _see_through(
        self,
        place: Place,
        underway: Underway,
        unsaved: Mapping[str, str],
        is_free: Callable[[], bool],
    ) -> None:
        try:
            while not is_free() and not underway.cancelled.wait(_POLL):
                underway.progress = Progress("Waiting for the tutors' marks to be written")
            if not underway.cancelled.is_set():
                with suppress(InputError):  # On a full disk, the job reads as stopped.
                    ended = _in_own_process(place, underway, unsaved)
                    # A task may have struck from its arguments what it must not do twice.
                    left = (saved_job(place) or ended).arguments
                    save_job(place, replace(ended, arguments=left))
        finally:
            with self._lock:
                del self._underway[place]
            underway.ended.set()


def _in_own_process(place: Place, underway: Underway, unsaved: Mapping[str, str]) -> Job:
    context = get_context("spawn")
    ours, theirs = context.Pipe()
    child = context.Process(target=process.run, args=(place, underway.job, unsaved, theirs))
    child.start()
    theirs.close()
    with ours:
        ended = _watched(ours, underway)
        child.join(_SECONDS_TO_STOP if ended else 0)
        child.kill()
        child.join()
    return ended or replace(underway.job, state="stopped")


def _watched(child: Connection, underway: Underway) -> Job | None:
    """None if the process died, or would not stop."""
    deadline = None
    with suppress(EOFError, OSError):
        while deadline is None or time.monotonic() < deadline:
            if child.poll(_POLL):
                if isinstance(report := child.recv(), Job):
                    return report
                underway.progress = report
            if deadline is None and underway.cancelled.is_set():
                child.send(True)
                deadline = time.monotonic() + _SECONDS_TO_STOP
    return None
