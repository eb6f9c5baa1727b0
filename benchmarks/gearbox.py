"""A made-up machine of 75 solids, as CAD systems export them: filleted, with modelled threads."""

import sys
from pathlib import Path

import cadquery as cq
from timing import ROOT

sys.path.append(str(ROOT / "tools"))
from helical_solids import flight, nut, screw, spring, tube

# radius, depth of thread, pitch, turns
THREADS = [(1.9, 0.4, 0.8, 24), (2.3, 0.5, 1.0, 20), (2.8, 0.6, 1.25, 18), (3.7, 0.8, 1.5, 16)]


def _plate(length: float, thickness: float, holes: list, hole: float, bore: float) -> cq.Solid:
    plate = cq.Workplane().rect(length, 60).extrude(thickness).edges("|Z").fillet(6)
    plate = plate.faces(">Z or <Z").fillet(0.8)
    for places, diameter in ((holes, hole), ([(0, 0)], bore)):
        plate = plate.cut(cq.Workplane().pushPoints(places).circle(diameter / 2).extrude(20))
    return plate.val().Solids()[0]


def _stage(number: int) -> cq.Assembly:
    """Two plates bolted round a bearing and its shaft. No two stages share a part."""
    radius, depth, pitch, turns = THREADS[number]
    holes = [(x * (24 + number), y * 19) for x in (-1, 1) for y in (-1, 1)]
    bolt, bore = screw(radius, depth, pitch, turns), 22 + 2 * number
    fastening = nut(radius + 0.05, depth, pitch, 4)
    washer = tube(radius + 0.6, 2.2 * radius, 0, 10 * pitch - 7)
    stage = cq.Assembly(name=f"stage_{number}")
    for name, thickness, z in (("base", 4, 0), ("cover", 3, 4)):
        plate = _plate(74 + 4 * number, thickness, holes, 2 * radius + depth + 0.5, bore)
        stage.add(plate, name=name, loc=cq.Location((0, 0, z)))
    for index, (x, y) in enumerate(holes):
        for name, part, z in (
            ("screw", bolt, 0),
            ("washer", washer, 7),
            ("nut", fastening, 10 * pitch),
        ):
            stage.add(
                part, name=f"{name}_{index}", loc=cq.Location((x, y, z), (0, 0, 1), 37 * index)
            )
    race = cq.Workplane(obj=tube(4, bore / 2, 0, 7)).edges("%CIRCLE").fillet(0.4)
    shaft = cq.Workplane(origin=(0, 0, -12)).circle(4).extrude(50).edges("%CIRCLE").chamfer(0.6)
    gear = cq.Workplane(origin=(0, 0, -6)).polygon(14 + number, 26).circle(4).extrude(6)
    stage.add(race, name="bearing").add(shaft, name="shaft")
    stage.add(gear.faces("<Z").fillet(0.5), name="gear")
    stage.add(spring(5.2, 0.7, 3 + number / 4, 6), name="spring", loc=cq.Location((0, 0, 7.8)))
    return stage


def write_gearbox(path: Path) -> None:
    """Its one fault is an auger 0.2 mm too large for its barrel."""
    whole = cq.Assembly(name="gearbox")
    for number in range(4):
        whole.add(_stage(number), loc=cq.Location((0, 60 * number, 0)))
    feeder = cq.Assembly(name="feeder", loc=cq.Location((80, 0, 0), (1, 0, 0), -90))
    feeder.add(flight(4.5, 12.2, 2, 12, 8), name="auger").add(tube(12, 15, -5, 105), name="barrel")
    whole.add(feeder.add(tube(2, 4, -10, 110), name="spindle")).export(str(path))


if __name__ == "__main__":
    write_gearbox(Path(sys.argv[1]))
