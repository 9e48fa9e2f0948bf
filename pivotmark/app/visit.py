"""What a page is given, and how it answers.

    def _show(visit: Visit) -> Response:
        return visit.page("rename", name=visit.here.folder.name)

    def _save(visit: Visit) -> Response:
        with about_field("title"):
            rename(visit.here, visit.text("title"))
        return visit.go("/rename", "Saved.")

    PAGES = [get("/rename", _show), post("/rename", _save, _show)]

If `_save` raises an InputError, `_show` draws the form again with what was typed and the message.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from starlette.datastructures import ImmutableMultiDict
from starlette.responses import RedirectResponse, Response

from pivotmark.app.course import AssignmentFolder, Course
from pivotmark.app.rendering import rendered
from pivotmark.app.running import Running
from pivotmark.app.stages import Standing, standing_of
from pivotmark.web.pages import link
from solver.errors import InputError


class FieldError(InputError):
    """Its message is shown beside the field of this name."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name


@contextmanager
def about_field(name: str) -> Iterator[None]:
    try:
        yield
    except FieldError:
        raise
    except InputError as error:
        raise FieldError(name, str(error)) from None


@dataclass(frozen=True)
class Upload:
    """`name` is safe as a file's name. `path` is deleted after the request, unless it is moved."""

    name: str
    path: Path


@dataclass(frozen=True)
class Visit:
    """`fields` are the query and the form. `errors` are by field; the key "" is the whole form."""

    running: Running
    assignment: AssignmentFolder | None
    fields: ImmutableMultiDict[str, str]
    uploads: Mapping[str, Sequence[Upload]] = field(default_factory=dict)
    errors: Mapping[str, str] = field(default_factory=dict)

    @property
    def course(self) -> Course:
        return self.running.course

    @property
    def here(self) -> AssignmentFolder:
        assert self.assignment, "only an assignment's pages have one"
        return self.assignment

    @property
    def standing(self) -> Standing:
        return standing_of(self.here)

    def text(self, name: str) -> str:
        return self.fields.get(name, "").strip()

    def upload(self, name: str) -> Upload | None:
        return next(iter(self.uploads.get(name, ())), None)

    def page(self, view: str, status: int = 200, /, **facts: object) -> Response:
        frame = {
            "course": self.course,
            "here": self.assignment,
            "standing": self.standing if self.assignment else None,
            "errors": self.errors,
            "typed": self.fields if self.errors else None,
            "form_secret": self.running.secrets.form,
            "said": self.running.take_message(self.text("said")),
        }
        return rendered(view, 400 if self.errors else status, frame | facts)

    def go(self, path: str, message: str = "", /, **query: object) -> Response:
        """On to another page of the assignment, or of the course, which shows the message once."""
        root = self.assignment.url if self.assignment else ""
        said = self.running.keep_message(message) if message else None
        return RedirectResponse(link(root + path or "/", **query, said=said), 303)


Answer = Callable[[Visit], Response]


@dataclass(frozen=True)
class Page:
    """`form` draws the page again when `answer` refuses. `large` lifts the limit on its size."""

    method: str
    path: str
    answer: Answer
    form: Answer | None = None
    large: bool = False


def get(path: str, answer: Answer) -> Page:
    return Page("GET", path, answer)


def post(path: str, answer: Answer, form: Answer | None = None, *, large: bool = False) -> Page:
    return Page("POST", path, answer, form, large)
