import json
import re
import tomllib

import jsonschema
import pytest
from generate_docs import generated
from support import ROOT, TEMPLATE_NAMES, TEMPLATES, cli


def test_the_reference_and_the_schema_are_current():
    for path, text in generated().items():
        assert path.read_text(encoding="utf-8") == text, "run python tools/generate_docs.py"


@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_the_schema_takes_each_template_and_refuses_a_misspelt_key(name):
    validator = jsonschema.Draft7Validator(json.loads(cli("schema").stdout))
    design = tomllib.loads((TEMPLATES / f"{name}.toml").read_text(encoding="utf-8"))
    validator.validate(design)
    assert not validator.is_valid(design | {"limits": {"presure": 1}})


def test_links_in_the_docs_lead_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_the_reference_calls_needed_only_what_a_design_cannot_omit(tmp_path):
    top = (ROOT / "docs/parameters.md").read_text(encoding="utf-8").split("###")[1]
    assert re.findall(r"`(\w+)` .*\*\*needed", top) == ["kind"]
    text = (TEMPLATES / "valve_cam.toml").read_text(encoding="utf-8")
    (tmp_path / "mine.toml").write_text(re.sub(r"(?m)^name = .*", "", text), encoding="utf-8")
    assert json.loads(cli("check", tmp_path / "mine.toml", "--json").stdout)["name"] == "mine"
