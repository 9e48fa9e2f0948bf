"""Who is issued a paper when a worksheet is given with no roster."""

from collections.abc import Sequence

from pivotmark.roster import Student


def with_newcomers(enrolled: Sequence[Student], listed: Sequence[Student]) -> tuple[Student, ...]:
    """Those who have papers keep their details, since a worksheet knows less than a roster.

    If it goes by other ids than theirs it adds nobody, or each of them would be enrolled twice.
    """
    ids = {each.id.casefold() for each in enrolled}
    if enrolled and not any(each.id.casefold() in ids for each in listed):
        return tuple(enrolled)
    return (*enrolled, *(each for each in listed if each.id.casefold() not in ids))
