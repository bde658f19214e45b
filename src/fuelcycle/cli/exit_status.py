"""The statuses with which the commands exit."""

from typing import Final

BAD_INPUT: Final = 2
#: This is EX_SOFTWARE of sysexits.h. Python's own status, 1, would read as a failed check.
INTERNAL_FAULT: Final = 70
#: Shells give 128 and the signal's number, which is 2 for Ctrl-C.
INTERRUPTED: Final = 130
#: The exit status for each verdict or status of a row, gravest first. A batch takes its gravest.
EXIT_STATUS: Final = {"error": BAD_INPUT, "fail": 1, "incomplete": 3, "pass": 0, "done": 0}
