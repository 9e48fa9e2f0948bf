"""Pictures that a lecturer sends, kept beside the assignment file."""

import shutil
from pathlib import Path

from pivotmark.app.builder.paper_file import unused_name
from pivotmark.app.course import AssignmentFolder
from pivotmark.app.uploads import Upload
from pivotmark.course.disk import explained
from pivotmark.course.setting.source import Source
from solver.errors import InputError

ENDINGS = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".webp", ".pdf")


def pictures_in(here: AssignmentFolder) -> list[str]:
    names = sorted(each.name for each in here.folder.glob("*") if each.suffix.lower() in ENDINGS)
    return [each for each in names if not each.endswith("-preview.pdf")]


def keep_picture(here: AssignmentFolder, upload: Upload, stem: str) -> str:
    """Its name in the assignment's folder, where it replaces nothing."""
    from pivotmark.course.setting.pictures import read_picture

    ending = Path(upload.name).suffix.lower()
    if ending not in ENDINGS:
        raise InputError(f"{upload.name} is not a picture. Save it as PNG, JPEG or PDF.")
    read_picture(upload.path.parent, upload.name, None, is_logo=True)
    name = unused_name(Source(here.file), stem, ending)
    with explained(here.folder):
        shutil.move(upload.path, here.path(name))
    return name
