"""Following a page of the manual, block by block, as its reader would."""

import re
import shlex
import subprocess
import sys

from support.inputs import write

_BLOCK = re.compile(r"(?:<!-- (\S+) -->\n)?```(\w+)\n(.*?)```\n(?=(\n```text)?)", re.DOTALL)


def blocks(page):
    """Each block's file name, its kind and its text, and whether its output follows it."""
    return _BLOCK.findall(page.read_text("utf-8"))


def shows(printed, shown):
    """Whether the output starts as the manual has it. A line of three dots leaves some out."""
    pattern = ".*".join(map(re.escape, shown.split("...\n")))
    return re.match(pattern, printed.replace("\\", "/"), re.DOTALL) is not None


def _edit(path, diff):
    old, new = (re.findall(rf"(?m)^[{sign}](.*)", diff) for sign in "-+")
    text = path.read_text("utf-8")
    for before, after in zip(old, new, strict=True):
        assert text.count(before) == 1, before
        text = text.replace(before, after)
    write(path, text)


def follow(page, folder, fuelcycle):
    """`fuelcycle` runs that command in `folder`, and gives its status, output and errors."""
    printed = None
    for name, kind, text, has_output in blocks(page):
        if kind == "diff":
            _edit(folder / name, text)
        elif name:
            write(folder / name, text)
        elif kind == "python":
            exec(compile(text, page.name, "exec"), {})
        elif kind == "text" and printed is not None:
            assert shows(printed, text), printed
        for line in text.splitlines() if kind == "sh" else ():
            command, _, status = line.partition("  # exits ")
            program, *arguments = shlex.split(command)
            if program == "python":
                subprocess.run([sys.executable, *arguments], cwd=folder, check=True)
                continue
            found, printed, errors = fuelcycle(*arguments)
            assert (program, found) == ("fuelcycle", int(status or 0)), printed + errors
        printed = printed if has_output else None
