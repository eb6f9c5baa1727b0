"""Serving the workbench."""

import os
import socket
from collections.abc import Callable

import uvicorn

from geomgen.errors import refuse
from geomgen.web.app import workbench


def serve(port: int, listening: Callable[[str], None]) -> None:
    """Port 0 takes a free one."""
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise refuse(
            "--port", f"{port} cannot be used ({os.strerror(error.errno or 0)}); choose another"
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each answer waits 40 ms
    port = listener.getsockname()[1]
    server = uvicorn.Server(
        uvicorn.Config(workbench(port), log_level="warning", ws="none", timeout_graceful_shutdown=2)
    )
    listening(f"http://127.0.0.1:{port}/")
    server.run([listener])
