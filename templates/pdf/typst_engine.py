"""PDF by Typst. One compiler serves the whole process, since starting one costs many documents."""

import json
import re
import tempfile
import threading
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import typst

from solver.errors import InputError
from templates.document import Document
from templates.formats.frames import override_for, place_of
from templates.formats.notation import visible
from templates.formats.typst import DEVANAGARI, DEVANAGARI_FONTS, render
from templates.formats.typst_inline import quoted

_LOCK = threading.Lock()


def make_pdf(document: Document, overrides: Mapping[str, str]) -> bytes:
    source = render(document, overrides)
    needs_fonts = _needs_fonts(source, document, overrides)
    try:
        with _LOCK:
            pdf = _compiler(needs_fonts).compile(source.encode(), format="pdf", pdf_tags=False)
    except typst.TypstError as error:
        raise _refused(error, source, document, overrides) from None
    assert isinstance(pdf, bytes)
    return pdf


def pdf_with_notes(
    source: str, document: Document, overrides: Mapping[str, str], label: str
) -> tuple[bytes, list[Any]]:
    """From the document's source, with the value of each `metadata` that has the label."""
    fonts = _fonts(_needs_fonts(source, document, overrides))
    # Typst answers questions only about a document that is a file.
    with tempfile.TemporaryDirectory() as folder, _LOCK:
        path = Path(folder) / "document.typ"
        path.write_bytes(source.encode())
        compiler = typst.Compiler(path, root=folder, font_paths=fonts, ignore_system_fonts=True)
        try:
            pdf = compiler.compile(format="pdf", pdf_tags=False)
        except typst.TypstError as error:
            raise _refused(error, source, document, overrides) from None
        assert isinstance(pdf, bytes)
        return pdf, json.loads(compiler.query(label, field="value"))


def _needs_fonts(source: str, document: Document, overrides: Mapping[str, str]) -> bool:
    names_a_font = override_for(document, "typ", overrides) is not None and any(
        "font" in text for name, text in overrides.items() if name.endswith(".typ.j2")
    )
    return names_a_font or not all(map(_built_in_font_has, _unusual(source)))


def unprintable(text: str) -> str:
    return "".join(
        character
        for character in _unusual(visible(text))
        if not _built_in_font_has(character) and not _system_font_has(character)
    )


def _unusual(text: str) -> list[str]:
    found = dict.fromkeys(re.findall(r"[^\x00-\u017f\u03b1-\u03c9−≤≥→←↑↓…–—]", text))
    return [c for c in found if unicodedata.category(c) not in ("Cf", "Zs", "Zl", "Zp")]


@cache
def _fonts(system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=system)


@cache
def _compiler(system_fonts: bool) -> typst.Compiler:
    # A template can read files only under the root, so the root is a folder with nothing private.
    root = Path(__file__).parent
    return typst.Compiler(root=root, font_paths=_fonts(system_fonts), ignore_system_fonts=True)


def _built_in_font_has(character: str) -> bool:
    return not DEVANAGARI.match(character) and _prints(character, False)


def _system_font_has(character: str) -> bool:
    if DEVANAGARI.match(character):
        return not set(DEVANAGARI_FONTS).isdisjoint(_fonts(True).families())
    return _prints(character, True)


@lru_cache(maxsize=16384)
def _prints(character: str, system_fonts: bool) -> bool:
    """An ordinary PDF gets an empty box for a missing glyph, but Typst refuses one in PDF/A."""
    source = f'#text(font: "New Computer Modern", {quoted(character)})'.encode()
    try:
        with _LOCK:
            _compiler(system_fonts).compile(source, pdf_standards="a-2b", timestamp=0)
    except typst.TypstError:
        return False
    return True


def _refused(
    error: typst.TypstError, source: str, document: Document, overrides: Mapping[str, str]
) -> InputError:
    own = override_for(document, "typ", overrides)
    if own is None:
        return InputError(
            f"Typst could not set the {document.purpose} {document.student_id}: {error.message}."
            " Try --engine latex or --no-pdf."
        )
    found = re.search(r":(\d+):\d+", error.diagnostic)
    line = "".join(source.split("\n")[int(found[1]) - 1 :][:1]) if found else ""
    place = place_of(line, own, overrides)
    return InputError(f"{place}: Typst says: {error.message}. Mend the template there.")
