"""Builds that are shared among processes, and how they end when something goes wrong."""

import errno
import sys
from pathlib import Path

import pytest
from support import TEMPLATES, contents, python, solved

from geomgen.cli.batch import Order, build_all
from geomgen.export.solids.kernel import shape_of, write_stl
from geomgen.export.solids.step_part import write_part

VALVE = TEMPLATES / "valve_cam.toml"
# A fresh process, as one that has loaded the kernel starts no helper.
WITH_A_HELPER = """
import multiprocessing, sys
from pathlib import Path
from geomgen.cli import batch

def progress(share, doing):
    if share > 0.1:
        {mishap}

batch.core_count = lambda: 2
order = batch.Order(Path(sys.argv[2]), {{}}, {{"step"}}, False, progress)
try:
    print(*batch.build_all([Path(sys.argv[1])], order))
except KeyboardInterrupt:
    print("interrupted, with helpers:", len(multiprocessing.active_children()))
"""


@pytest.mark.parametrize("designs", [[VALVE], [VALVE, TEMPLATES / "cycloidal_cam.toml"]])
def test_progress_only_advances(tmp_path, designs):
    shares = []
    order = Order(tmp_path, {}, {"step"}, False, lambda share, doing: shares.append(share))
    assert all(package.ok for package, _ in build_all(designs, order))
    assert len(shares) > 1 and shares == sorted(set(shares)) and 0.9 <= shares[-1] <= 1


@pytest.mark.parametrize(
    ("mishap", "said"),
    [
        ("[child.kill() for child in multiprocessing.active_children()]", "crashed or was killed"),
        ("raise KeyboardInterrupt", "interrupted, with helpers: 0"),
        ("raise ZeroDivisionError", "geomgen met a fault of its own"),
    ],
)
def test_a_lost_helper_or_an_interrupt_keeps_the_earlier_package(tmp_path, mishap, said):
    list(build_all([VALVE], Order(tmp_path, {}, {"csv"}, False)))
    earlier = contents(tmp_path)
    done = python("-c", WITH_A_HELPER.format(mishap=mishap), VALVE, tmp_path)
    assert said in done.stdout and not done.stderr
    assert contents(tmp_path) == earlier


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
@pytest.mark.parametrize("suffix", ["step", "stl"])
def test_the_kernels_writers_report_a_full_disk(tmp_path, suffix):
    part = solved("valve_cam").assembly.supplied[0]
    shape = shape_of(part.solid, part.name)
    (path := tmp_path / f"cam.{suffix}").symlink_to(Path("/dev/full"))
    with pytest.raises(OSError) as raised:
        write_part(path, part, shape) if suffix == "step" else write_stl(path, part.solid, shape)
    assert raised.value.errno == errno.ENOSPC
