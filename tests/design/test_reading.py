import pytest
from support import TEMPLATES, template

import geomgen

TEXT = (TEMPLATES / "valve_cam.toml").read_text(encoding="utf-8")


def loaded(tmp_path, content):
    path = tmp_path / "design.toml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return geomgen.load(path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    text = TEXT.replace("Diesel exhaust cam", "Кулачок").replace("\n", line_end)
    expected = template("valve_cam", {"name": "Кулачок"})
    assert loaded(tmp_path, text.encode(encoding)).model_dump() == expected.model_dump()


def test_letter_case_and_units(tmp_path):
    text = TEXT.replace('"cam"', '"CAM"').replace('"valve"', '"Valve"').replace("[cam]", "[Cam]")
    text = text.replace('"ccw"', '"CCW"').replace("width = 28", 'Width = "2,8 cm"')
    assert loaded(tmp_path, text).model_dump() == template("valve_cam").model_dump()


def test_an_error_names_file_line_key_and_value(tmp_path):
    text = TEXT.replace("to = 0", "to = -1")
    line = text.split("\n").index("to = -1") + 1
    with pytest.raises(geomgen.DesignError, match=rf"design.toml: line {line}: motion.2.to: -1 "):
        loaded(tmp_path, text)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "kind: missing"),
        ("kind = ", "line 1"),
        ('kind = "cam"', r"add a table headed \[cam\]"),
        ("a = " + "[" * 5000, "nested"),
        ("#" * 300_000, "over the limit"),
    ],
    ids=range(5),
)
def test_unusable_files(tmp_path, content, cause):
    with pytest.raises(geomgen.DesignError, match=cause):
        loaded(tmp_path, content)
