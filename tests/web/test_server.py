import operator
import os
import time

import httpx
import pytest
from support import TEMPLATE_NAMES, TEMPLATES, cli

from geomgen.errors import BuildError
from geomgen.web.guard import LARGEST_REQUEST
from geomgen.web.own_files import used_files
from geomgen.web.workshop import Workshop


@pytest.fixture
def client(address):
    with httpx.Client(base_url=address, trust_env=False, timeout=120) as client:
        yield client


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.test"},
        {"Origin": "http://example.test"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
    ],
)
def test_foreign_hosts_and_origins_are_refused(client, headers):
    assert client.get("/", headers=headers).status_code == 403
    assert client.post("api/preview", json={"text": ""}, headers=headers).status_code == 403


def test_a_large_request_is_refused_with_or_without_its_length(client):
    body = b" " * (LARGEST_REQUEST + 1)
    assert client.post("api/preview", content=body).status_code == 413
    assert client.post("api/preview", content=iter([body])).status_code == 413


def test_no_file_is_read_but_those_sent(client):
    text = (TEMPLATES / "measured_cam.toml").read_text(encoding="utf-8")
    for name in ((TEMPLATES / "measured_cam.csv").as_posix(), "templates/measured_cam.csv"):
        (problem,) = client.post(
            "api/preview", json={"text": text.replace("measured_cam.csv", name)}
        ).json()["problems"]
        assert "upload" in problem["message"]
    assert (
        client.get("%2e%2e/app.py").status_code == client.get("api/builds/x/zip").status_code == 404
    )
    assert client.get("api/templates/..%2Fpyproject").status_code in (404, 422)


@pytest.mark.parametrize("name", TEMPLATE_NAMES)
def test_every_template_has_a_preview(client, name):
    answer = client.post("api/preview", json=client.get(f"api/templates/{name}").json()).json()
    assert answer["summary"]["status"] != "fail" and answer["plots"][0]["wide"]
    assert client.get(f"pictures/{name}.webp").headers["content-type"] == "image/webp"


def test_a_sheet_alone_may_be_framed_and_runs_no_script(client):
    token = client.post("api/builds", json=client.get("api/templates/linear_cam").json()).json()
    while (state := client.get(f"api/builds/{token}").json())["state"] == "running":
        assert client.get(f"api/builds/{token}/drawings/none").status_code == 404
        time.sleep(0.2)
    assert state["drawings"] == ["assembly", "cam", "follower"]
    assert (
        "default-src 'none'"
        in client.get(f"api/builds/{token}/sheet").headers["content-security-policy"]
    )
    assert "frame-ancestors 'none'" in client.get("").headers["content-security-policy"]


def test_a_worker_that_dies_is_told_in_a_sentence_and_replaced():
    with Workshop() as workshop:
        with pytest.raises(BuildError, match="ended early; try again"):
            workshop.result_of(operator.call, os._exit, 9)
        assert workshop.result_of(operator.call, abs, -2) == 2


def test_a_port_in_use_is_explained(address):
    result = cli("serve", "--port", address.rstrip("/").rpartition(":")[2])
    assert result.exit_code == 2 and "choose another" in result.stderr


def test_a_step_files_links_are_used_with_it():
    step = b"ISO-10303-21; DOCUMENT_FILE('pin.stp','')"
    uploads = {"top.step": step, "pin.stp": b"ISO-10303-21;", "other.stp": b"", "old.csv": b""}
    assert set(map(str, used_files(["cad\\top.step"], uploads))) == {"cad/top.step", "cad/pin.stp"}


def test_one_upload_does_not_stand_for_two_files(client):
    document = client.get("api/templates/measured_cam").json()
    document["text"] += '[inspection]\nfile = "worn/measured_cam.csv"\n'
    (problem,) = client.post("api/preview", json=document).json()["problems"]
    assert problem["key"] == "inspection.file" and "only in their folder" in problem["message"]
