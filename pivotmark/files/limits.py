"""How much a file may hold. docs/limits.md states these figures."""

from dataclasses import dataclass

from solver.errors import InputError

MB = 1024 * 1024
NESTING = 100
PDF_PAGES = 200
PDF_CHARACTERS = 200_000
SCAN_BYTES = 4096 * MB
SCAN_PAGES = 10_000
PICTURE_PIXELS = 80_000_000


@dataclass(frozen=True)
class Limits:
    file_bytes: int
    unpacked_bytes: int
    rows: int
    columns: int
    cells: int
    elements: int
    characters: int


WORKING = Limits(50 * MB, 20 * MB, 20_000, 1_000, 500_000, 400_000, 5_000_000)
CLASS_LIST = Limits(100 * MB, 300 * MB, 250_000, 1_000, 10_000_000, 20_000_000, 100_000_000)


def within(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise InputError(
            f"the file is past the limit of {limit:,} {what}. "
            "Copy just the part that is needed into a new file."
        )
