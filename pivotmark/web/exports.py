"""Keeping the marked folder up to date, in the background: for a large class that takes minutes."""

import threading
import traceback
from pathlib import Path

from pivotmark.course.catching_up import catch_up, is_behind
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.returning.changes import Change
from pivotmark.course.storage.store import open_store
from solver.errors import InputError

SECONDS_BETWEEN_REWRITES = 15


class Exports:
    """`trouble` says why the last attempt failed. `kept` are copies of tables edited by hand.

    `changes` and `notes` are from the last attempt that had anything to do.
    """

    def __init__(self, folder: Path) -> None:
        self.trouble = ""
        self.kept: list[Path] = []
        self.changes: list[Change] = []
        self.notes: list[str] = []
        self._folder = folder
        self._lock = threading.Lock()
        self._asked_again = False
        self._hurry = threading.Event()
        self._idle = threading.Event()
        self._idle.set()

    @property
    def busy(self) -> bool:
        return not self._idle.is_set()

    def catch_up(self, *, when_quiet: bool = False) -> None:
        """Returns at once. Overrides that are saved during one rewrite share the next.

        A tutor at the desk saves every few seconds, so those saves wait a while and share one.
        """
        with self._lock:
            self._asked_again = True
            if not when_quiet:
                self._hurry.set()
            if not self.busy:
                self._idle.clear()
                threading.Thread(target=self._work, daemon=True).start()

    def wait(self, seconds: float) -> None:
        if self.busy:
            self._hurry.set()
        self._idle.wait(seconds)

    def _work(self) -> None:
        while self._take_request():
            try:
                self._rewrite()
                self.trouble = ""
            except InputError as error:
                self.trouble = str(error)
            except Exception as error:  # The tutor must hear of it, whatever it was.
                traceback.print_exc()
                self.trouble = f"writing them failed ({type(error).__name__})."

    def _take_request(self) -> bool:
        if self._asked_again:
            self._hurry.wait(SECONDS_BETWEEN_REWRITES)
        with self._lock:
            self._hurry.clear()
            asked, self._asked_again = self._asked_again, False
            if not asked:
                self._idle.set()
            return asked

    def _rewrite(self) -> None:
        with open_store(self._folder) as store:
            if is_behind(store):
                outcome = catch_up(store, Runner())
                self.changes, self.notes = outcome.changes, outcome.notes
                self.kept += outcome.summary.kept if outcome.summary else ()
