"""An assembly as STEP AP242, put together from its parts' files.

Each part is one product, placed as often as it is used, and each use has its own name. Renumbering
a part's text is ten times faster than the kernel's writer, and gives the same bytes every time.
"""

import re
from collections.abc import Mapping
from pathlib import Path

from geomgen.export.solids.step_part import headed, last_number
from geomgen.geometry.parts import Assembly, Part
from geomgen.geometry.solids import Frame, Vector

_SHARED = 2  # every file starts with the application's protocol and context


def step_string(text: str) -> str:
    """ISO 10303-21: whatever is not plain printable ASCII goes in as hexadecimal."""

    def escaped(match: re.Match[str]) -> str:
        point = ord(match[0])
        return f"\\X2\\{point:04X}\\X0\\" if point <= 0xFFFF else f"\\X4\\{point:08X}\\X0\\"

    return "'" + re.sub(r"[^ -~]|['\\#;]", escaped, " ".join(text.split())) + "'"


class _Product:
    """A part's entities, ready to be numbered from anywhere."""

    def __init__(self, text: str) -> None:
        first = text.index(f"\n#{_SHARED + 1} = ") + 1
        self.head, body = text[:first], text[first : text.rindex("ENDSEC;")]
        pieces = re.split(r"#(\d+)", body.replace("Context #1", "Context"))
        self._template, self._numbers = "#%d".join(pieces[::2]), list(map(int, pieces[1::2]))
        self.size = last_number(body) - _SHARED
        self.anchors = [
            int(re.findall(rf"#(\d+) = {entity}\(", body[:3000])[0])
            for entity in (
                "PRODUCT_DEFINITION",
                "ADVANCED_BREP_SHAPE_REPRESENTATION",
                "AXIS2_PLACEMENT_3D",
            )
        ]

    def text(self, shift: int) -> str:
        return self._template % tuple(n + shift * (n > _SHARED) for n in self._numbers)


class _Entities:
    def __init__(self) -> None:
        self.last, self.lines = _SHARED, list[str]()

    def add(self, entity: str) -> str:
        self.last += 1
        self.lines.append(f"#{self.last} = {entity};\n")
        return f"#{self.last}"

    def placement(self, frame: Frame) -> str:
        def listed(vector: Vector) -> str:
            return ",".join(f"{round(value, 13) + 0.0:.13f}".rstrip("0") for value in vector)

        point = self.add(f"CARTESIAN_POINT('',({listed(frame.origin)}))")
        z, x = (self.add(f"DIRECTION('',({listed(axis)}))") for axis in (frame.z, frame.x))
        return self.add(f"AXIS2_PLACEMENT_3D('',{point},{z},{x})")


def write_assembly(path: Path, name: str, assembly: Assembly, files: Mapping[Part, Path]) -> None:
    products = {part: _Product(file.read_text(encoding="ascii")) for part, file in files.items()}
    entities = _Entities()
    origin, *places = (
        entities.placement(f) for f in (Frame(), *(i.frame for i in assembly.instances))
    )
    root, root_shape = _root(entities, step_string(name), [origin, *places])
    anchors = {}
    for part in assembly.parts:
        product, shift = products[part], entities.last - _SHARED
        entities.lines.append(product.text(shift))
        entities.last += product.size
        anchors[part] = [f"#{anchor + shift}" for anchor in product.anchors]
    for number, (instance, place) in enumerate(zip(assembly.instances, places, strict=True), 1):
        definition, shape, own_origin = anchors[instance.part]
        usage = entities.add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}','{instance.name}','',{root},{definition},$)"
        )
        move = entities.add(f"ITEM_DEFINED_TRANSFORMATION('','',{own_origin},{place})")
        relation = entities.add(
            f"( REPRESENTATION_RELATIONSHIP('','',{shape},{root_shape}) "
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) "
            "SHAPE_REPRESENTATION_RELATIONSHIP() )"
        )
        placing = entities.add(
            f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{usage})"
        )
        entities.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{placing})")
    head = headed(products[assembly.parts[0]].head, path.name)
    path.write_bytes(
        "".join([head, *entities.lines, "ENDSEC;\nEND-ISO-10303-21;\n"]).encode("ascii")
    )


def _root(entities: _Entities, name: str, places: list[str]) -> tuple[str, str]:
    """The assembly's product definition, and its shape."""
    add = entities.add
    length = add("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )")
    angle = add("( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )")
    solid_angle = add("( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )")
    accuracy = add(
        f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),{length},"
        "'distance_accuracy_value','')"
    )
    context = add(
        f"( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy})) "
        f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle})) "
        "REPRESENTATION_CONTEXT('','3D') )"
    )
    discipline = add(f"PRODUCT_CONTEXT('',#{_SHARED},'mechanical')")
    product = add(f"PRODUCT({name},{name},'',({discipline}))")
    add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
    formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
    stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',#{_SHARED},'design')")
    definition = add(f"PRODUCT_DEFINITION('design','',{formation},{stage})")
    has_shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
    shape = add(f"SHAPE_REPRESENTATION('',({','.join(places)}),{context})")
    add(f"SHAPE_DEFINITION_REPRESENTATION({has_shape},{shape})")
    return definition, shape
