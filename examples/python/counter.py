#!/usr/bin/env python3
"""Counts to 30 with nothing but a socket:  seglcd run default -- python3 counter.py"""

import os
import socket
import sys

# The bits are the segments a c b dp f e g d.
SHAPES = dict(zip("0123456789 ", bytes.fromhex("ED 60 A7 E3 6A CB CF E0 EF EB 00")))


def main() -> None:
    host, _, port = os.environ.get("SEGLCD_ADDR", "127.0.0.1:8576").rpartition(":")
    link = socket.create_connection((host.strip("[]"), int(port)), timeout=60).makefile("rw")

    def ask(line: str) -> str:
        print(line, file=link, flush=True)
        word, _, rest = link.readline().strip().partition(" ")
        if word != "ok":
            sys.exit(f"{line}: {rest or 'the emulator has gone away'}")
        return rest

    for count in range(31):
        cells = bytes(SHAPES[character] for character in f"{count:8}")
        # Address 0x38, shifted; enable with 1:4 and 1/3 bias; device 0; pointer 0.
        if "N" in ask(f"S 70 C8 E0 00 {cells.hex(' ')} P"):
            sys.exit("a byte was not acknowledged")
        ask("wait 100ms")
    print("The glass shows", ask("text digits"))


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(f"no emulator: {error}")
