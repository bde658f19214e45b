"""The time zone of a grid file's timestamps, and the shift to the building's standard time."""

from collections.abc import Sequence
from datetime import timedelta
from itertools import pairwise

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...files.dates import Moment
from .sheet import GridChoice
from .stamps import ONE_HOUR, Timestamps, median_step, mentions_utc, zone_in_heading

#: The months in which clocks go forward for daylight saving.
_SPRING_MONTHS = (3, 4)


def shifts_to_standard_time(
    timestamps: Timestamps, choice: GridChoice, file_name: str
) -> tuple[list[timedelta], Finding]:
    """Return what to add to each timestamp to reach the building's standard time.

    The finding tells the user how the file's times were read.
    """
    zones = _zone_of_each_row(timestamps, choice)
    if zones is None:
        return _shifts_from_local_clock(timestamps.moments, file_name)

    if choice.utc_offset is not None:
        building_zone, whose_zone = choice.utc_offset, "as you gave it"
    elif choice.run_utc_offset is not None:
        building_zone, whose_zone = choice.run_utc_offset, "the run's own"
    else:
        raise InputError(
            "The file's times are in UTC or another zone, and the building's zone is not known.",
            "Give its standard time's hours from UTC, as in --utc-offset -6 for Chicago.",
        )

    if not mentions_utc(timestamps.heading) and timestamps.moments[0].zone is None:
        how_read = "are taken as UTC"
    elif all(zone == 0 for zone in zones):
        how_read = "are in UTC"
    else:
        how_read = "state their zone"
    message = (
        f"The times in {file_name} {how_read}, and are shifted to standard time at "
        f"UTC{building_zone:+g}, {whose_zone}."
    )
    shifts = [timedelta(hours=building_zone - zone) for zone in zones]
    return shifts, Finding("time-zone", message)


def _zone_of_each_row(timestamps: Timestamps, choice: GridChoice) -> list[float] | None:
    """Return each row's hours ahead of UTC, or None if that is unknown for any row.

    A timestamp's own zone comes before the heading's. Where neither states one, --utc-offset
    implies that the times are in UTC, unless the heading calls them local.
    """
    default_zone = zone_in_heading(timestamps.heading)
    is_called_local = "local" in timestamps.heading.lower()
    if default_zone is None and choice.utc_offset is not None and not is_called_local:
        default_zone = 0.0
    zones = []
    for moment in timestamps.moments:
        zone = default_zone if moment.zone is None else moment.zone
        if zone is None:
            return None
        zones.append(zone)
    return zones


def _shifts_from_local_clock(
    moments: Sequence[Moment], file_name: str
) -> tuple[list[timedelta], Finding]:
    """Return the shifts that take daylight saving out of local times, and a finding to say so."""
    summer_rows = _daylight_saving_rows(moments)
    shifts = [-ONE_HOUR if row in summer_rows else timedelta(0) for row in range(len(moments))]
    clock = "the run's clock, with daylight saving" if summer_rows else "the run's standard time"
    message = (
        f"{file_name} states no time zone, so its times are taken as {clock}. "
        "If they are UTC, add (UTC) to their heading."
    )
    return shifts, Finding("time-zone-assumed", message)


def _daylight_saving_rows(moments: Sequence[Moment]) -> range:
    """Return the rows between an hour that the clock skips in spring and one that it repeats."""
    steps = [later.when - earlier.when for earlier, later in pairwise(moments)]
    usual_step = median_step(steps)
    rows_after_skip = []
    rows_after_repeat = []
    for row, step in enumerate(steps):
        if step == usual_step + ONE_HOUR and moments[row].when.month in _SPRING_MONTHS:
            rows_after_skip.append(row + 1)
        elif step == usual_step - ONE_HOUR:
            rows_after_repeat.append(row + 1)
    if rows_after_skip and len(rows_after_repeat) == 1:
        return range(rows_after_skip[0], rows_after_repeat[0])
    return range(0)
