"""A turn of the cam: the room that it sweeps, with its followers at each place on their stroke."""

from collections.abc import Sequence
from dataclasses import replace

from geomgen.geometry.parts import Instance, Position, Turning
from geomgen.geometry.solids import Solid

DRAWN = "at cam angle 0"


def turn_positions(instances: Sequence[Instance], turning: Turning, swept: Solid) -> list[Position]:
    """A follower touches its own cam, so `follower_turn` follows that pair instead."""
    by_name = {instance.name: instance for instance in instances}
    cam = replace(by_name["cam"], part=replace(by_name["cam"].part, solid=swept))
    settled = [("cam", "shaft", "key"), *(("cam", r.name, *r.carries) for r in turning.riders)]
    strokes = [rider.stroke() for rider in turning.riders]
    last = len(strokes[0]) - 1
    return [
        Position(
            f"through a turn, at {step / last:.0%} of the follower's stroke",
            [
                cam,
                *(
                    replace(by_name[name], frame=frame)
                    for rider, frame in zip(turning.riders, frames, strict=True)
                    for name in (rider.name, *rider.carries)
                ),
            ],
            settled,
        )
        for step, frames in enumerate(zip(*strokes, strict=True))
    ]
