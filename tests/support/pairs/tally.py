"""What a search found, and how it is printed."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field


@dataclass
class Tally:
    pairs: int = 0
    checks: int = 0
    verdicts: int = 0
    bills_confirmed: int = 0
    traits: Counter = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)
    #: By known limit, the seed of each wrong result that falls under it.
    limits: defaultdict = field(default_factory=lambda: defaultdict(list))
    #: The indexes of sound pairs, by group, by whether a folder was read, and by whether they
    #: were held back.
    sound: Counter = field(default_factory=Counter)
    #: By group and code, how often a finding held one back, and a line for each that was.
    causes: Counter = field(default_factory=Counter)
    held_back: list[str] = field(default_factory=list)

    @classmethod
    def of_pair(cls, answers: dict) -> "Tally":
        """Return the tally of a pair that is yet to be read."""
        traits = Counter(answers["traits"])
        for index in answers["questions"][0]["truth"].values():
            if abs(index["value"] - index["target"]) < 0.02 * abs(index["target"]):
                traits["within 2% of a target"] = 1
        return cls(pairs=1, bills_confirmed=answers["bills_confirmed"], traits=traits)

    def count_sound(self, group: str, index: dict, from_folder: bool, where: str) -> None:
        """Count one index of a sound pair, as judged or as held back."""
        held = index["passes"] is None
        self.sound[group, from_folder, held] += 1
        if held:
            self.causes.update((group, code) for code in index["blocked_by"])
            self.held_back.append(f"held back ({group}) by {index['blocked_by']}: {where}")

    def add(self, other: "Tally") -> None:
        """Add another tally to this one."""
        for name in vars(self).keys() - {"limits"}:
            setattr(self, name, getattr(self, name) + getattr(other, name))
        for limit, seeds in other.limits.items():
            self.limits[limit] += seeds

    def summary(self) -> list[str]:
        """Return the lines that end a search."""
        lines = ["Pairs by what they hold:"]
        lines += [f"  {count:4} {trait}" for trait, count in sorted(self.traits.items())]
        lines += ["Indexes of sound pairs that were held back:"]
        for group in sorted({group for group, _, _ in self.sound}):
            causes = [f"{code} {n}" for (own, code), n in self.causes.most_common() if own == group]
            shares = self._share(group, (True, False)), self._share(group, (True,))
            lines += [f"  {group}: {shares[0]}; from folders {shares[1]}. {', '.join(causes)}"]
        lines += ["Wrong results under a known limit:"]
        for limit, seeds in self.limits.items():
            lines += [f"  {limit}: {len(seeds)}, in seeds {sorted(set(seeds))}"]
        return [
            *lines,
            f"EnergyPlus's own bills confirmed {self.bills_confirmed:,} of the oracle's.",
            f"{self.pairs} pairs, {self.checks:,} checks, {self.verdicts:,} verdicts of an index, "
            f"and {len(self.faults):,} faults.",
        ]

    def _share(self, group: str, from_folder: tuple[bool, ...]) -> str:
        """Return how many of a group's indexes were held back, as text."""
        held = sum(self.sound[group, kind, True] for kind in from_folder)
        total = held + sum(self.sound[group, kind, False] for kind in from_folder)
        return f"{held:,} of {total:,} ({held / total:.1%})" if total else "none read"
