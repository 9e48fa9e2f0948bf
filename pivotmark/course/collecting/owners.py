"""Whose file is this?"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from pivotmark.course.collecting.lms_names import Upload
from pivotmark.course.marking.labels import looks_like_working
from pivotmark.course.records import Enrolled
from solver.errors import InputError

_ID_LINE = re.compile(
    r"(?im)^[^\w\n]*(?:textbf\{)?student[ _-]?(?:id|number|no)\b[\s^]??[*}\"':=.,;| \t]*([^\n]*)$"
)
_WORKING = re.compile(r"(?i)[<=>≤≥]|\b(question|answer|basis|rhs|supply)\b|^[\d\W]*\d\s+-?\d")
_MOST_WORDS = 6
_HEADING_LINES = 5
# A shorter id could be the 1 of `answers-1.txt`, so it counts only as a whole name.
_SHORTEST_ID = 3

Ids = frozenset[str]
NOBODY: Ids = frozenset()


@dataclass(frozen=True)
class Claim:
    """Several students mean a conflict, and none a stranger. `reason` gives the evidence."""

    students: Ids
    reason: str


class Directory:
    """The class, looked up by id, email or name, however these were mangled in a file name."""

    def __init__(self, students: Iterable[Enrolled], gradebook: Sequence[Sequence[str]] = ()):
        self._exact: dict[str, str] = {}
        self._ids: dict[str, list[str]] = defaultdict(list)
        self._cut: dict[str, list[str]] = defaultdict(list)
        self._names: dict[str, list[str]] = defaultdict(list)
        self._logins: dict[str, list[str]] = defaultdict(list)
        self._uploaders: dict[tuple[str, str], Ids] = {}
        for student in students:
            self._exact[student.folder.casefold()] = self._exact[student.id.casefold()] = student.id
            login = student.email.partition("@")[0]
            if _key(login):
                self._logins[_key(login)].append(student.id)
            # A login of letters alone is often a first name, which others have too.
            spellings = {student.id, student.email}
            if any(map(str.isdigit, login)):
                spellings.add(login)
            for key in set(map(_key, spellings)) - {""}:
                self._ids[key].append(student.id)
                if key.lstrip("0") not in (key, ""):
                    self._cut[key.lstrip("0")].append(student.id)
            for key in _name_keys(_words(student.name)):
                self._names[key].append(student.id)
        self._by_lms_id = dict(self._bridge(gradebook)) if gradebook else {}

    def owner(self, upload: Upload, text: str) -> Claim:
        typed = ids_inside(text)
        inside = NOBODY.union(*map(self._typed, typed))
        named = self._in_file_name(upload.rest, beside=inside)
        uploader = self.uploader(upload)
        evidence = {"the id inside is": inside, "its name gives": named, "uploaded by": uploader}
        if not inside | named | uploader:
            evidence = {"its name matches": _search(self._with_name, upload.rest)}
        if not (typed or any(evidence.values())) and (upload.receipt or looks_like_working(text)):
            evidence = {"its heading gives": self._in_heading(text)}
        clues = [ids for ids in evidence.values() if ids]
        words = [f"{what} {' and '.join(sorted(ids))}" for what, ids in evidence.items() if ids]
        if typed and not inside:
            words.append(f"the id inside, {typed[0][:40]}, is not on the roster")
        agreed = frozenset.intersection(*clues) if clues else NOBODY
        students = agreed if len(agreed) == 1 and len(inside) < 2 else NOBODY.union(*clues)
        return Claim(students, "; ".join(words) or "no id or name on the roster was found")

    def learn(self, upload: Upload, students: Ids) -> None:
        """One file's owner tells whose the same uploader's other files are."""
        key = (upload.who, upload.lms_id)
        self._uploaders[key] = self._uploaders.get(key, NOBODY) | students

    def _with_id(self, words: Sequence[str]) -> Ids:
        """As it is written, or else with leading zeros added or lost, as Excel loses them."""
        key = " ".join(words)
        cut = key.lstrip("0")
        return frozenset(self._ids.get(key) or [*self._ids.get(cut, ()), *self._cut.get(cut, ())])

    def _with_long_id(self, words: Sequence[str]) -> Ids:
        key = " ".join(words)
        long = len(key if key in self._ids else key.lstrip("0")) >= _SHORTEST_ID
        return self._with_id(words) if long else NOBODY

    def _with_login(self, words: Sequence[str]) -> Ids:
        return self._with_id(words) or frozenset(self._logins.get(" ".join(words), ()))

    def _with_name(self, words: Sequence[str]) -> Ids:
        return frozenset(self._names.get("".join(words)) or self._names.get(_sorted_key(words), []))

    def _in_heading(self, text: str) -> Ids:
        """An id or a name above the working, under any label or none."""
        lines = [line for line in text[:2000].splitlines() if line.strip()][:_HEADING_LINES]
        heading = " | ".join(takewhile(lambda line: not _WORKING.search(line), lines))
        ids, names = _search(self._with_long_id, heading), _search(self._with_name, heading)
        found = (ids & names) or ids | names
        return found if len(found) == 1 else NOBODY

    def _typed(self, line: str) -> Ids:
        """The id that a line starts with. A name may follow it, and Excel may have cut zeros."""
        cell = re.split(r'[\t"|]|[,;]+\s*$', line)[0].strip()
        if exact := self._exact.get(cell.casefold()):
            return frozenset([exact])
        words = _words(line)
        return _first(self._with_id(words[:count]) for count in range(_MOST_WORDS, 0, -1))

    def _in_file_name(self, name: str, beside: Ids = NOBODY) -> Ids:
        *folders, file = name.split("/")
        wholes = [*folders, file.rpartition(".")[0] or file]
        if exact := {self._exact[w.casefold()] for w in wholes if w.casefold() in self._exact}:
            return frozenset(exact)
        found = _search(self._with_long_id, name)
        first = re.split(r"[\s_-]", file)[0].casefold()
        if not found and not beside and first in self._exact:
            return frozenset([self._exact[first]])
        return found

    def uploader(self, upload: Upload) -> Ids:
        named = self._by_lms_id.get(upload.lms_id) or self._as_spelled(upload)
        learnt = self._uploaders.get((upload.who, upload.lms_id), NOBODY)
        return (named & learnt) or named or learnt

    def _as_spelled(self, upload: Upload) -> Ids:
        words = _words(upload.who)
        if upload.lms == "blackboard":
            return _first(self._with_login(words[-count:]) for count in range(_MOST_WORDS, 0, -1))
        by_name = self._with_name(words)
        if upload.lms == "canvas" and len(by_name) != 1 and upload.lms_id not in self._by_lms_id:
            # A roster may use Canvas's ids, and a plain name such as ada_1001_2_x.txt looks alike.
            by_id = self._in_file_name(f"{upload.who}/{upload.lms_id}/")
            return (by_name & by_id) or by_name or by_id
        return by_name or _search(self._with_long_id, upload.who)

    def _bridge(self, rows: Sequence[Sequence[str]]) -> Iterator[tuple[str, Ids]]:
        """Each LMS id in a Moodle grading worksheet or a Canvas gradebook, with its student."""
        headings = [cell.strip().casefold() for cell in rows[0]]
        canvas = "id" in headings[:3] and "section" in headings
        at = headings.index("id") if canvas else 0
        identity = [n for n, name in enumerate(headings) if re.search(r"\bid\b|mail|user", name)]
        numbered = False
        for row in rows[1:]:
            if len(row) > at and (found := re.search(r"\d+$", row[at].strip())):
                numbered = True
                cells = [c for n, c in enumerate(row) if n != at and ("@" in c or n in identity)]
                known = (self._with_login(_words(cell)) for cell in cells)
                yield found[0], _first(ids for ids in known if len(ids) == 1)
        if not numbered:
            raise InputError(
                "this is neither a Moodle grading worksheet nor a Canvas gradebook. "
                "Give the file just as it was downloaded."
            )


def ids_inside(text: str) -> list[str]:
    return [line.strip() for line in _ID_LINE.findall(text) if re.search(r"[^\W_]", line)]


def without_ids(text: str) -> str:
    return _ID_LINE.sub("", text)


def _words(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text[:400].casefold())
    plain = "".join(each for each in letters if not unicodedata.combining(each))
    return re.findall(r"[^\W_]+", plain.replace("'", "").replace("’", ""))


def _key(text: str) -> str:
    return " ".join(_words(text))


def _first(choices: Iterable[Ids]) -> Ids:
    return next(filter(None, choices), NOBODY)


def _search(denoted: Callable[[Sequence[str]], Ids], text: str) -> Ids:
    """The students whom a run of the text's words denotes. A longer run hides those in it."""
    words, found, reached = _words(text), NOBODY, 0
    for start in range(len(words)):
        for end in range(min(len(words), start + _MOST_WORDS), max(start, reached), -1):
            if students := denoted(words[start:end]):
                found, reached = found | students, end
                break
    return found


def _name_keys(words: list[str]) -> set[str]:
    """The name with any word first, since systems differ on where the family name goes."""
    turns = {"".join(words[at:] + words[:at]) for at in range(len(words))}
    return (turns | {_sorted_key(words)}) - {""}


def _sorted_key(words: Sequence[str]) -> str:
    return " ".join(sorted(words))
