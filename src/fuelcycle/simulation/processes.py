"""Starting a program that the system stops when this process ends, even if it is killed.

Linux and Windows each have a way. On other systems, a program outlives a process that is killed.
"""

import os
import signal
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path

#: From Linux's prctl.h.
_PR_SET_PDEATHSIG = 1
#: From Windows's winnt.h.
_JOB_OBJECT_EXTENDED_LIMIT_INFORMATION = 9
_JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE = 0x2000
_PROCESS_SET_QUOTA_AND_TERMINATE = 0x0101
#: The size of those limits on 64-bit Windows, and the place of their flags, in 32-bit words.
_LIMITS_LENGTH = 36
_LIMIT_FLAGS_INDEX = 4


def start_process(
    command: Sequence[str], folder: Path, variables: Mapping[str, str], log: Path
) -> subprocess.Popen[bytes]:
    """Start a program in `folder`, with these further environment variables, and return it.

    All that it prints is added to `log`. On Linux it ends with the thread that started it.
    """
    with log.open("ab") as stream:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, **variables},
            stdin=subprocess.DEVNULL,
            stdout=stream,
            stderr=subprocess.STDOUT,
            preexec_fn=_linux_parent_follower(),  # noqa: PLW1509
        )
    _add_to_windows_job(process.pid)
    return process


def _linux_parent_follower() -> Callable[[], None] | None:
    """Return what a new process calls to be killed with this one, or None if this is not Linux."""
    if sys.platform != "linux":
        return None
    import ctypes

    # These are looked up now, since a process that has just been forked can safely do little.
    prctl = ctypes.CDLL(None).prctl
    kill_signal = ctypes.c_ulong(signal.SIGKILL)
    parent_id = os.getpid()

    def follow_parent() -> None:
        """Ask to be killed when the parent ends, and end at once if it has already."""
        prctl(_PR_SET_PDEATHSIG, kill_signal)
        if os.getppid() != parent_id:
            os._exit(1)

    return follow_parent


def _add_to_windows_job(process_id: int) -> None:
    """On Windows, have a process stopped when this one ends. If that is refused, it runs on."""
    if sys.platform == "win32":
        import ctypes

        kernel = ctypes.WinDLL("kernel32")
        kernel.OpenProcess.restype = ctypes.c_void_p
        handle = kernel.OpenProcess(_PROCESS_SET_QUOTA_AND_TERMINATE, False, process_id)
        if handle:
            job = ctypes.c_void_p(_windows_job())
            kernel.AssignProcessToJobObject(job, ctypes.c_void_p(handle))
            kernel.CloseHandle(ctypes.c_void_p(handle))


@cache
def _windows_job() -> int | None:
    """Return the handle of a job object. Windows stops its processes when this process ends."""
    job: int | None = None
    if sys.platform == "win32":
        import ctypes

        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = ctypes.c_void_p
        job = kernel.CreateJobObjectW(None, None)
        limits = (ctypes.c_uint32 * _LIMITS_LENGTH)()
        limits[_LIMIT_FLAGS_INDEX] = _JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
        kind = _JOB_OBJECT_EXTENDED_LIMIT_INFORMATION
        kernel.SetInformationJobObject(ctypes.c_void_p(job), kind, limits, ctypes.sizeof(limits))
    return job
