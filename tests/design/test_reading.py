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
    text = TEXT.replace("to = 0", "to = -9999")
    line = text.split("\n").index("to = -9999") + 1
    with pytest.raises(
        geomgen.DesignError, match=rf"design.toml: line {line}: motion.2.to: -9999 "
    ):
        loaded(tmp_path, text)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "kind: missing"),
        ("kind = ", "line 1"),
        ("[cam]\n[cam]", "line 2: `\\[cam]` repeats a name given above; move its keys there"),
        ("name = 1\nname = 2", "line 2: .* a second time; keep one"),
        ('kind = "cam"', r"add a table headed \[cam\]"),
        ("a = " + "[" * 5000, "nested"),
        ("#" * 300_000, "over the limit"),
    ],
    ids=range(7),
)
def test_unusable_files(tmp_path, content, cause):
    with pytest.raises(geomgen.DesignError, match=cause):
        loaded(tmp_path, content)


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("lash = 0.5", "lash = 0,5"),
        ("lash = 0.5", "lash = .5 # half"),
        ("width = 28", "width = 28 mm"),
        ("width = 28", "width\xa0=\xa028"),
        ("keyway = true", "keyway = True"),
        ('"ccw"', "“ccw”"),
        ('"ccw"', "„ccw“"),
        ('"ccw"', "‘ccw’"),
        ('"roller"', "roller"),
        ("offset = 0", "offset = −0"),
        ("table_step = 1", "table_step = 1\x1a"),
    ],
)
def test_slips_with_one_meaning_are_mended(tmp_path, clean, typed):
    assert (
        loaded(tmp_path, TEXT.replace(clean, typed)).model_dump()
        == template("valve_cam").model_dump()
    )


@pytest.mark.parametrize(
    ("clean", "typed", "cause"),
    [
        ("width = 28", "width = 1,450", "could mean"),
        (
            "# positive_exponents = [2, 6, 0.5, 4]",
            "positive_exponents = [2,5, 6,5]",
            "decimals with a point",
        ),
        ("width = 28", "width: 28", "key = value"),
    ],
)
def test_slips_with_two_meanings_name_their_line(tmp_path, clean, typed, cause):
    line = TEXT[: TEXT.index(clean)].count("\n") + 1
    with pytest.raises(geomgen.DesignError, match=f"line {line}: .*{cause}"):
        loaded(tmp_path, TEXT.replace(clean, typed))


@pytest.mark.parametrize(
    ("name", "encoding"), [("Кулачок выпуска", "cp1251"), ("Auslaßnocken für Öl, 75°", "cp1252")]
)
def test_code_pages(tmp_path, name, encoding):
    assert loaded(tmp_path, TEXT.replace("Diesel exhaust cam", name).encode(encoding)).name == name


@pytest.mark.parametrize(
    ("name", "encoding"), [("Vačka", "cp1250"), ("排气凸轮会赤厘颗", "gbk"), ("Кулачок", "koi8-r")]
)
def test_a_letter_in_doubt_is_not_guessed(tmp_path, name, encoding):
    with pytest.raises(geomgen.DesignError, match=r"line 4: .*UTF-8"):
        loaded(tmp_path, TEXT.replace("Diesel exhaust cam", name).encode(encoding))


@pytest.mark.parametrize(
    "typed", [r'"data\new.csv"', r"'data\new.csv'", r'"data\\new.csv"', r'".\data\new.csv"']
)
def test_windows_paths(tmp_path, typed):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/new.csv").write_bytes((TEMPLATES / "measured_cam.csv").read_bytes())
    text = (TEMPLATES / "measured_cam.toml").read_text(encoding="utf-8")
    assert geomgen.solve(loaded(tmp_path, text.replace('"measured_cam.csv"', typed))).ok
