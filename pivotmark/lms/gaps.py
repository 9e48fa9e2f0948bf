"""The gaps of a cloze question, which Moodle marks out of the sum of their whole weights."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape
from itertools import cycle, islice


@dataclass(frozen=True, eq=False)
class Gap:
    """`answers` is in Moodle's syntax. A gap of greater `worth` is asked first and weighs more."""

    answers: str
    right: str
    worth: int = 1


Line = Sequence[str | Gap]


def number_gap(values: Sequence[Fraction], worth: int = 1) -> Gap:
    """Any of the values. Moodle's numerical gap reads no fractions, so those match as text."""
    if all(value.denominator == 1 for value in values):
        answers = "NUMERICAL:" + "~".join(f"={value}:0" for value in values)
    else:
        spellings = dict.fromkeys(each for value in values for each in _spellings(value))
        answers = "SHORTANSWER:" + "~".join(f"={each}" for each in spellings)
    return Gap(answers, str(values[0]), worth)


def choice_gap(options: Sequence[str], right: str, worth: int = 1) -> Gap:
    """The options are our own words and signs, none of which means anything in a gap."""
    answers = "~".join(f"={each}" if each == right else each for each in options)
    return Gap(f"MULTICHOICE:{answers}", right, worth)


def whole_marks(marks: Fraction) -> int:
    return max(1, int(marks + Fraction(1, 2)))


def cloze_html(lines: Sequence[Line], marks: Fraction) -> str:
    """Every gap that is asked counts. With more gaps than marks, the spare ones are not asked.

    A line with no gap left is dropped if it is a result on its own, and else shown filled in.
    """
    gaps = [piece for line in lines for piece in line if isinstance(piece, Gap)]
    gaps.sort(key=lambda gap: -gap.worth)
    shares = [gap for gap in gaps for _ in range(gap.worth)]
    weights = Counter(gaps[: whole_marks(marks)])
    weights.update(islice(cycle(shares), whole_marks(marks) - len(weights)))

    def written(piece: str | Gap) -> str:
        if isinstance(piece, str):
            return piece
        return f"{{{weights[piece]}:{piece.answers}}}" if weights[piece] else escape(piece.right)

    def gives_away(line: Line) -> bool:
        own = [piece for piece in line if isinstance(piece, Gap)]
        return len(own) == 1 and own[0] not in weights

    return "".join(f"<p>{''.join(map(written, ln))}</p>" for ln in lines if not gives_away(ln))


def _spellings(value: Fraction) -> list[str]:
    """In lowest terms, and rounded or cut to 2, 3 or 4 places, with a point or a comma."""
    found = [str(value), str(value).replace("/", " / ")]
    for places in (2, 3, 4):
        for half in (Fraction(1, 2), 0):
            whole, part = divmod(int(abs(value) * 10**places + half), 10**places)
            sign = "-" if value < 0 else ""
            text = f"{sign}{whole}.{part:0{places}}"
            short = text.rstrip("0").rstrip(".")
            found += [text, short] if Fraction(text) == value else [text]
    return found + [each.replace(".", ",") for each in found]
