"""The receiver's screen: an X server with no display, whose frame buffer is a file that can be watched."""

import struct
import subprocess
import threading
import time

import numpy as np

import picture
from hosts import Hosts
from score import Event

LOOK_SECONDS = 0.003
WATCHED_ROW = 3  # it crosses the frame's number, above anything that a product lays over the picture
GREEN, PIXEL_BYTES, COLOUR_ENTRY_BYTES = 1, 4, 12


class Screen:
    """It is of the picture's size, and a product must fill it for the numbers to be read."""

    def __init__(self, hosts: Hosts) -> None:
        self.hosts = hosts
        self.shown: list[Event] = []
        # With no socket file, the server can be reached only from its own namespace.
        hosts.start("receiver", "screen", "Xvfb", ":1", "-nolock", "-nolisten", "unix", "-nolisten", "tcp", "-noreset",
                    "-nocursor", "-fbdir", hosts.work, "-screen", 0, f"{picture.WIDTH}x{picture.HEIGHT}x24")
        self.file = hosts.wait_for("Xvfb_screen0", 10)
        hosts.environment["DISPLAY"] = ":1"
        hosts.wait_until("X server", 10, lambda: hosts.succeeds("receiver", "xdotool", "getdisplaygeometry"))
        threading.Thread(target=self._watch, daemon=True).start()

    def fill_with(self, title: str) -> None:
        """Does what a window manager would."""
        self.hosts.run("receiver", "xdotool", "search", "--sync", "--onlyvisible", "--name", title, "windowmove", 0, 0,
                       "windowsize", picture.WIDTH, picture.HEIGHT, "windowfocus")

    def press(self, key: str) -> None:
        self.hosts.run("receiver", "xdotool", "key", "--delay", 0, key)

    def photograph(self) -> None:
        subprocess.run(["ffmpeg", "-v", "error", "-f", "xwd_pipe", "-i", self.file, self.hosts.work / "screen.png"],
                       check=True)

    def _watch(self) -> None:
        dump = np.memmap(self.file, np.uint8, "r")
        header_bytes, stride, colours = struct.unpack_from(">I44xI24xI", dump[:80].tobytes())  # of the XWD format
        start = header_bytes + colours * COLOUR_ENTRY_BYTES + WATCHED_ROW * stride + GREEN
        row, last = dump[start:start + picture.WIDTH * PIXEL_BYTES:PIXEL_BYTES], -1
        while self.hosts.processes["screen"].returncode is None:
            if (number := picture.number_in_row(row)) not in (-1, last):
                self.shown.append((time.time(), last := number))
            time.sleep(LOOK_SECONDS)
