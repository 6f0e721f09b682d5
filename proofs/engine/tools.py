"""Call an outside program, and trust nothing that it says with a warning."""

import shutil
import subprocess

from . import Unproved, require


def call(command: list[str], text: str) -> subprocess.CompletedProcess[str]:
    require(shutil.which(command[0]), f"{command[0]} is not installed; Debian has a package of it")
    try:
        done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=300)
    except subprocess.TimeoutExpired:
        raise Unproved(f"{command[0]} took over five minutes") from None
    said = done.stderr + done.stdout
    # Given a false hint, Gappa warns and goes on to prove anything.
    require(not done.returncode and "warning" not in said.lower(), f"{command[0]}: {said[:600]}")
    return done
