"""The simulated students: each module in `kinds/` has `scripts(random)`, which gives its Rounds."""

import importlib
from collections import Counter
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


def every_family(student, at_least, most_of_one):
    """A whole round, which holds every family. Of a large family it gives only the first few."""
    rounds = _rounds(student, 0)
    seen = Counter()
    for script in islice(rounds, max(len(rounds.writers), at_least)):
        family = script.family, getattr(script.expected, "code", None)
        seen[family] += 1
        if seen[family] <= most_of_one or seen.total() <= at_least:
            yield script
