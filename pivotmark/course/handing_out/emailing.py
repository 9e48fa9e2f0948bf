"""Emailing a class. It can be stopped at any moment and run again, and nobody gets two."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from email.message import EmailMessage

from pivotmark.course.catching_up import is_behind
from pivotmark.course.disk import digest, sole_run
from pivotmark.course.handing_out.messages import What, message_for
from pivotmark.course.handing_out.own_files import own_feedback, own_papers
from pivotmark.course.handing_out.posting import Post, RefusedError
from pivotmark.course.handing_out.smtp import MailServer, address_of
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.records import Enrolled
from pivotmark.course.returning.folder import own_folder
from pivotmark.course.storage.history import now
from pivotmark.course.storage.store import Store
from solver.errors import InputError

SENDING, SENT = "sending", "sent"
_OWN_ROW = "student = ? AND sitting = ? AND what = ?"


@dataclass
class Mailing:
    """Where each student stands, as lists of ids.

    The `unsure` were being sent when a run stopped. The `changed` were sent feedback whose marks or
    comments have changed since. The `held` await review. `refused` gives the server's reasons.
    """

    waiting: list[str] = field(default_factory=list)
    sent: list[str] = field(default_factory=list)
    unsure: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    held: list[str] = field(default_factory=list)
    no_address: list[str] = field(default_factory=list)
    shared_address: list[str] = field(default_factory=list)
    refused: dict[str, str] = field(default_factory=dict)
    sent_now: int = 0


def mailing(store: Store, what: What) -> Mailing:
    """It sends nothing. Those who handed in nothing have no feedback, and are in no list."""
    found, owners = Mailing(), Counter(student.email.casefold() for student in store.students())
    for student in store.students():
        query = f"SELECT state, stamp FROM emails WHERE {_OWN_ROW}"
        row = store.sql(query, student.id, student.sitting, what).fetchone()
        stamp = _stamp(store, student, what)
        if row and row[0] == SENDING:
            found.unsure.append(student.id)
        elif row:
            found.sent.append(student.id)
            if stamp and stamp != row[1]:
                found.changed.append(student.id)
        elif not stamp:
            if store.marks(student).submitted:
                found.held.append(student.id)
        elif not address_of("", student.email):
            found.no_address.append(student.id)
        elif owners[student.email.casefold()] > 1:
            found.shared_address.append(student.id)
        else:
            found.waiting.append(student.id)
    return found


def has_had_trial(store: Store, what: What) -> bool:
    return bool(store.fact(f"email trial {what}"))


def send_trial(store: Store, what: What, server: MailServer, note: str = "") -> Enrolled:
    """One student's message, to the sender. Gives that student."""
    with _ready(store, what):
        student = next((each for each in store.students() if _stamp(store, each, what)), None)
        if student is None:
            raise InputError("nobody's feedback is ready to send. Finish the review first.")
        with Post(server) as post:
            try:
                post.send(_message(store, student, what, server, note, trial=True))
            except RefusedError as refusal:
                raise InputError(f"{server.host} refused the trial: {refusal}") from None
        store.set_fact(f"email trial {what}", now())
    return student


def send_to_class(
    store: Store,
    what: What,
    server: MailServer,
    runner: Runner,
    note: str = "",
    again: Iterable[str] = (),
) -> Mailing:
    """To all who are waiting, and to those whose ids are given to send `again`."""
    if not has_had_trial(store, what):
        raise InputError(
            "nothing was sent. Send yourself a trial first: add --trial, and read what arrives."
        )
    with _ready(store, what):
        with store.transaction():
            for each in map(store.student, again):
                store.sql(f"DELETE FROM emails WHERE {_OWN_ROW}", each.id, each.sitting, what)
        waiting, refused = mailing(store, what).waiting, {}
        with Post(server) as post:
            for student_id in runner.progress(waiting, "Sending", len(waiting)) if waiting else ():
                student = store.student(student_id)
                try:
                    _send(store, student, what, post, _message(store, student, what, server, note))
                except RefusedError as refusal:
                    refused[student.id] = str(refusal)
    after = mailing(store, what)
    after.refused, after.sent_now = refused, len(waiting) - len(refused)
    return after


def _send(store: Store, student: Enrolled, what: What, post: Post, message: EmailMessage) -> None:
    """The row is saved before the message can be delivered, and goes only if it surely was not."""
    key = (student.id, student.sitting, what)
    row = (*key, student.email, SENDING, now(), _stamp(store, student, what))
    post.send(
        message,
        before=lambda: store.sql("INSERT INTO emails VALUES (?, ?, ?, ?, ?, ?, ?)", *row),
        if_declined=lambda: store.sql(f"DELETE FROM emails WHERE {_OWN_ROW}", *key),
    )
    store.sql(f"UPDATE emails SET state = ? WHERE {_OWN_ROW}", SENT, *key)


@contextmanager
def _ready(store: Store, what: What) -> Iterator[None]:
    with sole_run(store.folder):
        if what == "feedback" and not store.marked_folder:
            raise InputError("nothing has been marked yet, so there is no feedback to send.")
        if store.count("to_print"):
            raise InputError("some papers are not written yet. Run `pivotmark generate` again.")
        if what == "feedback" and is_behind(store):
            raise InputError("the feedback is not up to date. Run `pivotmark mark` again.")
        yield


def _stamp(store: Store, student: Enrolled, what: What) -> str:
    """Of what the student would be told. Empty if there is nothing to send yet."""
    if what == "papers":
        return what
    marks = store.marks(student)
    if marks.total is None or marks.needs_review:
        return ""
    said = [(str(each.mark), str(each.out_of), each.comment) for each in marks.items]
    return digest(repr((str(marks.total), said)))


def _message(
    store: Store, student: Enrolled, what: What, server: MailServer, note: str, trial: bool = False
) -> EmailMessage:
    if what == "papers":
        files = own_papers(store, student)
    else:
        files = own_feedback(own_folder(store) or store.folder, student)
    recipient = server.sender if trial else address_of(student.name, student.email)
    if recipient is None:
        raise RefusedError("this is no email address")
    route = server.sender, recipient
    return message_for(store.assignment, student, what, files, route, note, trial=trial)
