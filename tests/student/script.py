"""A simulated student's script, and what a fair tutor would make of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction


class Discard(Exception):
    """This attempt gives no script: the fault does not arise, or cannot be told from another."""


@dataclass(frozen=True)
class Valid:
    """Loses no mark and needs no review."""


@dataclass(frozen=True)
class Slip:
    """One wrong cell, carried through. `shortened` says that it spared the student some work."""

    step: int
    row: str
    column: str
    shortened: bool = False


@dataclass(frozen=True)
class Misconception:
    code: str


@dataclass(frozen=True)
class Ceiling:
    """Earns at most this share of the marks."""

    share: Fraction
    review: bool = False


@dataclass(frozen=True)
class Remark:
    """Every cell is right, yet a finding of this kind, or with this word in its code, is due."""

    about: str
    loses_marks: bool = False


@dataclass(frozen=True)
class Script:
    """`family` groups scripts in the figures, and `habits` describes the writer for debugging."""

    kind: str
    family: str
    problem: object
    text: str
    expected: Valid | Slip | Misconception | Ceiling | Remark
    settings: Mapping[str, object] = field(default_factory=dict)
    habits: str = ""


class Rounds:
    """Scripts for ever, in shuffled rounds of `families`: pairs of a count and a writer.

    A writer takes `random` and the attempt's number. It is asked again after each Discard, so
    that faults which seldom arise keep their share.
    """

    def __init__(self, random, families, attempts=3000):
        self.random, self.attempts = random, attempts
        self.writers = [writer for count, writer in families for _ in range(count)]

    def __iter__(self):
        while True:
            self.random.shuffle(self.writers)
            for writer in self.writers:
                yield _first_script(writer, self.random, self.attempts)


def _first_script(writer, random, attempts):
    for attempt in range(attempts):
        try:
            return writer(random, attempt)
        except Discard:
            continue
    raise RuntimeError(f"{writer} gave no script in {attempts} attempts")
