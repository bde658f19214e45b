"""Several reports of one result share their sections, and the hashing of its files."""

import hashlib
import re

from support.paths import BASELINE, PROJECT, PROPOSED

from fuelcycle import check
from fuelcycle.report.sections import shared


def test_each_file_is_hashed_once_and_listed_beside_its_own_hash(tmp_path, monkeypatch):
    hashed = []
    sha256 = shared.sha256
    monkeypatch.setattr(shared, "sha256", lambda file: hashed.append(file) or sha256(file))
    check(PROJECT, report=[tmp_path / "a.xlsx", tmp_path / "a.html"])

    files = [*sorted(BASELINE.glob("*/eplusout.sql")), PROPOSED]
    assert sorted(hashed) == sorted(files)
    listed = re.findall(r"\b[0-9a-f]{64}\b", (tmp_path / "a.html").read_text("utf-8"))
    assert listed == [hashlib.sha256(file.read_bytes()).hexdigest() for file in files]


def test_a_page_is_the_same_after_a_workbook(tmp_path):
    check(PROJECT, report=[tmp_path / "a.xlsx", tmp_path / "a.html"])
    check(PROJECT, report=tmp_path / "alone.html")
    assert (tmp_path / "a.html").read_bytes() == (tmp_path / "alone.html").read_bytes()
