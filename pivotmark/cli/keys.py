from typing import Annotated

from typer import Argument

from pivotmark.cli import options
from pivotmark.cli.telling import nearby, progress, tell_places


def keys(
    issued: options.Issued,
    ids: Annotated[
        list[str] | None, Argument(metavar="[ID...]", help="Whose keys; by default everyone's.")
    ] = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Make keys that `generate --keys on-demand` left until they were wanted."""
    from pivotmark.course.disk import sole_run
    from pivotmark.course.issuing.bundles import write_packs
    from pivotmark.course.issuing.keys import key_file, write_keys
    from pivotmark.course.jobs.cluster import runner_for
    from pivotmark.course.storage.store import open_store

    with open_store(issued) as store, sole_run(store.folder):
        students = list(map(store.student, ids) if ids else store.students())
        with runner_for(scheduler, jobs, len(students), progress) as runner:
            write_keys(store, students, runner)
        if ids:
            print(*(nearby(key_file(store, each)) for each in students), sep="\n")
            return
        write_packs(store)
        tell_places(
            {
                store.folder / "tutor": "the keys: not for students",
                store.folder / "packs": "each tutor's keys",
            }
        )
