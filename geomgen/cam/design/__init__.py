"""The keys of a cam's design file."""

from collections.abc import Mapping
from typing import Any

from geomgen.cam.design.body import Cam, CamOutput, Grinding, HubKeys, Inspection, Servo
from geomgen.cam.design.duty import Limits, Loads
from geomgen.cam.design.engine import Card, Engine, Journal, Lobe, Shaft, ValveGear
from geomgen.cam.design.follower import Follower, LinkageKeys
from geomgen.design.common import Design
from geomgen.design.parameters import as_typed, group, peek, recast
from geomgen.design.units import Setting
from geomgen.errors import refuse
from geomgen.motion.segments import Segment
from geomgen.standards.hardness import treated
from geomgen.standards.materials import MATERIALS


class CamDesign(Design):
    """A plate cam or a camshaft, and its follower."""

    cam: Cam
    follower: Follower
    motion: tuple[Segment, ...] = ()
    hub: HubKeys | None = None
    linkage: LinkageKeys | None = None
    loads: Loads | None = None
    valve: ValveGear | None = None
    card: Card | None = None
    engine: Engine | None = None
    lobe: tuple[Lobe, ...] = ()
    journal: tuple[Journal, ...] = ()
    shaft: Shaft | None = None
    limits: Limits = group(Limits)
    grinding: Grinding = group(Grinding)
    inspection: Inspection | None = None
    output: CamOutput = group(CamOutput)
    servo: Servo = group(Servo)

    @classmethod
    def setting_of(cls, keys: Mapping[str, Any], outer: Setting) -> Setting:
        follower, loads = keys.get("follower"), keys.get("loads")
        speed, linkage = peek(Loads, loads, "speed"), keys.get("linkage")
        if linkage is not None:
            swings = peek(LinkageKeys, linkage, "type") == "lever"
            return Setting(swings, peek(LinkageKeys, linkage, "output_length"), speed)
        swings = peek(Follower, follower, "motion") == "swinging"
        return Setting(swings, peek(Follower, follower, "arm_length"), speed)

    @property
    def is_sunk(self) -> bool:
        """The roller runs in a track that is cut into the cam."""
        return self.cam.form == "groove" or self.kind == "barrel_cam"

    @property
    def is_camshaft(self) -> bool:
        return bool(self.lobe or self.card)

    @property
    def valve_gear(self) -> ValveGear:
        """[valve], or its defaults."""
        return self.valve or ValveGear()

    def with_cam(self, **keys: Any) -> "CamDesign":
        """With other values in [cam], which are not validated."""
        return self.model_copy(update={"cam": self.cam.model_copy(update=keys)})

    @property
    def setting(self) -> Setting:
        return self.setting_of(vars(self), Setting())

    def require_consistent(self) -> None:
        super().require_consistent()
        if self.valve and self.valve.diameter and self.valve.stem_diameter >= self.valve.diameter:
            raise refuse(
                "valve.stem_diameter", "the stem fills the port; make it less than valve.diameter"
            )
        require_hardnesses(self.cam, self.follower)
        if self.is_camshaft and self.cam.form != "plate":
            raise refuse("cam.form", "a camshaft's lobes are plates; remove it")
        if self.is_camshaft and (table := "hub" if self.hub else "linkage" * bool(self.linkage)):
            raise refuse(table, "belongs to a single cam, and this is a camshaft; remove it")
        if self.linkage and self.valve:
            raise refuse("valve", "a linkage drives a tool, and no valve; remove one of the two")


def require_hardnesses(*tables: Any) -> None:
    """Of the cam's table, and the follower's."""
    for name, keys in zip(("cam", "follower"), tables, strict=True):
        try:
            treated(MATERIALS[keys.material], keys.hardness)
        except ValueError as error:
            raise refuse(
                f"{name}.hardness", f"{as_typed(keys.hardness)} cannot be used: {error}"
            ) from None


def as_plate(design: Design, **tables: Any) -> CamDesign:
    """A linear or a barrel cam in a plate cam's keys, for all that they share."""
    plate = recast(design, CamDesign, **tables)
    plate._source, plate._notes = design.source, design._notes
    return plate
