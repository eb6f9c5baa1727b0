"""The fields that a design's choices leave without use, so that the form need not list them."""

from geomgen.web.edits.draft import Draft


def irrelevant_keys(draft: Draft) -> list[str]:
    def chosen(key: str, default: str) -> str:
        return str(draft.value(key) or default)

    shape, swings = chosen("follower.type", "roller"), chosen("follower.motion", "") == "swinging"
    form = chosen("cam.form", "groove" if draft.kind == "barrel_cam" else "plate")
    mounting, actuator = chosen("mounting.type", "bolted"), chosen("actuator.type", "")
    is_lever = chosen("linkage.type", "slide") == "lever"
    needs = [
        (shape == "roller", "follower", "radius size dynamic_rating static_rating"),
        (shape == "flat" and not swings, "follower", "face_width face_diameter"),
        (shape == "flat" and swings, "follower", "face_offset"),
        (swings, "follower", "pivot_distance arm_length pivot_diameter arm_width arm_in_plane"),
        (not swings, "follower", "offset guide_height"),
        (
            form == "conjugate",
            "follower",
            "arm_angle return_arm_length arm_thickness pivot_tolerance",
        ),
        (form == "conjugate", "cam", "spacing"),
        (form == "groove" or draft.kind == "barrel_cam", "cam", "groove_depth diameter"),
        (form in ("groove", "conjugate"), "cam", "clearance"),
        (swings, "loads", "inertia"),
        (is_lever, "linkage", "pivot output_length rotation tool_inertia tool_torque"),
        (not is_lever, "linkage", "direction"),
        (mounting == "rope", "mounting", "rope_diameter pretension release_springs anchor_linings"),
        (mounting == "floating", "mounting", "springs outer_wear spring_force speed"),
        (mounting == "floating", "mounting", "outer_friction static_friction"),
        (actuator == "screw", "actuator", "diameter handwheel thread_friction collar_friction"),
        (actuator != "screw", "actuator", "pressure bore"),
        (actuator == "spring", "actuator", "rate"),
    ]
    keys = (
        f"{table}.{name}" for is_met, table, names in needs if not is_met for name in names.split()
    )
    blamed = {problem.key for problem in draft.problems}
    return [key for key in keys if draft.held(key) is None and key not in blamed]
