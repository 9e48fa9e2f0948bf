"""The reader's messages, each put beside the field that it names and in that field's words."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from pivotmark.app.builder.drafts import Panel
from pivotmark.app.course import AssignmentFolder
from solver.errors import InputError

MOST_FAULTS = 6

_PLACE = re.compile(
    r"(?:tma\.toml[,:] )?(?:question \d+(?:\((\w)\))?[,:] )?(question \d+ of [^:,]+[,:] )?"
    r"(?:part \((\w)\): )?"
)
_NAMED = re.compile(r"`([\w.]+)`|\b([a-z_]{3,}) = |\b(option|criterion)s? [(\d]|not a (kind) of")
# The reader shows how to type a setting, which a form does for the lecturer.
_EXAMPLE = re.compile(r"(?s)(?: Write it)?,? (?:like this:|as in|as) [a-z_]{3,} = .*")
_ADD = re.compile(r"(?s)Add ([a-z_]{3,}) = .*")
_VERBS = {"flag": "Tick", "choice": "Choose a"}
_SHOWN_AS = {
    "option": "options",
    "correct": "options",
    "feedback": "options",
    "criterion": "criteria",
}
_RIGHT_OPTIONS = "Tick the right option, or several. At least one must be wrong."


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
    if place[2] and "pool" in panels[0].table:
        return Fault(panels[0], "", sentence(message[place.start(2) :]))
    part, message = place[1] or place[3] or "", message[place.end() :]
    near = sorted(panels, key=lambda each: each.part != part)
    for panel, name in product(near, ("problem", "story")):
        file = str(panel.table.get(name, "")).replace("\\", "/").rpartition("/")[2]
        if name in panel.fields and "." in file and file in message.partition(": ")[0]:
            return Fault(panel, name, sentence(message.partition(": ")[2] or message))
    for word in ("".join(found) for found in _NAMED.findall(message)):
        named = [(each, name) for each in near if (name := _field_named(each, word))]
        if named:
            panel, name = min(named, key=lambda e: not part and e[1] not in e[0].table)
            said = _RIGHT_OPTIONS if word == "correct" else _in_words(message, panel, name)
            return Fault(panel, name, said)
    own = next((e for e in near if "problem" in e.table and "problem" in e.fields), None)
    said = _in_words(f"part ({part}): {message}" if part else message, near[0], "")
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


def _field_named(panel: Panel, word: str) -> str:
    """By its own name, or by that of a number which it keeps or gives a range."""
    name = _SHOWN_AS.get(word, word.partition(".")[0])
    lists = (each for each in ("ranges", "keep") if isinstance(panel.table.get(each), dict | list))
    holding = (each for each in lists if word in map(str, panel.table[each]))
    return next((each for each in (name, *holding) if each in panel.fields), "")


def _in_words(message: str, panel: Panel, name: str) -> str:
    fields = panel.fields
    if name and message.startswith("criterion"):
        fields |= {each.name: each for each in fields[name].columns}

    def remedy(found: re.Match[str]) -> str:
        field = fields.get(found[1])
        return f"{_VERBS.get(field.control, 'Fill in')} `{field.label}`." if field else found[0]

    message = _ADD.sub(
        remedy, _EXAMPLE.sub(lambda e: "" if e[0].startswith(" Write") else ".", message)
    )
    message = re.sub(r"^(?:the )?`\w+`(?: above it)?: ", "", message)
    return sentence(
        re.sub(r"`(\w+)`", lambda e: f"`{fields[e[1]].label}`" if e[1] in fields else e[0], message)
    )
