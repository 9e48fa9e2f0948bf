"""What was seen in one box. It is stored, so marking again needs neither model nor picture."""

import json
from dataclasses import dataclass

Readings = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Ink:
    """`readings` are the likeliest texts with their chances, with look-alike characters pooled.

    `free` is the model's own reading. With a `doubt`, such as a crossing-out, nothing is confirmed.
    """

    blank: bool = False
    free: str = ""
    readings: Readings = ()
    doubt: str = ""

    def to_bytes(self) -> bytes:
        fields = (self.blank, self.free, self.readings, self.doubt)
        return json.dumps(fields, separators=(",", ":")).encode()


BLANK = Ink(blank=True)


def ink_from_bytes(data: bytes) -> Ink:
    blank, free, readings, doubt = json.loads(data)
    return Ink(blank, free, tuple((text, chance) for text, chance in readings), doubt)
