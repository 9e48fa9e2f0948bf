"""One student's email: their papers, or their feedback."""

from collections.abc import Mapping
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate, make_msgid
from typing import Literal

from pivotmark.course.assignment import Assignment
from pivotmark.course.issuing.papers import cover_of
from pivotmark.course.records import Enrolled

What = Literal["papers", "feedback"]

_TYPES = {
    "pdf": ("application", "pdf"),
    "txt": ("text", "plain"),
    "html": ("text", "html"),
    "xlsx": ("application", "vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}


def message_for(
    assignment: Assignment,
    student: Enrolled,
    what: What,
    files: Mapping[str, bytes],
    route: tuple[Address, Address],
    note: str = "",
    *,
    trial: bool = False,
) -> EmailMessage:
    """`route` is from whom and to whom. `note` is the lecturer's own paragraph."""
    cover, (sender, recipient) = cover_of(assignment, student), route
    title = " ".join(", ".join(filter(None, (cover.course, cover.title))).split())
    if what == "papers":
        subject = f"{title}: your paper"
        news = f"Your own paper for {title} is attached, with answer sheets to choose from."
        news += f" It is due {cover.due}." if cover.due else ""
    else:
        subject, news = f"{title}: your feedback", f"Your feedback on {title} is attached."
    warning = f"This is a trial of what {student.id} will be sent." if trial else ""
    paragraphs = (warning, f"Dear {student.name},", news, note.strip(), sender.display_name)
    message = EmailMessage(SMTP.clone(cte_type="7bit"))
    message["From"], message["To"] = sender, recipient
    message["Subject"] = f"[Trial] {subject}" if trial else subject
    message["Date"] = formatdate(localtime=True)
    message["Message-ID"] = make_msgid(domain=sender.domain)
    message["Auto-Submitted"] = "auto-generated"  # So that no out-of-office replies come back.
    message.set_content("\n\n".join(filter(None, paragraphs)))
    for name, content in files.items():
        kind, subtype = _TYPES[name.rpartition(".")[2]]
        charset = {"charset": "utf-8"} if kind == "text" else {}
        message.add_attachment(content, kind, subtype, filename=name, params=charset)
    return message
