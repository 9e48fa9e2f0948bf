"""Sending each student their papers or feedback."""

from dataclasses import replace

from pivotmark.app.course import AssignmentFolder
from pivotmark.app.jobs.records import Done, save_job, saved_job
from pivotmark.app.jobs.working import working_on
from pivotmark.app.mailings import mailing_now
from pivotmark.app.refusals import FieldError
from pivotmark.app.remembered import remember
from pivotmark.app.stages import HANDED_OUT
from pivotmark.cli.telling import counted
from pivotmark.course.catching_up import catch_up, is_behind
from pivotmark.course.handing_out.emailing import mailing, send_to_class, send_trial
from pivotmark.course.handing_out.messages import What
from pivotmark.course.handing_out.smtp import mail_server
from pivotmark.course.issuing.enrolling import some
from pivotmark.course.jobs.runner import Progress

MAIL_SETTINGS = "mail"


def email(
    here: AssignmentFolder,
    progress: Progress,
    *,
    what: What,
    settings: dict[str, str],
    trial: bool,
    note: str,
    again: list[str],
    changed: bool,
    password: str = "",
) -> Done:
    server, sender, user = (settings[name] for name in ("server", "sender", "user"))
    if user and not password:
        raise FieldError("password", "Type your password again. It is never stored.")
    post = mail_server(server, sender, user, password, plain=bool(settings["plain"]))
    remember(here.course, MAIL_SETTINGS, settings)
    with working_on(here, progress) as (store, runner):
        if is_behind(store):
            catch_up(store, runner)
        if trial:
            student = send_trial(store, what, post, note)
            return Done(f"Sent you the message for {student.name}. No student got one.")
        # A run that is stopped and run again must not send to these a third time.
        if job := saved_job(here):
            save_job(here, replace(job, arguments={**job.arguments, "again": []}))
        repeats = [*again, *(mailing(store, what).changed if changed else ())]
        state = send_to_class(store, what, post, runner, note, repeats)
        if what == "papers" and state.sent:
            store.set_fact(HANDED_OUT, 1)
        mailing_now(here, store, what)  # So that its page opens at once.
    refused = some([f"{student} ({why})" for student, why in state.refused.items()])
    notes = (f"Refused by the server, and tried again next time: {refused}.",) if refused else ()
    return Done(f"Emailed {counted(state.sent_now, 'student')}.", notes)
