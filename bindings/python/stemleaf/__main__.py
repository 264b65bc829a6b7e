"""`python -m stemleaf` runs the command that was installed with this package."""

import os
import subprocess
import sys
from importlib import metadata


def main() -> int:
    # The package's own list of files finds it where the folder of scripts is not in PATH.
    files = metadata.files("stemleaf") or []
    programs = [file for file in files if file.name in ("stemleaf", "stemleaf.exe")]
    if not programs or not os.path.isfile(program := str(programs[0].locate())):
        print("error: the command is missing; install stemleaf again", file=sys.stderr)
        return 2
    command = [program, *sys.argv[1:]]
    if os.name == "posix":
        os.execv(program, command)
    # On Windows, `execv` would return to the shell before the command has ended.
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
