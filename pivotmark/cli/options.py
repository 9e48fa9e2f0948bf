"""The arguments and flags that several commands share."""

from enum import Enum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option


class Engine(str, Enum):
    typst = "typst"
    latex = "latex"


class Keys(str, Enum):
    all = "all"
    on_demand = "on-demand"


class Format(str, Enum):
    text = "text"
    json = "json"
    tex = "tex"
    pdf = "pdf"
    html = "html"


Issued = Annotated[Path, Argument(metavar="ISSUED", help="The folder that generate made.")]
StudentId = Annotated[str, Argument(metavar="ID", help="The student's id.")]
Who = Annotated[str, Option(metavar="NAME", help="Who to record; by default, your login.")]
ProblemFile = Annotated[Path, Argument(metavar="PROBLEM", help="A file that holds a problem.")]
NoPdf = Annotated[bool, Option("--no-pdf", help="Write LaTeX but no PDFs.")]
EngineChoice = Annotated[Engine, Option(help="What makes the PDFs. typst needs no TeX.")]
Jobs = Annotated[
    int | None, Option("--jobs", "-j", min=1, help="Processes to use; by default, one a core.")
]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Run the jobs on this Dask scheduler's workers.")
]
ModelFolder = Annotated[
    Path | None,
    Option(metavar="FOLDER", help="The handwriting model for booklets, if not the default."),
]
UploadSize = Annotated[
    str, Option(metavar="MB", help="The most that your LMS takes in one zip; at first, 50.")
]
Method = Annotated[str | None, Option(help="A kind from `pivotmark kinds`; else one that fits.")]
FormatChoice = Annotated[
    Format | None, Option("--format", help="By default the output file's ending, or text.")
]
OutputFile = Annotated[Path | None, Option("--output", "-o", help="A file to write.")]
Settings = Annotated[
    list[str] | None,
    Option("--set", metavar="NAME=VALUE", help="A setting of the method, such as rule=bland."),
]
