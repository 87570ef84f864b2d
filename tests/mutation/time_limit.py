"""A pytest plugin that ends a mutant which does not end by itself.

It counts processor time, so a busy machine cannot make a survivor look caught.
"""

import os
import signal

import pytest

SECONDS = 3  # The slowest test takes well under one.
TIMED_OUT = 36  # The exit code that mutmut reports as a time-out.


@pytest.fixture(autouse=True)
def _time_limit():
    if "__mutmut_" in os.environ.get("MUTANT_UNDER_TEST", ""):
        signal.signal(signal.SIGPROF, lambda *_: os._exit(TIMED_OUT))
        signal.setitimer(signal.ITIMER_PROF, SECONDS)
    yield
    signal.setitimer(signal.ITIMER_PROF, 0)
