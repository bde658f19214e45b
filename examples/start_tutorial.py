"""Put the tutorial's two models, and the simulate extra's Chicago weather, into ./tutorial."""

import shutil
from pathlib import Path

from simulate import HERE, WEATHER

folder = Path("tutorial")
if folder.exists():
    raise SystemExit("The folder tutorial exists already. Delete it to start again.")
folder.mkdir()
shutil.copyfile(WEATHER, folder / "chicago.epw")
shutil.copyfile(HERE / "baseline.idf", folder / "baseline.idf")
# The first design has a smaller array than the example, and a thermostat that is set too low.
design = (HERE / "proposed.idf").read_text("utf-8").replace(" and 17.2 kW of PV", " and PV")
design = design.replace("17200", "15000").replace("Until: 19:00, 21,", "Until: 19:00, 20,")
(folder / "proposed.idf").write_text(design, "utf-8")
print("The models and the weather are in the folder tutorial.")
