"""When work is due, and what lateness costs."""

from dataclasses import dataclass
from datetime import datetime, timedelta, timezone, tzinfo
from fractions import Fraction
from zoneinfo import ZoneInfo

DAY = timedelta(days=1)


@dataclass(frozen=True)
class LateRule:
    """`deadline` is in ISO form, or empty if `due` is in words. `per_day` is a share, as `1/10`.

    `grace` and `cutoff` are in seconds after the deadline. With no `cutoff` it is 0.
    """

    deadline: str = ""
    time_zone: str = ""
    per_day: str = "0"
    grace: int = 0
    cutoff: int = 0

    @property
    def charges(self) -> bool:
        return bool(Fraction(self.per_day) or self.cutoff)

    @property
    def due(self) -> datetime | None:
        return datetime.fromisoformat(self.deadline) if self.deadline else None

    def between(self, deadline: datetime, handed_in: datetime) -> timedelta:
        """A time with no offset is on the course's clock, as an LMS shows it."""
        return self._instant(handed_in) - self._instant(deadline)

    def days(self, late: timedelta) -> int:
        """The days begun since the deadline, or none within the grace."""
        return -(-late // DAY) if late > timedelta(seconds=self.grace) else 0

    def share(self, late: timedelta) -> Fraction:
        """The share of the marks available that is taken off."""
        if self.cutoff and late > timedelta(seconds=self.cutoff):
            return Fraction(1)
        return min(Fraction(1), self.days(late) * Fraction(self.per_day))

    def _instant(self, time: datetime) -> datetime:
        # Python subtracts two times in one zone by the clock, which misses daylight saving.
        return time.replace(tzinfo=time.tzinfo or self._clock()).astimezone(timezone.utc)

    def _clock(self) -> tzinfo:
        if self.time_zone:
            return ZoneInfo(self.time_zone)
        return (self.due and self.due.tzinfo) or timezone.utc
