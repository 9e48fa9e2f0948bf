from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from pivotmark.cli import options
from pivotmark.cli.telling import counted, progress, tell_outcome


def mark(
    issued: options.Issued,
    submissions: Annotated[
        Path,
        Argument(
            metavar="SUBMISSIONS", help="A folder, a zip from the LMS, a scan, or one script."
        ),
    ],
    output: Annotated[
        Path | None,
        Option("--output", "-o", help="The folder to fill; by default the last one, or marked."),
    ] = None,
    no_pdf: options.NoPdf = False,
    gradebook: Annotated[
        Path | None, Option(help="Moodle's grading worksheet or Canvas's gradebook, to fill in.")
    ] = None,
    model: options.ModelFolder = None,
    engine: options.EngineChoice = options.Engine.typst,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    who: options.Who = "",
    upload_size: options.UploadSize = "",
    vision: Annotated[
        str,
        Option(metavar="ADDRESS", help="Send plain-paper photos to this server, for a draft."),
    ] = "",
    vision_model: Annotated[str, Option(metavar="NAME", help="That server's model.")] = "",
) -> None:
    """Mark what was handed in, and write the marks and each student's feedback."""
    from pivotmark.course.jobs.cluster import runner_for
    from pivotmark.course.marking.whole_class import mark_class
    from pivotmark.course.returning.folder import own_folder
    from pivotmark.course.storage.store import open_store
    from pivotmark.lms.zips import set_upload_size, typed_size
    from pivotmark.paper.draft.endpoint import endpoint_at
    from pivotmark.paper.draft.transcripts import transcribe_class

    endpoint = endpoint_at(vision, vision_model) if vision or vision_model else None
    maker = None if no_pdf else engine.value
    with (
        open_store(issued) as store,
        runner_for(scheduler, jobs, store.count(), progress) as runner,
    ):
        if upload_size:
            set_upload_size(store, typed_size(upload_size))
        folder = output or own_folder(store) or Path("marked")
        marked = mark_class(store, submissions, folder, maker, runner, gradebook, who, model)
        if endpoint:
            marked.notes += transcribe_class(store, endpoint, progress)
    print(f"Marked {counted(marked.scripts, 'script')}.")
    tell_outcome(marked, issued, even_if_none=False)
