"""What runs in a job's own process. It reports to the app, and ends when the app does."""

import os
import signal
import threading
import time
import traceback
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from multiprocessing.connection import Connection
from typing import Any

from pivotmark.app.course import Place
from pivotmark.app.jobs.records import Job, Progress
from pivotmark.app.refusals import FieldError
from solver.errors import InputError

_SECONDS_BETWEEN_REPORTS = 0.2
_FAULT = "This is a fault in pivotmark ({}). Nothing is lost. The details are in its own window."


class Cancelled(BaseException):
    """No handler of ordinary errors may swallow it."""


def run(place: Place, job: Job, unsaved: Mapping[str, str], app: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    cancelled = threading.Event()
    threading.Thread(target=_listen, args=(app, cancelled), daemon=True).start()

    def progress(results: Iterable[Any], doing: str, total: int) -> Iterator[Any]:
        app.send(Progress(doing, 0, total))
        told = time.monotonic()
        for done, result in enumerate(results, 1):
            yield result
            if cancelled.is_set():
                raise Cancelled
            if time.monotonic() - told > _SECONDS_BETWEEN_REPORTS:
                app.send(Progress(doing, done, total))
                told = time.monotonic()
        app.send(Progress("Saving"))

    try:
        from pivotmark.app.jobs.tasks import perform

        done = perform(job.task, place, progress, {**job.arguments, **unsaved})
        app.send(replace(job, state="done", **vars(done)))
    except Cancelled:
        app.send(replace(job, state="stopped"))
    except InputError as error:
        about = error.name if isinstance(error, FieldError) else job.about
        app.send(replace(job, state="refused", message=str(error), about=about))
    except Exception as error:  # The lecturer must hear of it, whatever it was.
        traceback.print_exc()
        app.send(replace(job, state="stopped", message=_FAULT.format(type(error).__name__)))


def _listen(app: Connection, cancelled: threading.Event) -> None:
    """The app only ever says to stop."""
    try:
        while app.recv():
            cancelled.set()
    except (EOFError, OSError):
        os._exit(1)
