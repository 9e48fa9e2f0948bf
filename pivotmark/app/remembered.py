"""The little that the app keeps for itself, in a hidden folder. Losing it loses no work."""

import json
from collections.abc import Mapping
from typing import Any

from pivotmark.app.course import Place
from pivotmark.course.disk import remove_file, write_file


def remember(place: Place, name: str, facts: Mapping[str, object]) -> None:
    write_file(place.private(f"{name}.json"), json.dumps(facts, indent=1))


def recall(place: Place, name: str) -> dict[str, Any]:
    """Empty if there is nothing, or it is damaged."""
    try:
        facts = json.loads(place.private(f"{name}.json").read_bytes())
    except (OSError, ValueError):
        return {}
    return facts if isinstance(facts, dict) else {}


def forget(place: Place, name: str) -> None:
    remove_file(place.private(f"{name}.json"))
