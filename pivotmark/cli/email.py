from __future__ import annotations

import os
import sys
from dataclasses import replace
from enum import Enum
from getpass import getpass
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from pivotmark.cli import options
from pivotmark.cli.telling import counted, progress, warn
from solver.errors import InputError

if TYPE_CHECKING:
    from pivotmark.course.handing_out.emailing import Mailing
    from pivotmark.course.handing_out.messages import What

PASSWORD = "PIVOTMARK_SMTP_PASSWORD"
MOST_NAMED = 50


class Sending(str, Enum):
    papers = "papers"
    feedback = "feedback"


def email(
    issued: options.Issued,
    sending: Annotated[Sending, Argument(metavar="WHAT", help="papers or feedback.")],
    server: Annotated[str, Option(metavar="HOST[:PORT]", help="Your mail (SMTP) server.")],
    sender: Annotated[str, Option("--from", metavar="ADDRESS", help="Your email address.")],
    user: Annotated[
        str, Option(metavar="LOGIN", help="Your login there. You are asked for the password.")
    ] = "",
    trial: Annotated[bool, Option("--trial", help="Send one student's message to you.")] = False,
    note: Annotated[str, Option(metavar="TEXT", help="A paragraph of your own.")] = "",
    again: Annotated[
        list[str] | None, Option(metavar="ID", help="Send to this student a second time.")
    ] = None,
    changed: Annotated[
        bool, Option("--changed", help="Send feedback again where the marks have changed.")
    ] = False,
    plain: Annotated[bool, Option("--plain", help="Send with no encryption.")] = False,
) -> None:
    """Email each student their own papers or feedback. Run again, it sends only what is left."""
    from pivotmark.course.catching_up import catch_up, is_behind
    from pivotmark.course.handing_out.emailing import mailing, send_to_class, send_trial
    from pivotmark.course.handing_out.smtp import mail_server
    from pivotmark.course.jobs.runner import Runner
    from pivotmark.course.storage.store import open_store

    what: What = "papers" if sending is Sending.papers else "feedback"
    post, runner = mail_server(server, sender, user, plain=plain), Runner(progress=progress)
    with open_store(issued) as store:
        if post.user:
            post = replace(post, password=_password(post.user))
        if is_behind(store):
            catch_up(store, runner)
        if trial:
            student = send_trial(store, what, post, note)
            state = mailing(store, what)
            print(f"Sent you the message for {student.id} {student.name}. No student got one.")
            waiting = counted(len(state.waiting), "student")
            print(f"If it is right, run this again without --trial to email {waiting}.")
        else:
            repeats = [*(again or ()), *(mailing(store, what).changed if changed else ())]
            state = send_to_class(store, what, post, runner, note, repeats)
            before = len(state.sent) - state.sent_now
            print(
                f"Emailed {counted(state.sent_now, 'student')}"
                + (f"; {before:,} had theirs before." if before else ".")
            )
    _tell_the_rest(state)


def _password(user: str) -> str:
    if password := os.environ.get(PASSWORD):
        return password
    if not sys.stdin.isatty():
        raise InputError(f"there is no terminal to ask for the password in. Set {PASSWORD}.")
    return getpass(f"Password for {user} (it is not kept): ")


def _tell_the_rest(state: Mailing) -> None:
    from pivotmark.course.issuing.enrolling import some

    lists = {
        "Not sent, for want of an email address on the roster": state.no_address,
        "Not sent, since the roster gives the same address to another": state.shared_address,
        "Not sent, since their marks await review": state.held,
        "Refused by the server, and tried again next time": [
            f"{student} ({why})" for student, why in state.refused.items()
        ],
        "A run stopped while sending these. Ask them, and if need be use --again ID": state.unsure,
        "Their marks changed after their feedback went. To send it, add --changed": state.changed,
    }
    warn(f"{words}: {some(ids, MOST_NAMED)}." for words, ids in lists.items() if ids)
