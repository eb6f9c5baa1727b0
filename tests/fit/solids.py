import json

import cadquery as cq
from support import cli


def saved(path, **solids):
    assembly = cq.Assembly(name="top")
    for name, solid in solids.items():
        assembly.add(solid, name=name)
    assembly.export(str(path))
    return path


def block(x=0, size=10):
    return cq.Solid.makeBox(size, size, size, (x, 0, 0))


def linked(path, **solids):
    """With each part in a file of its own beside it, named after the part."""
    from cadquery.occ_impl.assembly import toCAF
    from OCP.STEPCAFControl import STEPCAFControl_Writer
    from OCP.STEPControl import STEPControl_StepModelType

    assembly = cq.Assembly(name="top")
    for name, solid in solids.items():
        assembly.add(solid, name=name)
    path.parent.mkdir(exist_ok=True)
    writer = STEPCAFControl_Writer()
    writer.Transfer(toCAF(assembly, True)[1], STEPControl_StepModelType.STEPControl_AsIs, "")
    writer.Write(str(path))
    return path


def report(*arguments):
    result = cli("fit", *arguments, "--json")
    return result.exit_code, json.loads(result.stdout)


def fitted(*files):
    code, found = report(*files)
    return code, {(p["a"], p["b"]): (p["clearance"], p["overlap_volume"]) for p in found["pairs"]}
