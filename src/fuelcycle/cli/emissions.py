"""The command `fuelcycle emissions`."""

import click

from ..api.emissions import emissions_with_settings, follows_portfolio_manager
from ..domain.quantities import GASES
from ..inventory.inventory import Inventory
from ..options.commands import EmissionsSettings
from .flags import flags, json_flag, print_json

#: The option `results` has no flag, since the argument PATH gives it.
_FLAG_OPTIONS = {
    name: option for name, option in EmissionsSettings.options.items() if name != "results"
}


@click.command("emissions")
@click.argument("path", required=False, type=click.Path(readable=False))
@flags(_FLAG_OPTIONS)
@json_flag
def command(path: str | None, as_json: bool, **options: object) -> None:
    """Source energy and emissions of one building.

    PATH is a result file, a folder that holds one run, a table of energy use, or a project file.
    """
    inventory, settings = emissions_with_settings(path, options)
    if as_json:
        print_json(inventory.to_dict())
    else:
        _print_inventory(inventory, settings)


def _print_inventory(inventory: Inventory, settings: EmissionsSettings) -> None:
    """Print the inventory's headline, and those of its sections that the terminal shows."""
    from ..report.sections.blocks import UNITS, Section, Text
    from ..report.sections.inventory import inventory_facts, inventory_headline, inventory_sections
    from .terminal import print_sections

    units = UNITS[settings.units or "si"]
    sections_by_key = {section.key: section for section in inventory_sections(inventory, units)}
    sections = [sections_by_key[key] for key in _section_keys_to_print(inventory, settings)]
    facts = [Text(f"{name}: {text}") for name, text in inventory_facts(inventory).items()]
    print_sections(inventory_headline(inventory, units), [Section("facts", "", facts), *sections])


def _section_keys_to_print(inventory: Inventory, settings: EmissionsSettings) -> list[str]:
    """Return, in order, the keys of the sections that were asked for or have something to add."""
    keys = ["totals"]
    has_other_pollutants = bool(set(inventory.pollutants) - set(GASES))
    if settings.pollutants or has_other_pollutants:
        keys.append("pollutants")
    if settings.pollutants:
        keys.append("pollutant-uses")
    if (
        settings.has("green_power", "onsite_recs")
        or inventory.scopes["biomass"]
        or follows_portfolio_manager(settings)
    ):
        keys.append("scopes")
    # These are empty, and so print nothing, unless their options were given.
    keys += ["savings", "lifetime", "hourly"]
    if inventory.findings:
        keys.append("findings")
    return keys
