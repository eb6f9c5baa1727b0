"""Jobs shared among forks. Each test starts a fresh process, as only that may fork."""

import sys

import pytest
from support import python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere, jobs take turns")


def printed(jobs):
    script = f"""
import errno, os, time
from geomgen.export.forking import shared_out

def fail(error):
    raise error

try:
    print(shared_out({jobs}, 2))
except Exception as error:
    print(type(error).__name__, getattr(error, "errno", error))
"""
    return python("-c", script).stdout.strip()


def test_answers_come_from_other_processes_in_order():
    jobs = "[lambda n=n, own=os.getpid(): n * (os.getpid() != own) for n in (1, 2, 3)]"
    assert printed(jobs) == "[1, 2, 3]"


@pytest.mark.parametrize(
    ("mishap", "said"),
    [
        ("fail(OSError(errno.ENOSPC, 'full'))", "OSError 28"),
        ("fail(KeyError('face'))", "RuntimeError KeyError('face')"),
        ("os._exit(9)", "BrokenProcessPool"),
    ],
)
def test_a_failure_ends_the_other_jobs(mishap, said):
    assert printed(f"[lambda: {mishap}, lambda: time.sleep(1000)]").startswith(said)
