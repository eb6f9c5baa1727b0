"""The camshaft as one solid, its followers, and a master plate for each profile."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.cam.mechanics.camshaft import Camshaft, PlacedLobe
from geomgen.cam.mechanics.carrier import Carrier
from geomgen.cam.parts.carrier import mounting_of
from geomgen.cam.parts.follower import follower_fits, follower_part, follower_poses
from geomgen.cam.parts.plate_cam import cam_material, cam_part
from geomgen.cam.parts.positions import DRAWN, turn_of
from geomgen.geometry import colours
from geomgen.geometry.contour import Contour, Region, circle, slot
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Assembly, Instance, Part, Rider, Turning
from geomgen.geometry.solids import Frame, Prism, Solid, plate, turned
from geomgen.standards.fits import iso_fit


def camshaft_assembly(shaft: Camshaft) -> Assembly | None:
    if not shaft.can_be_made:
        return None
    width, sense = shaft.design.cam.width, shaft.profiles[0].mechanism.sense
    plates = [
        Prism(
            Region(shaft.outlines[lobe.profile - 1]),
            width,
            turned(-sense * lobe.angle_on_shaft, z=lobe.keys.position),
        )
        for lobe in shaft.lobes
    ]
    discs = [
        plate(circle(lobe.cam.extremes.radius.most.value), at := lobe.keys.position, at + width)
        for lobe in shaft.lobes
    ]
    rounds = [
        plate(circle(j.diameter / 2), j.position, j.position + j.width)
        for j in sorted(shaft.journals, key=lambda j: j.position)
    ]
    if shaft.drive.nose:
        rounds.append(plate(circle(shaft.drive.diameter / 2), shaft.start, shaft.ends[0]))
    rounds.append(plate(circle(shaft.diameter / 2), *shaft.ends))
    solid = Solid((*plates, *rounds), tuple(_cuts(shaft)))
    bore = (shaft.hub.contour(),) if shaft.hub.bore else ()
    section = Region(lobe_outline(shaft, shaft.lobes[0]), bore)
    part = Part(
        "cam", "Camshaft", solid, cam_material(shaft.profiles[0]), colours.MAIN, section, role="cam"
    )
    follower = follower_part(shaft.most_demanding)
    mounting = mounting_of(Carrier(shaft.tallest), shaft.side_room[0])
    instances, riders, guides = [Instance("cam", part)], [], []
    for lobe in shaft.lobes:
        own, carried = (f"{p.name}_{lobe.number:02}" for p in (follower, mounting.carried))
        track = Region(lobe_outline(shaft, lobe))
        rider = Rider(own, track, partial(_poses, lobe), lobe.keys.position, [carried])
        place, frame = turned(sense * lobe.bank, z=lobe.keys.position), rider.frame_at(0)
        fixed = [
            Instance(f"{i.name}_{lobe.number:02}", i.part, place.carrying(i.frame))
            for i in mounting.fixed
        ]
        instances += [
            Instance(own, follower, frame),
            Instance(carried, mounting.carried, frame),
            *fixed,
        ]
        riders.append(rider)
        guides.append([instance.name for instance in fixed])
    turning = Turning(["cam"], sense, riders)
    sizes = sorted({journal.diameter for journal in shaft.journals})
    return Assembly(
        instances,
        DRAWN,
        turn_of(instances, turning, {"cam": Solid((*discs, *rounds))}, guides),
        [
            *(iso_fit("bearing and journal", size, "H7/f7") for size in sizes),
            *follower_fits(shaft.profiles[0]),
        ],
        turning,
        tooling=[
            replace(cam_part(cam), name=f"master_{n}", title=f"Master plate, profile {n}")
            for n, cam in enumerate(shaft.profiles, 1)
        ],
    )


def _cuts(shaft: Camshaft) -> Iterator[Prism]:
    """The timing feature lies where a plate cam's keyway would."""
    hub, end, start = shaft.hub, shaft.drive, shaft.start
    if hub.bore:
        yield plate(hub.contour(), start - 1, shaft.ends[1] + 1)
    if key := end.key:
        floor = Frame((0, end.diameter / 2 - key.shaft_depth, start), z=(0, 1, 0), x=(0, 0, 1))
        seat = slot(complex(-key.width), complex(end.keyseat - key.width / 2), key.width)
        yield Prism(Region(seat), key.height, turned(np.angle(hub.turn, deg=True)).carrying(floor))
    if end.dowel:
        hole = circle(end.dowel / 2, 1j * end.dowel_radius * hub.turn)
        yield plate(hole, start - 1, start + end.dowel_depth)


def lobe_outline(shaft: Camshaft, lobe: PlacedLobe) -> Contour:
    turn = cmath.rect(1, -lobe.cam.mechanism.sense * math.radians(lobe.angle_on_shaft))
    return shaft.outlines[lobe.profile - 1].moved(turn)


def _poses(lobe: PlacedLobe, angles: Array) -> tuple[Array, Array]:
    bank = cmath.rect(1, lobe.cam.mechanism.sense * math.radians(lobe.bank))
    origins, turns = follower_poses(lobe.cam, angles - lobe.keys.phase)
    return bank * origins, bank * turns
