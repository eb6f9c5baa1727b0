"""A cam design, solved."""

from geomgen.cam.analysis import analyse
from geomgen.cam.design import CamDesign
from geomgen.cam.parts import assembly_of
from geomgen.cam.results import results_of
from geomgen.errors import refuse
from geomgen.solution import Solution

DESIGN = CamDesign


def solve(design: CamDesign) -> Solution:
    if design.lobe:
        from geomgen.cam.camshaft.solve import solve_camshaft

        return solve_camshaft(design)
    if design.shaft or design.journal:
        raise refuse(
            "lobe",
            "missing; [shaft] and [[journal]] belong to a camshaft, so add its [[lobe]] tables",
        )
    cam = analyse(design)
    return results_of(cam, lambda: assembly_of(cam))
