"""Taking values out of JSON that came from a browser or a file, and may hold anything."""

from typing import Any, TypeVar

from solver.errors import InputError

T = TypeVar("T")

MOST_CHARACTERS = 5_000
DAMAGED = "this is not as the desk saved it"


def of_type(value: object, sort: type[T], name: str) -> T:
    if type(value) is not sort:
        raise InputError(f"{DAMAGED}: `{name}` is missing or damaged. Save it again.")
    return value


def text_of(value: object, name: str, most: int = MOST_CHARACTERS) -> str:
    text = of_type(value, str, name).replace("\r\n", "\n").replace("\0", "")
    if len(text) > most:
        raise InputError(f"keep the {name} to {most:,} characters.")
    # Half of a character, as a cut in the browser can leave, could not be stored.
    return text.encode("utf-8", "replace").decode().strip()


def list_of(value: object, name: str, most: int) -> list[Any]:
    if len(items := of_type(value, list, name)) > most:
        raise InputError(f"there are more than {most:,} {name}. Remove some.")
    return items


def count_of(value: object, name: str, below: int) -> int:
    number = of_type(value, int, name)
    return of_type(number if 0 <= number < below else None, int, name)


def share_of(value: object, name: str) -> float:
    """From 0 to 1."""
    is_share = isinstance(value, int | float) and 0 <= value <= 1
    return round(of_type(float(value) if is_share else None, float, name), 4)  # type: ignore[arg-type]
