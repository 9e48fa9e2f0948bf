"""What the app remembers while it runs. All that matters is on disk."""

import secrets
from dataclasses import dataclass, field

from pivotmark.app.course import Course
from pivotmark.web.guard import Secrets


@dataclass(frozen=True)
class Running:
    course: Course
    secrets: Secrets = field(default_factory=Secrets)
    _messages: dict[str, str] = field(default_factory=dict)

    def keep_message(self, message: str) -> str:
        """Only a key travels in the address, so that no link can put words on a page."""
        key = secrets.token_hex(4)
        self._messages[key] = message
        return key

    def take_message(self, key: str) -> str:
        return self._messages.pop(key, "")
