"""The command line. Each command imports what it needs when it runs, so that all start quickly."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from solver.errors import InputError

# Each command's panel in the help, and its module.
_COMMANDS = {
    "app": ("Start here", "app"),
    "demo": ("Start here", "demo"),
    "init": ("Start here", "init"),
    "kinds": ("Start here", "kinds"),
    "generate": ("A class", "generate"),
    "email": ("A class", "email"),
    "mark": ("A class", "mark"),
    "serve": ("A class", "serve"),
    "keys": ("A class", "keys"),
    "export": ("A class", "export"),
    "packs": ("After marking", "packs"),
    "links": ("After marking", "links"),
    "override": ("After marking", "override"),
    "history": ("After marking", "history"),
    "undo": ("After marking", "history"),
    "reweight": ("After marking", "term"),
    "void": ("After marking", "term"),
    "resit": ("After marking", "term"),
    "extend": ("After marking", "late"),
    "adjust": ("After marking", "late"),
    "moderate": ("After marking", "moderate"),
    "totals": ("After marking", "totals"),
    "files": ("Whose file", "owning"),
    "give": ("Whose file", "owning"),
    "move": ("Whose file", "owning"),
    "add": ("Whose file", "owning"),
    "dismiss": ("Whose file", "owning"),
    "solve": ("One problem", "solve"),
    "check": ("One problem", "check"),
}


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"pivotmark {version('pivotmark')}")
        raise typer.Exit


def _top(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Give every student their own operations-research problems, and mark their working."""


def main(arguments: Sequence[str] | None = None) -> None:
    """Bad input exits with 2 and a message on standard error."""
    if arguments is None:
        # A worker process would start with the user's folder ahead of the standard library.
        os.environ["PYTHONSAFEPATH"] = "1"
    for stream in (sys.stdout, sys.stderr):
        # Redirected on Windows, a stream is in a code page that lacks most names and symbols.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    app = typer.Typer(
        callback=_top,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    asked = (sys.argv[1:] if arguments is None else arguments)[:1]
    for name in [each for each in asked if each in _COMMANDS] or _COMMANDS:
        panel, module = _COMMANDS[name]
        command = getattr(import_module(f"{__name__}.{module}"), name)
        app.command(name, rich_help_panel=panel)(command)
    try:
        app(arguments, prog_name="pivotmark")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
