"""Plays a capture of each format, and one ten times as long: captures.py BUILD_FOLDER"""

import os
import pathlib
import re
import subprocess
import sys
import tempfile
import time

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "e2e"))

import analysers  # noqa: E402

FRAME = "70 E0 00" + " A7" * 20


def measure(program, panel, capture):
    """Seconds of CPU time, and the most memory in kB that the process was seen to have."""
    process = subprocess.Popen([program, "play", panel, capture], stderr=subprocess.DEVNULL)
    status_file = pathlib.Path(f"/proc/{process.pid}/status")
    peak_kb = 0
    # The peak that wait4() gives includes this interpreter's, from before the exec.
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        peak_kb = max([peak_kb, *map(int, re.findall(r"VmHWM:\s*(\d+)", status_file.read_text()))])
        time.sleep(0.002)
    process.returncode = ended[1]
    assert process.returncode == 0
    return ended[2].ru_utime + ended[2].ru_stime, peak_kb


def main():
    program = pathlib.Path(sys.argv[1], "seglcd")
    print(f"{'format':14} {'transfers':>9} {'MB':>5} {'CPU s':>6} {'peak MB':>8}")
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        panel = analysers.digits_panel(folder)
        for export in analysers.FORMATS:
            short = 600 if export not in analysers.DECODED else 8000
            results = []
            for count in (short, 10 * short):
                frames = (analysers.transfer(3000 * i, FRAME) for i in range(count))
                capture = analysers.save(folder, export(frames))
                seconds, peak_kb = min(measure(program, panel, capture) for _ in range(3))
                results.append((seconds, peak_kb))
                print(f"{export.__name__:14} {count:9} {capture.stat().st_size / 1e6:5.0f} "
                      f"{seconds:6.2f} {peak_kb / 1000:8.1f}", end="\n" if count == short else "")
            time_ratio, memory_ratio = (long / short for short, long in zip(*results))
            print(f"   {time_ratio:.1f} x the time, {memory_ratio:.2f} x the memory", flush=True)


if __name__ == "__main__":
    main()
