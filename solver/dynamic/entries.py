"""The lines of a `dp` file: each is a keyword and its numbers, or a line of data."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from solver.errors import InputError
from solver.notation.characters import plain_characters
from solver.notation.lines import numbered_lines
from solver.notation.records import Place, Statement, placed
from solver.syntax.expression import linear_form, parse_expression

MOST_DIGITS = 12


@dataclass(frozen=True)
class Entries:
    """`given` holds what follows each keyword, and `data` the lines that have none."""

    family: str
    given: Mapping[str, Statement]
    data: tuple[Statement, ...]

    def line(self, keyword: str) -> Statement:
        if keyword not in self.given:
            raise InputError(f"`dp {self.family}` needs a line that starts `{keyword}`. Add one.")
        return self.given[keyword]

    def numbers(self, keyword: str, count: int = 0, signed: bool = False) -> tuple[Fraction, ...]:
        line = self.line(keyword)
        found = tuple(each for each in cells(line, count) if each is not None)
        if len(found) < len(cells(line)):
            raise line.place.error("A dash cannot stand here. Give a number.")
        if not signed and min(found) < 0:
            raise line.place.error("These numbers cannot be negative. Check their signs.")
        return found

    def number(self, keyword: str) -> Fraction:
        return self.numbers(keyword, 1)[0]

    def number_or_letter(self, keyword: str, taken: str) -> Fraction | str:
        line = self.line(keyword)
        if not re.fullmatch("[A-Za-z]", line.text):
            return self.number(keyword)
        if line.text.lower() in taken:
            raise line.place.error(f"The working needs the letter {line.text}. Choose another.")
        return line.text

    def refuse_data(self, keywords: str) -> None:
        if self.data:
            raise self.data[0].place.error(f"Start each line with one of: {keywords}.")


def statements(text: str) -> list[Statement]:
    """Without comments, or the padding that a spreadsheet adds."""
    return [Statement(line, place) for place in numbered_lines(text) if (line := _bare(place))]


def entries(family: str, lines: list[Statement], keywords: Mapping[str, str]) -> Entries:
    """`keywords` maps each keyword to a pattern for its spellings."""
    given: dict[str, Statement] = {}
    data = []
    for line in lines:
        for keyword, spellings in keywords.items():
            if found := re.match(rf"(?i)(?:{spellings})\b[ :=,;|]*", line.text):
                if keyword in given:
                    raise line.place.error(f"There is already a `{keyword}` line. Remove one.")
                given[keyword] = Statement(line.text[found.end() :], line.place)
                break
        else:
            data.append(line)
    return Entries(family, given, tuple(data))


def cells(line: Statement, count: int = 0) -> tuple[Fraction | None, ...]:
    """The numbers, with None for a dash."""
    words = re.findall(r"[^ ,;|]+", line.text)
    if not words or (count and len(words) != count):
        wanted = "its numbers"
        if count:
            wanted = f"{count} numbers" if count > 1 else "1 number"
        raise line.place.error(f"This line needs {wanted}, and has {len(words)}.")
    return tuple(None if word == "-" else number(word, line.place) for word in words)


def number(word: str, place: Place) -> Fraction:
    with placed(place):
        terms, value = linear_form(parse_expression(word))
    if terms:
        raise place.error(f"`{word[:40]}` is not a number. Write one such as 3, 2.5 or 2/3.")
    if max(abs(value.numerator), value.denominator) >= 10**MOST_DIGITS:
        raise place.error(f"Keep numerators and denominators within {MOST_DIGITS} digits.")
    return value


def _bare(place: Place) -> str:
    return plain_characters(place.typed.partition("#")[0].replace('"', "")).strip(" ,;|")
