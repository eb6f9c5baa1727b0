"""Only this machine's own page may use the server."""

from typing import Any

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LARGEST_REQUEST = 16_000_000
_POLICY = "Content-Security-Policy"
_HEADERS = {
    _POLICY: "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


# The sheet has a style of its own, and is shown in a frame of the page.
SHEET_POLICY = {_POLICY: "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'"}


class Guard:
    """The Host check stops DNS rebinding, and the Origin check other sites' requests."""

    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self._app(scope, receive, send)
        headers = Headers(scope=scope)
        host, stated = headers.get("host", ""), headers.get("content-length", "0")
        if host not in self._hosts or headers.get("origin", f"http://{host}") != f"http://{host}":
            return await PlainTextResponse("Only the workbench's own page is served.", 403)(
                scope, receive, send
            )
        body, more = bytearray(), not stated.isdecimal() or int(stated) <= LARGEST_REQUEST
        too_large = not more
        while more and not too_large:
            message = await receive()
            body += message.get("body", b"")
            more, too_large = message.get("more_body", False), len(body) > LARGEST_REQUEST
        if too_large:
            words = (
                f"The design and its files are over {LARGEST_REQUEST // 1_000_000} MB as sent; "
                "use the command line."
            )
            return await PlainTextResponse(words, 413)(scope, receive, send)
        pending: list[Any] = [{"type": "http.request", "body": bytes(body)}]

        async def replay() -> Message:
            return pending.pop() if pending else await receive()

        async def marked(message: Message) -> None:
            if message["type"] == "http.response.start":
                for name, value in _HEADERS.items():
                    MutableHeaders(scope=message).setdefault(name, value)
            await send(message)

        return await self._app(scope, replay, marked)
