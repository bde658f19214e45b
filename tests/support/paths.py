"""Where the project, its example and the shared files are."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
RUNS = SHARED / "corpus" / "runs"
EXAMPLES = ROOT / "examples"
PROJECT = EXAMPLES / "office.toml"
BASELINE = EXAMPLES / "results" / "baseline"
PROPOSED = EXAMPLES / "results" / "proposed" / "eplusout.sql"
