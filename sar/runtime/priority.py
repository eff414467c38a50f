"""Letting alerts, writes and the database go first on a busy processor."""

import ctypes
import os
import platform
import struct
import sys

NICENESS = 10
SLICE_NS = 50_000_000
_SCHED_SETATTR = {"x86_64": 314, "aarch64": 274}  # neither Python nor an older C library wraps this call


def give_way() -> None:
    """For this thread and those that it starts. They still get about a tenth of a core that others want.

    Linux lets even a nice task finish its slice. From 6.12, one that asks for longer slices than others
    is interrupted as soon as they wake. Earlier kernels ignore the request, and a refusal does no harm.
    """
    niceness = os.nice(NICENESS)
    if sys.platform == "linux" and (call := _SCHED_SETATTR.get(platform.machine())):
        # struct sched_attr: size, policy, flags, nice, priority, runtime, deadline, period
        attributes = struct.pack("IIQiIQQQ", 48, os.SCHED_OTHER, 0, niceness, 0, SLICE_NS, 0, 0)
        ctypes.CDLL(None).syscall(call, 0, attributes, 0)
