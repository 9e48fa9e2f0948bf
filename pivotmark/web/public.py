"""The address at which browsers reach the server through a proxy."""

import re
from dataclasses import dataclass

from solver.errors import InputError

_ADDRESS = re.compile(r"(https?)://(\[[0-9a-f:.]+\]|[\w.-]+)(?::([0-9]{1,5}))?(/[^?#]*)?")
_USUAL_PORTS = {"http": 80, "https": 443}
_EXAMPLE = "such as https://marks.example.edu"


@dataclass(frozen=True)
class PublicAddress:
    """As a browser writes it: in small ASCII letters, with no `port` if that is the usual one."""

    scheme: str
    name: str
    port: int | None = None

    @property
    def host(self) -> str:
        return f"{self.name}:{self.port}" if self.port else self.name

    def has_name(self, header: str) -> bool:
        """With any port or none, since proxies differ in which they pass on."""
        return re.sub(r":[0-9]{1,5}$", "", header.lower()) == self.name

    def __str__(self) -> str:
        return f"{self.scheme}://{self.host}"


def public_address(typed: str | None) -> PublicAddress | None:
    if typed is None:
        return None
    found = _ADDRESS.fullmatch(typed.strip().lower())
    not_one = InputError(f"--public-url is {typed!r}. Give a whole address, {_EXAMPLE}.")
    if not found or not 0 < (port := int(found[3] or _USUAL_PORTS[found[1]])) < 2**16:
        raise not_one
    if (found[4] or "").strip("/"):
        raise InputError(
            f"--public-url is {typed!r}, but pivotmark cannot be served under a path. Give it a "
            f"name or a port of its own, {_EXAMPLE}."
        )
    try:
        name = found[2].encode("idna").decode()
    except UnicodeError:
        raise not_one from None
    return PublicAddress(found[1], name, None if port == _USUAL_PORTS[found[1]] else port)
