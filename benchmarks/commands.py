"""Whole commands, start-up included."""

from collections.abc import Iterator

from timing import Row, command, timed


def rows() -> Iterator[Row]:
    check = command("-m", "geomgen", "check", "templates/valve_cam.toml")
    yield timed("`check`, valve cam", check, "0.4 ×")
