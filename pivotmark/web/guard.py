"""What every request must pass, and what every response carries."""

import ipaddress
import re
import secrets
import socket
from dataclasses import dataclass, field

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MOST_BYTES_POSTED = 2_000_000
EVERY_ADDRESS = ("0.0.0.0", "::")

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    # Under no-referrer, a browser gives our own forms the origin "null".
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::[0-9]{1,5})?")


def _secret() -> str:
    return secrets.token_urlsafe(24)


@dataclass(frozen=True)
class Secrets:
    """`token` lets a tutor in. `form` is in the tutor's forms, where no other site can read it."""

    token: str = field(default_factory=_secret)
    form: str = field(default_factory=_secret)


def is_secret(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode("utf-8", "replace"), secret.encode())


def is_our_host(header: str, listening_on: str) -> bool:
    """Any other name may be a stranger's, pointed at this computer in order to read our pages."""
    found = _HOST.fullmatch(header.lower())
    if not found:
        return False
    name = found[1] or found[2]
    if name in ("localhost", "127.0.0.1", "::1", listening_on.lower()):
        return True
    if listening_on not in EVERY_ADDRESS:
        return False
    own = socket.gethostname().lower()
    return name in (own, f"{own}.local") or _is_address(name)


@dataclass(frozen=True)
class Guard:
    """`takes_uploads` matches the paths that stream what is posted to disk, and so take more."""

    app: ASGIApp
    listening_on: str
    takes_uploads: re.Pattern[str] | None = None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        respond = self._refusal(scope["method"], scope["path"], Headers(scope=scope)) or self.app
        await respond(scope, receive, send_with_headers)

    def _refusal(self, method: str, path: str, headers: Headers) -> Response | None:
        if not is_our_host(headers.get("host", ""), self.listening_on):
            return PlainTextResponse("Use the address that pivotmark printed.", 400)
        if method in ("GET", "HEAD"):
            return None
        if _from_another_site(headers):
            return PlainTextResponse("This was sent from another site, so nothing was done.", 403)
        length = headers.get("content-length", "")
        if not length.isdecimal() or "transfer-encoding" in headers:
            return PlainTextResponse("This request does not say how long it is.", 411)
        is_upload = self.takes_uploads and self.takes_uploads.fullmatch(path)
        if int(length) > MOST_BYTES_POSTED and not is_upload:
            return PlainTextResponse("That is too long. Send less text at a time.", 413)
        return None


def _from_another_site(headers: Headers) -> bool:
    """Another port of this computer is another site too."""
    ours = f"http://{headers['host']}"
    elsewhere = headers.get("sec-fetch-site", "none") not in ("same-origin", "none")
    return elsewhere or headers.get("origin", ours) != ours


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
