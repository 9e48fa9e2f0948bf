"""What the app holds while it runs. All that matters is on disk."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field

from pivotmark.app.course import AssignmentFolder, Course, Place
from pivotmark.app.jobs.board import Board
from pivotmark.app.jobs.records import Job
from pivotmark.app.stages import Standing, standing_of
from pivotmark.web.exports import Exports
from pivotmark.web.guard import Secrets
from pivotmark.web.review import Review


@dataclass(frozen=True)
class Running:
    """`address` is where browsers find the app, as in `https://marks.example.edu`."""

    course: Course
    address: str = ""
    secrets: Secrets = field(default_factory=Secrets)
    jobs: Board = field(default_factory=Board)
    _messages: dict[str, str] = field(default_factory=dict)
    _reviews: dict[Place, Review] = field(default_factory=dict)
    _standings: dict[Place, Standing] = field(default_factory=dict)

    def keep_message(self, message: str) -> str:
        """Only a key travels in the address, so that no link can put words on a page."""
        key = secrets.token_hex(4)
        self._messages[key] = message
        return key

    def take_message(self, key: str) -> str:
        return self._messages.pop(key, "")

    def standing(self, here: AssignmentFolder) -> Standing:
        """A job may hold the store for minutes, so meanwhile this is how things stood before."""
        if here not in self._standings or not self.jobs.underway(here):
            self._standings[here] = standing_of(here)
        return self._standings[here]

    def review(self, here: AssignmentFolder) -> Review:
        """Its pages read and write among the papers and marks, so those are checked first."""
        if here not in self._reviews:
            here.refuse_links_out()
            review = Review(here.issued, Exports(here.issued), self.secrets, root=here.url)
            self._reviews.setdefault(here, review)
        return self._reviews[here]

    def is_exporting(self, place: Place) -> bool:
        """Whether marks from the review pages are still being written out. Asking hurries it."""
        if review := self._reviews.get(place):
            review.exports.wait(0)
        return bool(review and review.exports.busy)

    def start(self, place: Place, job: Job, unsaved: Mapping[str, str]) -> None:
        if isinstance(place, AssignmentFolder):
            self.standing(place)
        self.jobs.start(place, job, unsaved, lambda: not self.is_exporting(place))

    def close(self) -> None:
        self.jobs.cancel_all()
        for review in self._reviews.values():
            while review.exports.busy:
                review.exports.wait(0.2)  # In short waits, which Ctrl+C can interrupt on Windows.
