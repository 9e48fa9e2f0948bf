"""Papers gathered for the print room and for each tutor."""

import zipfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from pivotmark.course.disk import digest, remove_file, replacing, safe_name, write_file
from pivotmark.course.issuing.papers import paper_names
from pivotmark.course.jobs.runner import batched
from pivotmark.course.storage.store import Store
from templates.pdf import combined

PAPERS_IN_A_VOLUME = 500


def write_print_run(store: Store) -> None:
    _write_volumes(store, "worksheet.pdf", "papers")
    _write_volumes(store, "booklet.pdf", "booklets")


def _write_volumes(store: Store, own_file: str, stem: str) -> None:
    """print/papers.pdf, then papers-2.pdf and so on, which keeps each file fit to open."""
    files = (store.folder / "students" / student.folder / own_file for student in store.students())
    volumes = []
    for number, paths in enumerate(batched(filter(Path.exists, files), PAPERS_IN_A_VOLUME), 1):
        name = f"print/{stem}{f'-{number}' if number > 1 else ''}.pdf"
        volumes.append(store.folder / name)
        if stamp := _stamp_if_stale(store, name, paths):
            write_file(store.folder / name, combined(path.read_bytes() for path in paths))
            store.set_stamp(name, stamp)
    _remove_others(store.folder.glob(f"print/{stem}*.pdf"), volumes)


def write_packs(store: Store) -> None:
    """packs/<tutor>.zip holds the keys and model answers of that tutor's students."""
    packs = []
    for tutor, file_name in tutor_names(store).items():
        students = store.students("tutor = ?", tutor)
        names = (name for student in students for name in paper_names(student, pdf=True))
        keys = (store.folder / name for name in names if name.startswith("tutor/"))
        paths = [path for path in keys if path.exists()]
        name = f"packs/{file_name}.zip"
        packs.append(store.folder / name)
        if stamp := _stamp_if_stale(store, name, paths):
            with replacing(store.folder / name) as draft, zipfile.ZipFile(draft, "w") as pack:
                for path in paths:
                    entry = zipfile.ZipInfo(f"{path.parent.name}/{path.name}")
                    entry.external_attr = 0o644 << 16
                    pack.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
            store.set_stamp(name, stamp)
    ours = (path for path in store.folder.glob("packs/*.zip") if store.stamp(f"packs/{path.name}"))
    _remove_others(ours, packs)


def tutor_names(store: Store) -> dict[str, str]:
    """Each tutor's name as a file name."""
    taken: set[str] = set()
    return {tutor: safe_name(tutor, taken) for tutor in store.tutors()}


def _stamp_if_stale(store: Store, name: str, paths: Sequence[Path]) -> str:
    states = [(path.parent.name, path.name, path.stat().st_mtime_ns) for path in paths]
    stamp = digest(repr(states))
    return "" if store.stamp(name) == stamp and (store.folder / name).exists() else stamp


def _remove_others(found: Iterable[Path], wanted: Sequence[Path]) -> None:
    for path in set(found) - set(wanted):
        remove_file(path)
