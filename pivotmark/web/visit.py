"""One request from a tutor. Every route takes its students, files and events through this."""

from dataclasses import dataclass, replace
from functools import partial

from starlette.responses import RedirectResponse, Response

from pivotmark.course.assignment import Item
from pivotmark.course.collecting.arrivals import Arrival
from pivotmark.course.collecting.decisions import numbered
from pivotmark.course.records import Enrolled
from pivotmark.course.returning.folder import own_folder
from pivotmark.course.reviewing.searches import Search
from pivotmark.course.reviewing.wording import in_words
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.layout import has_booklets
from pivotmark.tutors import own_group
from pivotmark.web.exports import Exports
from pivotmark.web.pages import Fields, link, page, whole_number
from solver.errors import InputError

UNNAMED = "a tutor"
NOT_THEIRS = "This is not for your group. Ask the lecturer, whose link opens every group."
# Long enough for a small class's exports, so that the next page can say how they went.
_SECONDS_FOR_EXPORTS = 0.3


@dataclass(frozen=True)
class Visitor:
    """A `tutor` sees only their own group, and signs with that name. None sees everyone."""

    tutor: str | None = None


@dataclass(frozen=True)
class Visit:
    """`root` is the path under which the pages are served."""

    store: Store
    fields: Fields
    visitor: Visitor
    exports: Exports
    form_secret: str
    root: str = ""

    @property
    def sees_everyone(self) -> bool:
        return self.visitor.tutor is None

    @property
    def who(self) -> str:
        return self.visitor.tutor or " ".join(self.fields.get("who", "").split())[:80] or UNNAMED

    @property
    def search(self) -> Search:
        """What the queue is narrowed to, which is never wider than the visitor's group."""
        find, everyone = self.fields.get("find", "").strip(), self.fields.get("show") == "all"
        search = Search(self.fields.get("tutor", ""), find, everyone)
        return search if self.visitor.tutor is None else replace(search, tutor=self.visitor.tutor)

    def student(self, student_id: str | None = None) -> Enrolled:
        """By default the one in the field `student`."""
        student = self.store.student(
            self.fields.get("student", "") if student_id is None else student_id
        )
        if self.visitor.tutor not in (None, student.tutor):
            raise InputError(NOT_THEIRS)
        return student

    def answer(self) -> tuple[Enrolled, Item]:
        """With no `question` named, the first that needs review."""
        student = self.student()
        if name := self.fields.get("question"):
            return student, self.store.assignment.item(name)
        marks = self.store.marks(student).items
        return student, next((each for each in marks if each.needs_review), marks[0]).item

    def file(self) -> Arrival:
        number = whole_number(self.fields, "file")
        try:
            file = numbered(self.store, number)
        except InputError:
            raise InputError(
                "That file has been replaced since this page was opened. Reload the page."
            ) from None
        if (tutor := self.visitor.tutor) is None:
            return file
        if not own_group.may_open(self.store, file.digest, tutor):
            raise InputError(NOT_THEIRS)
        others = list(own_group.other_claimants(self.store, file.digest, tutor))
        return replace(file, name=own_group.unnamed(file.name, others))

    def outsiders(self, student: Enrolled) -> list[Enrolled]:
        """Those whom this student's script may name, and the visitor must not hear of."""
        return [] if self.sees_everyone else own_group.outsiders(self.store, student)

    def told(self, student: Enrolled, reason: str) -> str:
        """Why an answer waits, as the visitor may read it."""
        return own_group.unnamed(reason, self.outsiders(student))

    def require_everyone(self) -> None:
        """For what belongs to no one group."""
        if not self.sees_everyone:
            raise InputError(NOT_THEIRS)

    def link(self, path: str, **query: object) -> str:
        return link(self.root + path, **query)

    def redirect(self, path: str, **query: object) -> Response:
        """After a change, which the marked folder then catches up with."""
        self.exports.catch_up()
        self.exports.wait(_SECONDS_FOR_EXPORTS)
        return RedirectResponse(self.link(path, **query), 303)

    def page(self, view: str, status: int = 200, /, **facts: object) -> Response:
        store, fields = self.store, self.fields
        done = store.history.event(whole_number(fields, "done")) if fields.get("done") else None
        if done and not self.sees_everyone:
            self.student(done.student or "")
        return page(
            view,
            status,
            visit=self,
            link=self.link,
            assignment=store.assignment,
            search=self.search,
            exports=self.exports,
            marked_folder=own_folder(store),
            has_booklets=has_booklets(store),
            latest=store.history.latest(),
            in_words=partial(in_words, store),
            done=done,
            form_secret=self.form_secret,
            saved=self.student(fields["saved"]) if fields.get("saved") else None,
            **facts,
        )
