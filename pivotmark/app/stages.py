"""How far an assignment has come."""

from dataclasses import dataclass

from pivotmark.app.course import AssignmentFolder


@dataclass(frozen=True)
class Standing:
    title: str


def standing_of(here: AssignmentFolder) -> Standing:
    return Standing(here.folder.name)
