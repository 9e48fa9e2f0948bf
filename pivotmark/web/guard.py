"""What every request must pass, and what every response carries."""

import ipaddress
import re
import secrets
import socket
from dataclasses import dataclass, field

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from pivotmark.web.public import PublicAddress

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
_WRONG_HOST = "Use the address that pivotmark printed. Behind a proxy, start it with --public-url."
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::[0-9]{1,5})?")


def _secret() -> str:
    return secrets.token_urlsafe(24)


@dataclass(frozen=True)
class Secrets:
    """`token` opens everything. `form` is in its holder's forms, which no other site can read."""

    token: str = field(default_factory=_secret)
    form: str = field(default_factory=_secret)


def is_secret(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode("utf-8", "replace"), secret.encode())


def cookie_name(request: Request, *, of_tutor: bool = False) -> str:
    """Browsers share cookies between ports, and two servers may run at once."""
    return f"pivotmark-{'tutor-' if of_tutor else ''}{request.url.port or request.url.scheme}"


def remember(
    response: Response, request: Request, token: str, path: str = "/", *, of_tutor: bool = False
) -> None:
    name, secure = cookie_name(request, of_tutor=of_tutor), request.url.scheme == "https"
    response.set_cookie(name, token, path=path, httponly=True, samesite="lax", secure=secure)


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
    """`takes_uploads` matches the paths that stream what is posted to disk, and so take more.

    `public` is the address of a proxy in front. Every request is then taken to have come by it.
    """

    app: ASGIApp
    listening_on: str
    takes_uploads: re.Pattern[str] | None = None
    public: PublicAddress | None = None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        respond = self._refusal(scope["method"], scope["path"], Headers(scope=scope)) or self.app
        if self.public:
            # Cookies and redirects go by these. No header from the proxy is believed.
            scope["scheme"] = self.public.scheme
            MutableHeaders(scope=scope)["host"] = self.public.host
        await respond(scope, receive, send_with_headers)

    def _refusal(self, method: str, path: str, headers: Headers) -> Response | None:
        host, public = headers.get("host", ""), self.public
        if not (is_our_host(host, self.listening_on) or (public and public.has_name(host))):
            return PlainTextResponse(_WRONG_HOST, 400)
        if method in ("GET", "HEAD"):
            return None
        if _from_another_site(headers, str(public or f"http://{host}")):
            return PlainTextResponse("This was sent from another site, so nothing was done.", 403)
        length = headers.get("content-length", "")
        if not length.isdecimal() or "transfer-encoding" in headers:
            return PlainTextResponse("This request does not say how long it is.", 411)
        is_upload = self.takes_uploads and self.takes_uploads.fullmatch(path)
        if int(length) > MOST_BYTES_POSTED and not is_upload:
            return PlainTextResponse("That is too long. Send less text at a time.", 413)
        return None


def _from_another_site(headers: Headers, ours: str) -> bool:
    """Another port of this computer is another site too."""
    elsewhere = headers.get("sec-fetch-site", "none") not in ("same-origin", "none")
    return elsewhere or headers.get("origin", ours) != ours


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
