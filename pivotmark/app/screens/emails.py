"""Papers or feedback by email: a trial to oneself, and then the class."""

import re

from starlette.responses import Response

from pivotmark.app.jobs.emailing import MAIL_SETTINGS
from pivotmark.app.jobs.records import Job
from pivotmark.app.mailings import mailing_now
from pivotmark.app.refusals import FieldError, about_field
from pivotmark.app.remembered import recall, remember
from pivotmark.app.visit import Visit, get, post
from pivotmark.course.handing_out.emailing import has_had_trial
from pivotmark.course.handing_out.messages import What
from pivotmark.course.handing_out.smtp import mail_server
from pivotmark.course.issuing.enrolling import some
from pivotmark.web.pages import link

_SETTINGS = ("server", "sender", "user", "plain")


def _what(visit: Visit) -> What:
    return "feedback" if visit.text("what") == "feedback" else "papers"


def _is_withheld(visit: Visit) -> bool:
    return _what(visit) == "feedback" and "release" not in visit.standing.done


def _show(visit: Visit) -> Response:
    if _is_withheld(visit):
        return visit.go("/release")
    what = _what(visit)
    with visit.here.store() as store:
        state, tried = mailing_now(visit.here, store, what), has_had_trial(store, what)
    return visit.page(
        "email",
        what=what,
        state=state,
        tried=tried,
        some=some,
        settings=dict.fromkeys(_SETTINGS, "") | recall(visit.course, MAIL_SETTINGS),
        note=recall(visit.here, f"note-{what}").get("note", ""),
    )


def _send(visit: Visit) -> Response:
    if _is_withheld(visit):
        return visit.go("/release")
    what, settings = _what(visit), {name: visit.text(name) for name in _SETTINGS}
    with about_field("server"):
        mail_server(settings["server"], "anyone@example.edu")
    with about_field("sender"):
        mail_server(settings["server"], settings["sender"])
    password = visit.fields.get("password", "")
    if settings["user"] and not password:
        raise FieldError("password", "Type your password. It is never stored.")
    with about_field("again"), visit.here.store() as store:
        again = [store.student(e).id for e in re.split(r"[,;\n]", visit.text("again")) if e.strip()]
    trial = visit.text("to") != "class"
    arguments = {
        "what": what,
        "settings": settings,
        "trial": trial,
        "note": visit.text("note"),
        "again": again,
        "changed": bool(visit.text("changed")),
    }
    remember(visit.here, f"note-{what}", {"note": visit.text("note")})
    title = "Sending the trial" if trial else f"Sending the {what}"
    job = Job(title, "email", arguments, link("/email", what=what), "server")
    return visit.start(job, password=password)


PAGES = [get("/email", _show), post("/email", _send, _show)]
