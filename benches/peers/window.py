"""What the window costs until it has read and drawn all, on a display of its own. Linux only."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import Cost, Job

# The window is done when it has used no processor for so long.
QUIET_SECONDS = 1.5
POLL_SECONDS = 0.1


def window_job(*command: str | Path) -> Job:
    def run() -> Cost:
        display = ["Xvfb", "-displayfd", "1", "-screen", "0", "1920x1080x24"]
        with (
            subprocess.Popen(display, stdout=subprocess.PIPE, text=True) as server,
            tempfile.TemporaryDirectory() as home,
        ):
            assert server.stdout is not None
            # With a home of its own, the window neither reads nor changes what it remembers.
            settings = {"DISPLAY": f":{server.stdout.readline().strip()}", "HOME": home}
            try:
                with subprocess.Popen(command, env=settings) as window:
                    try:
                        return cost_until_quiet(window)
                    finally:
                        window.kill()
            finally:
                server.terminate()

    return run


def cost_until_quiet(window: subprocess.Popen[bytes]) -> Cost:
    folder = Path("/proc") / str(window.pid)
    start = last_busy = time.perf_counter()
    used = 0.0
    while time.perf_counter() - last_busy < QUIET_SECONDS:
        time.sleep(POLL_SECONDS)
        if window.poll() is not None:
            sys.exit(f"error: the window closed with status {window.returncode}")
        user, system = (folder / "stat").read_text().rpartition(")")[2].split()[11:13]
        now = (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")
        if now > used:
            used, last_busy = now, time.perf_counter()
    kibibytes = (folder / "status").read_text().partition("VmHWM:")[2].split()[0]
    return Cost(last_busy - start, int(kibibytes) / 2**10)
