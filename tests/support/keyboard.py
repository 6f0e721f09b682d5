"""Press Ctrl-C."""

import _thread
import gc
import signal
import threading
from contextlib import contextmanager

import pytest


@contextmanager
def stopped_by_ctrl_c():
    """The block must end by an interrupt, which `press` sends a moment after it is called."""
    # A shell starts a background job with this signal ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    # Python drops an interrupt that arrives in a callback of the collector, and hypothesis has one.
    gc.disable()
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        gc.enable()
        signal.signal(signal.SIGINT, before)


def press():
    threading.Timer(0.1, _thread.interrupt_main).start()
