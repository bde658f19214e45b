"""Install the two measures. It needs only Python 3.11 or later, such as OpenStudio's own.

python measures/install.py FOLDER [--archives]
"""

import argparse
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).absolute().parents[1] / "src"))

from fuelcycle import InputError
from fuelcycle.measures.install import install_measures

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="your My Measures folder")
    parser.add_argument("--archives", action="store_true", help="also write a zip of each")
    given = parser.parse_args()
    try:
        for path in install_measures(given.folder, archives=given.archives):
            print(f"Wrote {path!s}".encode("ascii", "backslashreplace").decode())
    except InputError as error:
        parser.exit(2, f"Error: {error}\n")
