"""The camshaft as one solid, its followers, and a master plate for each profile."""

import cmath
import math
from dataclasses import replace
from functools import partial

from geomgen.cam.mechanics.camshaft import Camshaft, PlacedLobe
from geomgen.cam.mechanics.profile import outline_of
from geomgen.cam.parts.follower import follower_fits, follower_part, follower_poses
from geomgen.cam.parts.plate_cam import cam_part
from geomgen.cam.parts.positions import DRAWN, turn_of
from geomgen.geometry import colours
from geomgen.geometry.contour import Contour, circle
from geomgen.geometry.edges import Array
from geomgen.geometry.parts import Assembly, Instance, Part, Rider, Turning
from geomgen.geometry.solids import Solid, plate
from geomgen.standards.fits import iso_fit
from geomgen.standards.materials import MATERIALS


def camshaft_assembly(shaft: Camshaft) -> Assembly | None:
    if not all(cam.can_be_made for cam in shaft.profiles):
        return None
    design, width = shaft.design, shaft.design.cam.width
    plates = [
        plate(lobe_outline(lobe), lobe.keys.position, lobe.keys.position + width)
        for lobe in shaft.lobes
    ]
    journals = [
        plate(circle(j.diameter / 2), j.position, j.position + j.width)
        for j in sorted(design.journal, key=lambda j: j.position)
    ]
    core = plate(circle(shaft.diameter / 2), *shaft.ends)
    solid = Solid((*plates, *journals, core))
    part = Part(
        "cam",
        "Camshaft",
        solid,
        MATERIALS[design.cam.material],
        colours.MAIN,
        role="cam",
    )
    follower = follower_part(shaft.most_demanding)
    riders = [
        Rider(f"follower_{lobe.number:02}", body.region, partial(_poses, lobe), lobe.keys.position)
        for lobe, body in zip(shaft.lobes, plates, strict=True)
    ]
    discs = [
        plate(
            circle(lobe.cam.extremes.radius.most.value),
            lobe.keys.position,
            lobe.keys.position + width,
        )
        for lobe in shaft.lobes
    ]
    first = shaft.lobes[0]
    instances = [
        Instance("cam", part),
        *(Instance(r.name, follower, r.frame_at(0)) for r in riders),
    ]
    turning = Turning(["cam"], first.cam.mechanism.sense, riders)
    sizes = sorted({journal.diameter for journal in design.journal})
    return Assembly(
        instances,
        DRAWN,
        turn_of(instances, turning, Solid((*discs, *journals, core))),
        [
            *(iso_fit("bearing and journal", size, "H7/f7") for size in sizes),
            *follower_fits(first.cam),
        ],
        turning,
        tooling=[
            replace(cam_part(cam), name=f"master_{n}", title=f"Master plate, profile {n}")
            for n, cam in enumerate(shaft.profiles, 1)
        ],
    )


def _turn(lobe: PlacedLobe) -> complex:
    return cmath.rect(1, -lobe.cam.mechanism.sense * math.radians(lobe.keys.phase))


def lobe_outline(lobe: PlacedLobe) -> Contour:
    return outline_of(lobe.cam.motion, lobe.cam.mechanism).moved(_turn(lobe))


def _poses(lobe: PlacedLobe, angles: Array) -> tuple[Array, Array]:
    return follower_poses(lobe.cam, angles - lobe.keys.phase)
