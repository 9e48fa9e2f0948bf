"""Nothing but styles and scripts is served to a browser that has not shown the token."""

from dataclasses import dataclass

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from pivotmark.app.rendering import rendered
from pivotmark.web.guard import Secrets, is_secret

_OPEN_TO_ALL = ("/static/", "/assets/")


@dataclass(frozen=True)
class Door:
    app: ASGIApp
    secrets: Secrets

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await (self._stopped(Request(scope)) or self.app)(scope, receive, send)

    def _stopped(self, request: Request) -> Response | None:
        if request.scope["path"].startswith(_OPEN_TO_ALL):
            return None
        # The review pages look for the same cookie. Browsers share cookies between ports.
        cookie = f"pivotmark-{request.url.port}"
        given = request.query_params.get("token", "").strip()
        if is_secret(given, self.secrets.token):
            admitted = RedirectResponse("/", 303)
            admitted.set_cookie(cookie, given, httponly=True, samesite="lax")
            return admitted
        if is_secret(request.cookies.get(cookie, ""), self.secrets.token):
            return None
        return rendered("shut", 403, {"wrong": bool(given)})
