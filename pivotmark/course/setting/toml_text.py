"""TOML as it comes from Notepad, Word and email."""

import re
import sys
from typing import Any

from solver.errors import InputError

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_SPACES = re.compile("[\xa0\u2000-\u200a\u202f\u3000]")
_CURLY_VALUE = re.compile("""(=\\s*)(?:[“”„"](.*)[“”"]|[‘’'](.*)[‘’'])(\\s*(?:#.*)?)$""")
_PATH_VALUE = re.compile(
    r'(?m)^([ \t]*(?:problem|templates|logo)[ \t]*=[ \t]*)"([^"\n]*\\[^"\n]*)"'
)
# `\f` of `\frac` and `\t` of `\theta` are valid escapes, and would vanish without a word.
_LATEX_IN_QUOTES = re.compile(
    r"(?<!\\)\\(frac|begin|beta|bar|bf|forall|theta|times|text\w*|to|tau|right|rho|nabla|neq?)(?![A-Za-z])"
)
_BACKSLASH = (
    "a backslash inside double quotes is not read as itself. "
    "Put the text in single quotes: 'like this', or '''like this''' over several lines."
)


def read_toml(text: str) -> dict[str, Any]:
    return _read(text)[1]


def mended_toml(text: str) -> str:
    """The same settings and comments, as any TOML reader accepts them."""
    return _read(text)[0]


def _read(text: str) -> tuple[str, dict[str, Any]]:
    """A line that does not parse is mended where its meaning is certain."""
    lines = _PATH_VALUE.sub(_with_forward_slashes, text).split("\n")
    while True:
        try:
            data = tomllib.loads("\n".join(lines))
        except RecursionError:
            raise InputError("the brackets are nested too deeply. Remove some.") from None
        except ValueError as error:
            at = _line_at_fault(str(error), lines)
            mended = _mended(lines[at])
            if mended == lines[at]:
                raise InputError(_explained(str(error), lines[at])).at(f"line {at + 1}") from None
            lines[at] = mended
        else:
            _refuse_lost_backslashes(text, data)
            return "\n".join(lines), data


def _with_forward_slashes(found: re.Match[str]) -> str:
    path = re.sub(r"(?<=.)\\+|\\", "/", found[2])
    above = found.string[: found.start()]
    is_wording = above.count("'''") % 2 or above.count('"""') % 2
    return found[0] if is_wording or " = " in found[2] else f'{found[1]}"{path}"'


def _line_at_fault(message: str, lines: list[str]) -> int:
    found = re.search(r"at line (\d+)", message)
    last = max((at for at, line in enumerate(lines) if line.strip()), default=0)
    return int(found[1]) - 1 if found else last


def _mended(line: str) -> str:
    if line.startswith("```"):
        return ""
    line = _SPACES.sub(" ", line).replace("\u200b", "")
    found = _CURLY_VALUE.search(line)
    if not found or not re.search("[“”„‘’]", line[found.end(1)] + line[found.start(4) - 1]):
        return line
    value = found[2] if found[2] is not None else found[3]
    quoted = value.replace("\\", "\\\\").replace('"', '\\"')
    return f'{line[: found.end(1)]}"{quoted}"{found[4]}'


def _explained(message: str, line: str) -> str:
    shown = f"`{line.strip()[:80]}` cannot be read"
    if "\\" in line:
        return f"{shown}: {_BACKSLASH}"
    if re.search("overwrite|twice|immutable", message):
        return (
            f"{shown}: it is given twice. Remove one, or start a new question with [[question]], "
            "in two pairs of brackets."
        )
    if re.search(r"=\s*\d+,\d+", line):
        return f"{shown}. Write decimals with a point: 0.5."
    if "at end of document" in message:
        return f"{shown}: a quote mark or bracket here or above is never closed. Close it."
    return (
        f'{shown}. Write `name = value`, with text in straight quotes: kind = "simplex". '
        "Start a remark with #."
    )


def _refuse_lost_backslashes(text: str, data: dict[str, Any]) -> None:
    for found in _LATEX_IN_QUOTES.finditer(text):
        before = text[: found.start()]
        in_comment = "#" in before.rpartition("\n")[2]
        if not in_comment and "\\" + found[0] not in repr(data):
            raise InputError(_BACKSLASH).at(f"line {before.count(chr(10)) + 1}")
