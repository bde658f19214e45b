"""fuelcycle emissions"""

import click

from ..api.emissions import emissions_with_settings, follows_portfolio_manager
from ..domain.quantities import GASES
from ..options.commands import EmissionsSettings
from .flags import flags, json_flag, print_json


@click.command("emissions")
@click.argument("path", required=False, type=click.Path(readable=False))
@flags({name: option for name, option in EmissionsSettings.options.items() if name != "results"})
@json_flag
def command(path: str | None, as_json: bool, **options: object) -> None:
    """Source energy and emissions of one building.

    PATH is a result file, a folder that holds one run, a table of energy use, or a project file.
    """
    inventory, settings = emissions_with_settings(path, options)
    if as_json:
        print_json(inventory.to_dict())
        return
    from ..report.sections.blocks import UNITS
    from ..report.sections.inventory import inventory_headline, inventory_sections
    from .terminal import show

    green = settings.has("green_power", "onsite_recs") or inventory.scopes["biomass"]
    wanted = {
        "totals": True,
        "pollutants": settings.pollutants or set(inventory.pollutants) - set(GASES),
        "pollutant-uses": settings.pollutants,
        "scopes": green or follows_portfolio_manager(settings),
        **dict.fromkeys(("savings", "lifetime", "hourly"), True),
        "findings": inventory.findings,
    }
    units = UNITS[(settings.units or "si")]
    sections = {section.key: section for section in inventory_sections(inventory, units)}
    show(
        inventory_headline(inventory, units),
        [sections[key] for key, shown in wanted.items() if shown],
    )
