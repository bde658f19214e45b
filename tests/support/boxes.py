"""Boxes with flat loads, whose energy and cost are arithmetic. A year takes a third of a second."""

from support.buildings import SHELL

YEAR = "RunPeriod, Year, 1, 1, , 12, 31;"
TABLES = "Output:Table:SummaryReports, AllSummary;\nOutputControl:Table:Style, All;"
#: The options of a check under 90.1-2019, whose BPF for these is 0.51.
APPENDIX_G = {"building": "office", "climate": "5A", "standard": "90.1-2019"}


def tariff(name, meter, price, fixed=0, group=""):
    return (
        f"UtilityCost:Tariff, {name}, {meter}, kWh, , , , , , , {fixed}, , , , {group};\n"
        f"UtilityCost:Charge:Simple, {name}E, {name}, totalEnergy, Annual, EnergyCharges, {price};"
    )


POWER = tariff("Power", "ElectricityPurchased:Facility", 0.1)
GAS = tariff("Gas", "NaturalGas:Facility", 0.04)


def box(*extra, lights=2000, name="General", period=YEAR, tariffs=(POWER, GAS), outputs=TABLES):
    """Lights, 500 W of plugs and 1,000 W of gas equipment."""
    loads = (
        f"Lights, L, Room, On, LightingLevel, {lights}, , , 0, 0.5, 0.2, 1, {name};",
        "ElectricEquipment, E, Room, On, EquipmentLevel, 500;",
        "OtherEquipment, G, NaturalGas, Room, On, EquipmentLevel, 1000, , , 0, 0, 1;",
    )
    return "\n".join(
        (SHELL.format(design_day="Yes"), period, *loads, *tariffs, outputs, *extra, "")
    )


def pci(proposed_lights, lights=2000):
    return (0.1 * (proposed_lights + 500) + 40) / (0.1 * (lights + 500) + 40)
