"""The reader's messages, each put beside the field that it names and in that field's words."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from pivotmark.app.builder.drafts import Panel
from pivotmark.app.builder.fields import Field
from pivotmark.app.course import AssignmentFolder
from solver.errors import InputError

MOST_FAULTS = 6

_PLACE = re.compile(
    r"(?:tma\.toml[,:] )?(?:question \d+(?:\((\w)\))?[,:] )?(?:question \d+ of [^:,]+[,:] )?"
    r"(?:part \((\w)\): )?"
)
_IN_A_PROBLEM = re.compile(r"[^:`]+\.\w{2,4}: ")
_NAMED = re.compile(r"`(\w+)[\w.]*`|\b([a-z_]{3,}) = |\b(option|criterion)s? [(\d]")
# What follows one of these shows how to type a setting, which a form does for the lecturer.
_TYPING_ADVICE = re.compile(
    r"(?:(?<=\.) [A-Z][^.]*?|,? (?:like this:|as in) )\b[a-z_]{3,} = [\"'\[{tf.].*", re.DOTALL
)
_SHOWN_AS = {
    "option": "options",
    "correct": "options",
    "feedback": "options",
    "criterion": "criteria",
}
_NO_RIGHT_OPTION = ("there is no `correct`", "Tick the right option, or several.")


@dataclass(frozen=True)
class Fault:
    """With no field's `name`, it is about the whole form."""

    panel: Panel
    name: str
    message: str

    @property
    def box(self) -> str:
        return self.name and self.panel.prefix + self.name


def without_folders(here: AssignmentFolder, error: InputError) -> str:
    message = str(error)
    for folder in (here.folder, here.course.folder):
        message = message.replace(f"{folder}{os.sep}", "")
    return message


def sentence(message: str) -> str:
    """With quotes for backticks, and a capital unless it starts with a file's name."""
    message = re.sub(r"`([^`]*)`", r"“\1”", message)
    return message if re.match(r"\S+\.\w", message) else message[:1].upper() + message[1:]


def fault_in(here: AssignmentFolder, panels: Sequence[Panel], error: InputError) -> Fault:
    message = without_folders(here, error)
    place = _PLACE.match(message)
    assert place
    part, message = place[1] or place[2] or "", message[place.end() :]
    near = [each for each in panels if each.part == part] + [e for e in panels if e.part != part]
    for panel in near:
        name = str(panel.table.get("problem", "")).replace("\\", "/").rpartition("/")[2]
        if name and "problem" in panel.fields and name in message.partition(": ")[0]:
            return Fault(panel, "problem", sentence(_IN_A_PROBLEM.sub("", message, 1)))
    mentioned = ["".join(found) for found in _NAMED.findall(message)]
    for name in (_SHOWN_AS.get(each, each) for each in mentioned):
        having = [each for each in near if name in each.fields]
        if having and not part:
            having.sort(key=lambda each: name not in each.table)
        if having:
            return Fault(having[0], name, _in_words(message, having[0].fields))
    own = next((e for e in near if "problem" in e.table and "problem" in e.fields), None)
    said = _in_words(f"part ({part}): {message}" if part else message, near[0].fields)
    return Fault(own, "problem", said) if own else Fault(near[0], "", said)


def all_faults(
    here: AssignmentFolder,
    panels: Sequence[Panel],
    check: Callable[[Mapping[str, Mapping[str, None]]], object],
) -> dict[str, str]:
    """By box. The reader stops at one fault, so it is asked again without that setting.

    `check` reads the draft less these settings, which are by part.
    """
    left_out: dict[str, dict[str, None]] = {}
    faults: dict[str, str] = {}
    while len(faults) < MOST_FAULTS:
        try:
            check(left_out)
            break
        except InputError as error:
            fault = fault_in(here, panels, error)
        if fault.box in faults or (faults and not fault.name):
            break
        faults[fault.box] = fault.message
        if fault.name in ("", "problem"):
            break
        left_out.setdefault(fault.panel.part, {})[fault.name] = None
    return faults


def _in_words(message: str, fields: Mapping[str, Field]) -> str:
    if message.startswith(_NO_RIGHT_OPTION[0]):
        return _NO_RIGHT_OPTION[1]
    message = _TYPING_ADVICE.sub("", message).rstrip(".") + "."
    message = re.sub(r"^(?:the )?`\w+`(?: above it)?: ", "", message)
    return sentence(
        re.sub(r"`(\w+)`", lambda e: f"`{fields[e[1]].label}`" if e[1] in fields else e[0], message)
    )
