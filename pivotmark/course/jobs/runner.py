"""Where jobs run. A job is a pure function of a picklable value, and never touches the disk."""

import gc
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from multiprocessing import get_context, parent_process
from typing import Any, TypeVar

from solver.errors import InputError

T = TypeVar("T")
R = TypeVar("R")

# Starting workers takes about as long as this many students' papers.
SMALL_CLASS = 60
_MOST_ON_WINDOWS = 61
# At Python's own 700, a tenth of marking goes on searching for garbage that is not there.
_OBJECTS_BETWEEN_COLLECTIONS = 20_000
_LOST_WORKER = (
    "A worker stopped, perhaps for want of memory. Run the same command again with a lower "
    "`--jobs`: nothing is lost."
)

Progress = Callable[[Iterable[Any], str, int], Iterable[Any]]


def unwatched(results: Iterable[Any], doing: str, total: int) -> Iterable[Any]:
    return results


@dataclass(frozen=True)
class Runner:
    """Runs jobs on any `Executor`, or in this process if there is none."""

    executor: Executor | None = None
    workers: int = 1
    progress: Progress = unwatched

    def map(
        self, job: Callable[[T], R], values: Iterable[T], doing: str, total: int, batch: int = 25
    ) -> Iterable[R]:
        return self.map_batches(partial(_each, job), values, doing, total, batch)

    def map_batches(
        self,
        job: Callable[[list[T]], list[R]],
        values: Iterable[T],
        doing: str,
        total: int,
        batch: int = 25,
    ) -> Iterable[R]:
        """The results in order. Only a few batches are under way at once, so memory stays flat."""
        batches = batched(values, batch)
        done = self._spread(self.executor, job, batches) if self.executor else map(job, batches)
        results = (result for results in done for result in results)
        return self.progress(results, doing, total) if total else results

    def _spread(self, executor: Executor, job: Callable[[T], R], jobs: Iterable[T]) -> Iterator[R]:
        waiting: deque[Future[R]] = deque()
        try:
            for each in jobs:
                waiting.append(executor.submit(job, each))
                if len(waiting) > 2 * self.workers:
                    yield waiting.popleft().result()
            while waiting:
                yield waiting.popleft().result()
        except BrokenExecutor:
            raise InputError(_LOST_WORKER) from None


@contextmanager
def local_runner(jobs: int | None, students: int, progress: Progress) -> Iterator[Runner]:
    """`jobs` processes on this computer; by default one for each core."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    workers = min(jobs or (_cores() if students > SMALL_CLASS else 1), _MOST_ON_WINDOWS)
    if workers == 1:
        yield Runner(progress=progress)
        return
    executor = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker)
    try:
        yield Runner(executor, workers, progress)
    finally:
        executor.shutdown(cancel_futures=True)


def batched(values: Iterable[T], size: int) -> Iterator[list[T]]:
    remaining = iter(values)
    while batch := list(islice(remaining, size)):
        yield batch


def _each(job: Callable[[T], R], values: list[T]) -> list[R]:
    return [job(value) for value in values]


def _cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def _start_worker() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A worker whose parent was killed would otherwise wait for ever."""
    if parent := parent_process():
        parent.join()
        os._exit(1)
