from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from pivotmark.cli.telling import counted, tell_places, warn


def totals(
    issued: Annotated[
        list[Path], Argument(metavar="ISSUED...", help="The folders that generate made.")
    ],
    best: Annotated[
        int | None, Option(metavar="N", min=1, help="Count each student's best N only.")
    ] = None,
    weights: Annotated[
        str, Option(metavar="W,W,...", help="One for each assignment; by default all alike.")
    ] = "",
    only_issued: Annotated[
        bool, Option("--only-issued", help="Leave out a paper that a student was never issued.")
    ] = False,
    output: Annotated[Path, Option("--output", "-o", help="The table to write.")] = Path(
        "totals.csv"
    ),
    gradebook: Annotated[
        Path | None, Option(help="Moodle's grading worksheet or Canvas's gradebook, to fill in.")
    ] = None,
    column: Annotated[
        str, Option(metavar="TITLE", help="What the total is called in the LMS.")
    ] = "Term total",
) -> None:
    """Add up the assignments of a term, as a percentage for each student."""
    from pivotmark.course.totals.adding import term_totals, typed_weights
    from pivotmark.course.totals.writing import write_totals

    found = term_totals(issued, typed_weights(weights), best, only_issued=only_issued)
    written = write_totals(found, output, gradebook, column)
    print(
        f"Added up {f'the best {best} of ' if best else ''}{counted(len(issued), 'assignment')} "
        f"for {counted(len(found.students), 'student')}."
    )
    tell_places(
        {
            written.workbook: f"the totals (also as {written.table.name})",
            written.upload: "the grades, to upload" if gradebook else "for Moodle's grade import",
        }
    )
    warn((*found.notes, *written.notes))
