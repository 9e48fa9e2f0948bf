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

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from starlette.datastructures import ImmutableMultiDict
from starlette.responses import RedirectResponse, Response

from pivotmark.app.course import AssignmentFolder, Course, Place
from pivotmark.app.jobs.records import Job
from pivotmark.app.refusals import FieldError as FieldError
from pivotmark.app.refusals import about_field as about_field
from pivotmark.app.rendering import rendered
from pivotmark.app.running import Running
from pivotmark.app.stages import MOST_COUNTED, STEPS, Standing
from pivotmark.app.uploads import Upload
from pivotmark.app.wording import in_app_words
from pivotmark.web.pages import link


@dataclass(frozen=True)
class Visit:
    """`fields` are the query and the form. `errors` are by field; the key "" is the whole form.

    `ended` is a job whose end the lecturer has yet to be told of.
    """

    running: Running
    assignment: AssignmentFolder | None
    fields: ImmutableMultiDict[str, str]
    uploads: Mapping[str, Sequence[Upload]] = field(default_factory=dict)
    errors: Mapping[str, str] = field(default_factory=dict)
    ended: Job | None = None

    @property
    def course(self) -> Course:
        return self.running.course

    @property
    def here(self) -> AssignmentFolder:
        assert self.assignment, "only an assignment's pages have one"
        return self.assignment

    @property
    def place(self) -> Place:
        return self.assignment or self.course

    @property
    def standing(self) -> Standing:
        return self.running.standing(self.here)

    def text(self, name: str) -> str:
        return self.fields.get(name, "").strip()

    def upload(self, name: str) -> Upload | None:
        return next(iter(self.uploads.get(name, ())), None)

    def page(self, view: str, status: int = 200, /, **facts: object) -> Response:
        plainly = partial(in_app_words, course=self.course)
        frame = {
            "course": self.course,
            "here": self.assignment,
            "standing": self.standing if self.assignment else None,
            "steps": STEPS,
            "most_counted": MOST_COUNTED,
            "place": self.place,
            "ended": self.ended,
            "plainly": plainly,
            "errors": {name: plainly(message) for name, message in self.errors.items()},
            "typed": self.fields if self.errors else None,
            "form_secret": self.running.secrets.form,
            "said": self.running.take_message(self.text("said")),
        }
        return rendered(view, 400 if self.errors else status, frame | facts)

    def go(self, path: str, message: str = "", /, **query: object) -> Response:
        """On to another page of the assignment, or of the course, which shows the message once."""
        said = self.running.keep_message(message) if message else None
        return RedirectResponse(link(self.place.url + path or "/", **query, said=said), 303)

    def start(self, job: Job, **unsaved: str) -> Response:
        typed = [pair for pair in self.fields.multi_items() if pair[0] not in ("form", *unsaved)]
        self.running.start(self.place, replace(job, typed=typed), unsaved)
        return self.go(job.page)


Answer = Callable[[Visit], Response]


@dataclass(frozen=True)
class Page:
    """`form` draws the page again when `answer` refuses. `large` lifts the limit on its size.

    While a job runs, its progress takes the place of every page that is not served `meanwhile`.
    """

    method: str
    path: str
    answer: Answer
    form: Answer | None = None
    large: bool = False
    meanwhile: bool = False


def get(path: str, answer: Answer) -> Page:
    return Page("GET", path, answer)


def post(path: str, answer: Answer, form: Answer | None = None, *, large: bool = False) -> Page:
    return Page("POST", path, answer, form, large)
