"""Helical solids for tests and benchmarks. None is made by a Boolean, which would be unsound."""

import math

import cadquery as cq


def tube(inner: float, outer: float, bottom: float, top: float) -> cq.Solid:
    ring = cq.Workplane(origin=(0, 0, bottom)).circle(outer).circle(inner)
    return ring.extrude(top - bottom).val()


def _swept(section: cq.Wire, radius: float, pitch: float, turns: float) -> cq.Solid:
    path = cq.Wire.makeHelix(pitch, pitch * turns, radius)
    return cq.Solid.sweep(section, [], path, isFrenet=True)


def flight(inner: float, outer: float, thickness: float, pitch: float, turns: float) -> cq.Solid:
    """An auger's. Its section through the axis is a rectangle."""
    corners = [(inner, 0, 0), (outer, 0, 0), (outer, 0, thickness), (inner, 0, thickness)]
    return _swept(cq.Wire.makePolygon(corners, close=True), outer, pitch, turns)


def spring(radius: float, wire: float, pitch: float, turns: float) -> cq.Solid:
    """Its section through the axis is a circle of radius `wire`."""
    return _swept(cq.Wire.makeCircle(wire, (radius, 0, 0), (0, 1, 0)), radius, pitch, turns)


def _thread_faces(radius: float, depth: float, pitch: float, turns: int) -> list[cq.Face]:
    """A round thread: a circle that lies `depth` / 2 off the axis, and turns as it rises."""
    turn = cq.Workplane().moveTo(depth / 2).circle(radius).twistExtrude(pitch, 360).val()
    flank = [face for face in turn.Faces() if face.geomType() != "PLANE"]
    return [face.translate((0, 0, n * pitch)) for n in range(turns) for face in flank]


def _sewn(faces: list[cq.Face]) -> cq.Solid:
    return cq.Solid.makeSolid(cq.Shell.makeShell(faces))


def _rim(radius: float, depth: float, z: float) -> cq.Wire:
    return cq.Wire.makeCircle(radius, (depth / 2, 0, z), (0, 0, 1))


def threaded_rod(radius: float, depth: float, pitch: float, turns: int) -> cq.Solid:
    ends = [cq.Face.makeFromWires(_rim(radius, depth, z)) for z in (0, turns * pitch)]
    return _sewn([*_thread_faces(radius, depth, pitch, turns), *ends])


def _with_thread(blank: cq.Solid, levels: list[float], *thread: float) -> cq.Solid:
    """The blank's flat faces at those levels open into the thread."""
    radius, depth, pitch, turns = thread
    faces = _thread_faces(radius, depth, pitch, turns)
    for face in blank.Faces():
        z = face.Center().z
        if face.geomType() == "PLANE" and any(math.isclose(z, at, abs_tol=1e-6) for at in levels):
            face = cq.Face.makeFromWires(face.outerWire(), [_rim(radius, depth, z)])
        faces.append(face)
    if len(levels) == 1:
        faces.append(cq.Face.makeFromWires(_rim(radius, depth, turns * pitch)))
    return _sewn(faces)


def nut(radius: float, depth: float, pitch: float, turns: int) -> cq.Solid:
    blank = cq.Workplane().polygon(6, 4 * radius).extrude(turns * pitch).edges("|Z")
    blank = blank.fillet(radius / 5).val().Solids()[0]
    return _with_thread(blank, [0, turns * pitch], radius, depth, pitch, turns)


def screw(radius: float, depth: float, pitch: float, turns: int) -> cq.Solid:
    """Its socket head lies below z = 0."""
    head = cq.Workplane().circle(1.7 * radius).extrude(-2 * radius).faces("<Z").fillet(radius / 4)
    head = head.faces("<Z").workplane().polygon(6, 1.6 * radius).cutBlind(-radius)
    return _with_thread(head.val().Solids()[0], [0], radius, depth, pitch, turns)
