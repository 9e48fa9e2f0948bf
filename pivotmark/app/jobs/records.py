"""A job as it is kept on disk, so that an app that was killed can run it again."""

from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from pivotmark.app.course import Place
from pivotmark.app.remembered import forget, recall, remember

State = Literal["running", "done", "refused", "stopped"]
_NAME = "job"


@dataclass(frozen=True)
class Done:
    """With `faults`, it did only a part of what was asked."""

    message: str
    notes: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()


@dataclass(frozen=True)
class Job:
    """`task` names a function in `tasks.TASKS`. `page` is where the lecturer goes when it ends.

    If it is refused, its `message` stands beside the field `about` of that page, which is filled
    in again as it was `typed`.
    """

    title: str
    task: str
    arguments: dict[str, Any]
    page: str
    about: str = ""
    typed: list[tuple[str, str]] = field(default_factory=list)
    state: State = "running"
    message: str = ""
    notes: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()


@dataclass(frozen=True)
class Progress:
    doing: str = "Starting"
    done: int = 0
    total: int = 0


def save_job(place: Place, job: Job) -> None:
    remember(place, _NAME, asdict(job))


def saved_job(place: Place) -> Job | None:
    try:
        return Job(**recall(place, _NAME))
    except TypeError:
        return None


def forget_job(place: Place) -> None:
    forget(place, _NAME)
