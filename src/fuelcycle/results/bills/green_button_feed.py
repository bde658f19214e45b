"""The entries of a Green Button file, an Atom feed in NAESB's ESPI format."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Final, NamedTuple

from ...domain.errors import InputError, import_optional
from ...files.disk import MAX_TABLE_BYTES, decode, open_read_only, read_bytes, wide_encoding

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

#: Ten years of 15-minute readings are 350,640 for each meter and direction.
MAX_READINGS: Final = 2_000_000
_HEAD_BYTES = 65_536
#: The resources whose fields are read. Others, such as summaries, repeat the readings.
_RESOURCES = ("UsagePoint", "MeterReading", "ReadingType", "LocalTimeParameters", "IntervalBlock")
#: The times that are believed, in seconds from 1970: up to the year 2200.
_LATEST_TIME = 230 * 365 * 86_400


class Reading(NamedTuple):
    """One IntervalReading, in the feed's own terms."""

    #: In seconds from 1970, in UTC.
    start: int
    #: In seconds, or None if the reading leaves it to its ReadingType.
    duration: int | None
    value: float | None
    #: In hundred-thousandths of the currency.
    cost: float | None


@dataclass
class Entry:
    """One resource, with the links that tie it to the others."""

    kind: str = ""
    title: str = ""
    #: Its own address, and those of its parent and of the resources that it refers to.
    address: str = ""
    links: list[str] = field(default_factory=list)
    #: The text of each of its simple elements, by name.
    fields: dict[str, str] = field(default_factory=dict)
    readings: list[Reading] = field(default_factory=list)


def is_green_button(path: Path) -> bool:
    """Return whether a file is XML with the namespace or the elements of Green Button."""
    with open_read_only(path, MAX_TABLE_BYTES) as stream:
        head = decode(stream.read(_HEAD_BYTES)).lstrip()
    has_espi = re.search(r"naesb\.org/espi|IntervalBlock|UsagePoint", head) is not None
    return head.startswith("<") and has_espi


def read_entries(path: Path) -> list[Entry]:
    """Return the entries of a feed that bear on its readings."""
    etree = import_optional("lxml.etree", "Reading Green Button XML")
    data = read_bytes(path, MAX_TABLE_BYTES)
    if wide_encoding(data) or not data.isascii():
        data = decode(data).encode()
    if b"<!DOCTYPE" in data:
        raise InputError(
            "The XML has a DOCTYPE, which Green Button does not.", "Download it again.", path
        )
    events = etree.iterparse(
        io.BytesIO(data.lstrip()),
        tag=("{*}IntervalReading", "{*}entry"),
        encoding="utf-8",
        remove_comments=True,
        remove_pis=True,
        resolve_entities=False,
        no_network=True,
    )
    try:
        return list(_entries(element for _, element in events))
    except etree.XMLSyntaxError as error:
        raise InputError(
            f"The XML is cut off or damaged ({error.msg}).", "Download it again.", path
        ) from error


def _entries(elements: Iterator["Element"]) -> Iterator[Entry]:
    """Yield each entry, out of the readings and the entries in the order in which they end."""
    readings: list[Reading] = []
    count = 0
    for element in elements:
        if _name(element) == "entry":
            entry = _entry(element, readings)
            readings = []
            if entry.kind:
                yield entry
        else:
            count += 1
            if count > MAX_READINGS:
                raise InputError(
                    f"The file has more than the limit of {MAX_READINGS:,} readings.",
                    "Download fewer years, or longer intervals.",
                )
            readings.append(_reading(element))
        element.clear()
    if readings:
        raise InputError(
            "The readings are outside any entry of a feed, so their unit is not known.",
            "Download the whole Green Button file, or the same data as CSV.",
        )


def _name(element: "Element") -> str:
    """Return an element's name without its namespace."""
    return element.tag.rpartition("}")[2]


def _entry(element: "Element", readings: list[Reading]) -> Entry:
    """Return an entry's resource and links. Its kind is empty if it is none that is read."""
    entry = Entry(title=element.findtext("{*}title", "").strip(), readings=readings)
    for link in element.iterfind("{*}link"):
        address = link.get("href", "").rstrip("/")
        if link.get("rel") == "self":
            entry.address = address
        else:
            entry.links.append(address)
    if readings:
        entry.kind = "IntervalBlock"
        return entry
    for resource in element.iterfind("{*}content/*"):
        if _name(resource) in _RESOURCES:
            entry.kind = _name(resource)
            entry.fields = {_name(child): (child.text or "").strip() for child in resource}
            entry.fields["service"] = resource.findtext("{*}ServiceCategory/{*}kind", "").strip()
    return entry


def _reading(element: "Element") -> Reading:
    """Return one reading, or raise an error if it has no time, or a text in place of a number."""
    texts = {_name(child): child.text for child in element.iter()}
    start = parse_field(texts.get("start"), "start")
    duration = parse_field(texts.get("duration"), "duration")
    if start is None or not 0 <= start <= start + (duration or 0) < _LATEST_TIME:
        raise InputError(
            "A reading has no start, or no believable period.",
            "Download the data again, or as CSV.",
            line=getattr(element, "sourceline", None),
        )
    return Reading(
        start=round(start),
        duration=round(duration) if duration else None,
        value=parse_field(texts.get("value"), "value"),
        cost=parse_field(texts.get("cost"), "cost"),
    )


def parse_field(text: str | None, name: str) -> float | None:
    """Return the number in an element's text, or None if it is absent or empty."""
    if text is None or not text.strip():
        return None
    if not re.fullmatch(r"\s*[-+]?[0-9]{1,20}(\.[0-9]*)?\s*", text):
        raise InputError(f"A <{name}> holds {text!r}, which is no number.", "Download it again.")
    return float(text)
