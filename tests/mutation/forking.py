"""A pytest plugin that collects the tests once, and then forks a child for each mutant.

Most mutants fail within milliseconds, so starting pytest for each would take most of the time.
"""

import gc
import json
import mmap
import os
import signal
import time
from collections import defaultdict
from pathlib import Path

import pytest
from mutmut.mutation.trampoline import get_mutant_under_test, set_mutant_under_test
from mutmut.state import state

STATUS = {0: "survived", 10: "killed", 11: "timeout", -signal.SIGSEGV: "segfault"}
"""The extension trusts its callers, so a mutant that hands it None ends the tests that way."""
EXIT = {status: code for code, status in STATUS.items()}


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_makereport(call):
    if call.excinfo and "__mutmut_" in get_mutant_under_test():
        os._exit(EXIT["killed"])


def run_unchanged(session):
    """Return the tests that reach each function, quickest first, and the seconds of each test."""
    reaching, seconds = defaultdict(list), {}
    set_mutant_under_test("stats")
    for item in session.items:
        state()._stats.clear()
        start = time.process_time()
        item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
        seconds[item] = time.process_time() - start
        for function in state()._stats:
            reaching[function].append(item)
    set_mutant_under_test("")
    return {name: sorted(items, key=seconds.get) for name, items in reaching.items()}, seconds


def try_mutant(name, items, seconds):
    """Return its status. The test that caught it moves to the front, for its neighbours."""
    with mmap.mmap(-1, 4) as running:
        if not (child := os.fork()):
            try:
                set_mutant_under_test(name)
                signal.signal(signal.SIGPROF, lambda *_: os._exit(EXIT["timeout"]))
                for position, item in enumerate(items):
                    running[:] = position.to_bytes(4)
                    # Processor time, so a busy machine cannot make a survivor look caught.
                    signal.setitimer(signal.ITIMER_PROF, 0.5 + 5 * seconds[item])
                    item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
                os._exit(EXIT["survived"])
            finally:
                os._exit(1)
        status = STATUS.get(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), "crashed")
        if status == "killed":
            items.insert(0, items.pop(int.from_bytes(running[:])))
    return status


def pytest_runtestloop(session):
    reaching, seconds = run_unchanged(session)
    if session.testsfailed:
        return True
    gc.freeze()
    results = {}
    for name in json.loads(Path("mutants.json").read_text()):
        items = reaching.get(name.partition("__mutmut_")[0])
        results[name] = try_mutant(name, items, seconds) if items else "not reached"
    # A child that fails for a reason of its own would count every mutant as killed.
    if try_mutant("no__mutmut_0", list(session.items), seconds) != "survived":
        pytest.exit("the tests fail in a child without a mutant", returncode=1)
    Path("results.json").write_text(json.dumps(results))
    return True
