"""Running the command line, and reading what it says."""

import json
import shutil
import sys

from click.testing import CliRunner

from fuelcycle.cli.main import fuelcycle

COMMAND = [sys.executable, "-m", "fuelcycle"]


def find_program(*names):
    return next(filter(None, map(shutil.which, names)), None)


def cli(*arguments):
    return CliRunner().invoke(fuelcycle, [str(a) for a in arguments], catch_exceptions=False)


def cli_json(*arguments):
    result = cli(*arguments, "--json")
    assert result.exit_code in (0, 1, 3), result.output
    return json.loads(result.stdout)


def codes(result):
    return {finding.code for finding in result.findings}
