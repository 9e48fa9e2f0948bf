"""The way in for scans. Only an assignment that has booklets goes further, or needs the extra."""

from importlib.util import find_spec
from pathlib import Path

from pivotmark.course.collecting.submissions import Listing, fetched
from pivotmark.course.disk import sole_run
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.storage.store import Store
from pivotmark.extras import require_extra
from pivotmark.files.formats import is_pdf, is_photo
from pivotmark.paper.booklet.layout import has_booklets

_MODULES = ("cv2", "zxingcpp", "onnxruntime", "pi_heif", "huggingface_hub")


def sort_scans(store: Store, listing: Listing, runner: Runner, model: Path | None) -> list[str]:
    """Call this before `take_in`, outside its transaction. Gives things to tell the lecturer."""
    if not has_booklets(store):
        return []
    if not all(map(find_spec, _MODULES)):
        if any(e.large or is_photo(e.data) or is_pdf(e.data) for e in fetched(listing)):
            require_paper()
        return []
    from pivotmark.paper.scans.forms import Reader
    from pivotmark.paper.scans.sorting import sort_pages

    with sole_run(store.folder):
        reader = Reader(store, model)
        sort_pages(store, listing, runner, reader)
    return reader.notes


def require_paper() -> None:
    require_extra("paper", "Reading scans of booklets", *_MODULES)
