"""The simulated students: each module in `kinds/` has `scripts(random)`, which gives its Rounds."""

import importlib
from itertools import islice
from pathlib import Path
from random import Random


def students():
    return sorted(path.stem for path in (Path(__file__).parent / "kinds").glob("[a-z]*.py"))


def _rounds(student, seed):
    module = importlib.import_module(f"tests.student.kinds.{student}")
    return module.scripts(Random(f"{student} {seed}"))


def sample(student, count, seed=0):
    return islice(_rounds(student, seed), count)


def every_family(student, at_least):
    """A whole round, which holds each family at its share, or more if the round is short."""
    rounds = _rounds(student, 0)
    return islice(rounds, max(len(rounds.writers), at_least))
