"""The sender's microphone and the receiver's speaker, on a PulseAudio server of their own.

They are the two sides of one null sink, so a single recording has what was said and what was heard on one clock.
"""

import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

import voice
from hosts import Hosts

MICROPHONE, SPEAKER = "microphone", "speaker"
RECEIVERS_MICROPHONE, SENDERS_SPEAKER = "reply_input", "reply_output"  # for the way back, which is not scored
QUIET_MICROPHONE = "quiet_input"  # of a third person, who only listens
SETTLING_SECONDS = 1  # a call's first second is not scored
START_UP_SECONDS = 90  # more than any product needs to connect


def _side(kind: str, name: str, master: str, channel: str) -> str:
    return (f"load-module module-remap-{kind} {kind}_name={name} {kind}_properties=device.description={name} "
            f"master={master} master_channel_map={channel} channels=1 channel_map=mono remix=no")


def _talk(hosts: Hosts, mouth: str, speech: Path) -> None:
    looped = hosts.work / f"{mouth}.wav"
    subprocess.run(["ffmpeg", "-v", "error", "-stream_loop", "-1", "-i", speech, "-t",
                    str(hosts.scenario.seconds + START_UP_SECONDS), "-ar", "48000", "-ac", "1", looped], check=True)
    hosts.start("sender", mouth, "paplay", "--latency-msec=200", f"--device={mouth}", looped)


WAY_BACK = [
    *(f"load-module module-null-sink sink_name={name} sink_properties=device.description={name} rate=48000 channels=1 "
      "norewinds=1" for name in ("reply_mouth", "quiet_room", SENDERS_SPEAKER)),
    _side("source", QUIET_MICROPHONE, "quiet_room.monitor", "mono"),
    _side("source", RECEIVERS_MICROPHONE, "reply_mouth.monitor", "mono")]


class Sound:
    def __init__(self, hosts: Hosts, speech: Path, reply: Path) -> None:
        self.recording, self.seconds = hosts.work / "sound.raw", hosts.scenario.seconds
        # The work folder's path may be too long for a socket's.
        folder = hosts.cleanup.enter_context(tempfile.TemporaryDirectory(prefix="rig-"))
        socket, script = Path(folder) / "pulse", hosts.work / "sound.pa"
        script.write_text("\n".join([
            "load-module module-null-sink sink_name=room rate=48000 channels=2",
            _side("sink", "mouth", "room", "left"),
            _side("source", MICROPHONE, "room.monitor", "left"),
            _side("sink", SPEAKER, "room", "right"),
            *WAY_BACK * hosts.scenario.both_ways,
            f"set-default-source {MICROPHONE}",
            f"set-default-sink {SPEAKER}",
            f"load-module module-native-protocol-unix auth-anonymous=1 socket={socket}\n"]))
        hosts.environment |= {"PULSE_SERVER": f"unix:{socket}", "PULSE_RUNTIME_PATH": folder}
        hosts.start("sender", "pulse", "chrt", "--fifo", 5, "pulseaudio", "-n", f"--file={script}",
                    "--disable-shm=yes", "--use-pid-file=no", "--exit-idle-time=-1")
        hosts.wait_for(str(socket), 10)
        # Until a client asks for less, a null sink works two seconds at a time.
        hosts.start("sender", "recorder", "parec", "--latency-msec=10", "--device=room.monitor", "--format=s16le",
                    "--channels=2", f"--rate={voice.RATE}", self.recording)
        _talk(hosts, "mouth", speech)
        if hosts.scenario.both_ways:
            _talk(hosts, "reply_mouth", reply)

    def figures(self, start: float) -> dict[str, float]:
        """Of the call that began at that wall-clock second. The recorder must still be running."""
        samples = np.fromfile(self.recording, np.int16)
        pairs = samples[:len(samples) & ~1].reshape(-1, 2)
        scored = pairs[-round((time.time() - start - SETTLING_SECONDS) * voice.RATE):][:self.seconds * voice.RATE]
        return voice.figures(said=scored[:, 0], heard=scored[:, 1])
