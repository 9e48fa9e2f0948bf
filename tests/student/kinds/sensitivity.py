"""A student who is set `sensitivity` questions: a change to follow through, or ranges to find."""

from tests.student.post_optimal.change_scripts import change_families
from tests.student.post_optimal.range_scripts import range_families
from tests.student.script import Rounds


def scripts(random):
    return Rounds(random, [*change_families(), *range_families()])
