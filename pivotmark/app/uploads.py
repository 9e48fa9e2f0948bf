"""Files that were dropped in, and where they are kept."""

import shutil
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from pivotmark.app.course import Place
from pivotmark.course.disk import replacing

UPLOADS = "uploads"


@dataclass(frozen=True)
class Upload:
    """`name` is safe as a file's name. `path` is deleted after the request, unless it is moved."""

    name: str
    path: Path

    def keep_in(self, here: Place, *folders: str) -> str:
        """Gives its path from the folder of that assignment, or course."""
        names = (UPLOADS, *folders, self.name)
        with replacing(here.path(*names)) as draft:
            shutil.move(self.path, here.path(*names[:-1], draft.name))
        return "/".join(names)


def new_batch() -> str:
    return datetime.now().strftime("%Y-%m-%d-%H%M%S-%f")[:-3]


def keep_together(here: Place, uploads: Sequence[Upload], *folders: str) -> list[str]:
    """Two files of one name are kept apart by a folder, since a name may say whose they are."""
    taken: Counter[str] = Counter()
    kept = []
    for upload in uploads:
        taken[upload.name.casefold()] += 1
        copy = taken[upload.name.casefold()]
        kept.append(upload.keep_in(here, *folders, *([f"copy-{copy}"] if copy > 1 else [])))
    return kept
