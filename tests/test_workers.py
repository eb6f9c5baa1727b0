import os
import tempfile
from concurrent.futures import BrokenExecutor
from pathlib import Path

import pytest
from support import python

from geomgen.workers import pool_of, shared_temporary_folder


def test_a_workers_temporary_files_go_with_it_but_its_locks_are_shared():
    with pool_of(1) as pool:
        left = Path(pool.submit(tempfile.mkdtemp).result())
        assert left.exists()
        assert pool.submit(shared_temporary_folder).result() == shared_temporary_folder()
    assert not left.parent.exists()


def test_one_pool_ends_no_other():
    with pool_of(1) as outer:
        worker = outer.submit(os.getpid).result()
        with pool_of(1) as inner, pytest.raises(BrokenExecutor):
            inner.submit(os._exit, 9).result()
        assert outer.submit(os.getpid).result() == worker


def test_a_worker_that_dies_while_it_sends_a_result_is_not_waited_for():
    script = """
from geomgen.workers import pool_of
DIE = '''
import os, multiprocessing.connection as connection
connection.Connection._send = lambda self, data: (os.write(self.fileno(), data[:9]), os._exit(9))
'''
with pool_of(1) as pool:
    print(type(pool.submit(exec, DIE, {}).exception()).__name__)
"""
    done = python("-c", script)
    assert (done.stdout, done.stderr) == ("BrokenProcessPool\n", "")
