"""The class list that was dropped in, and which of its columns the lecturer chose."""

from dataclasses import asdict, dataclass
from pathlib import Path

from pivotmark.app.course import AssignmentFolder
from pivotmark.app.remembered import recall, remember
from pivotmark.roster import Roster, Student, examine_roster

_NAME = "class-list"


@dataclass(frozen=True)
class ClassList:
    """`file` is from the assignment's folder. `confirmed` counts its students, once it is."""

    file: str
    columns: dict[str, list[int]] | None = None
    confirmed: int = 0

    def path(self, here: AssignmentFolder) -> Path:
        return here.path(self.file)

    def read(self, here: AssignmentFolder) -> Roster:
        enrolled: list[Student] = []
        if here.is_issued:
            with here.store() as store:
                enrolled += store.students()
        return examine_roster(self.path(here), "", enrolled, self.columns)


def chosen_list(here: AssignmentFolder) -> ClassList | None:
    try:
        listed = ClassList(**recall(here, _NAME))
        return listed if listed.path(here).is_file() else None
    except (TypeError, ValueError):
        return None


def choose_list(here: AssignmentFolder, listed: ClassList) -> None:
    remember(here, _NAME, asdict(listed))
