"""What each figure is called, how it is read, and its target."""

from dataclasses import dataclass
from enum import Enum, auto

from xvabench.figures import Figure


class Reading(Enum):
    SPEED_UP = auto()
    """The other number over ours. The target is a floor."""
    SHARE = auto()
    """Ours over the other number. The target is a ceiling."""
    ABSOLUTE = auto()
    """Our number alone. The target is a ceiling."""


@dataclass(frozen=True)
class Row:
    title: str
    against: str
    reading: Reading
    target: float | None = None
    unit: str = "s"

    def score(self, figure: Figure) -> float:
        if self.reading is Reading.SPEED_UP:
            return figure.other / figure.ours
        return figure.ours / figure.other if self.reading is Reading.SHARE else figure.ours

    def shortfall(self, figure: Figure) -> float:
        """The factor by which the target is missed: 1 or less if it is met, or if there is none."""
        if self.target is None:
            return 0
        return (
            self.target / self.score(figure) if self.reading is Reading.SPEED_UP else self.score(figure) / self.target
        )


RELEASE = {
    "global": Row("Global book", "0.1.0", Reading.SPEED_UP, 4),
    "global-avx2": Row("Global book, with AVX2 alone", "0.1.0", Reading.SPEED_UP, 4),
    "bank-release": Row("Bank book", "0.1.0", Reading.SPEED_UP, 1.3),
    "g2-release": Row("10,000 swaps under G2++", "0.1.0", Reading.SPEED_UP, 3),
    "lmm-release": Row("10,000 swaps under the LMM", "0.1.0", Reading.SPEED_UP, 3),
}
PEERS = {
    "w1": Row("W1, 100 swaps", "finmath", Reading.SPEED_UP),
    "w1-formula": Row("W1, with our own bond formula in finmath", "finmath", Reading.SPEED_UP, 30),
    "w1-off-grid": Row("W1 off the grid", "finmath", Reading.SPEED_UP, 25),
    "w2": Row("W2, a Bermudan at no larger error", "finmath", Reading.SPEED_UP, 20),
    "w3": Row("W3, LMM by log-Euler", "finmath", Reading.SPEED_UP, 10),
    "w3-corrector": Row("W3, ours with the corrector", "finmath", Reading.SPEED_UP),
    "w3-engine": Row("W3, ours as a job runs it", "finmath", Reading.SPEED_UP, 8),
    "ore": Row("1,000 swaps, whole process", "ORE AMC", Reading.SPEED_UP, 40),
    "ore-currencies": Row("1,000 trades in three currencies, with CSAs", "ORE AMC", Reading.SPEED_UP),
    "ore-classic": Row("100 swaps on few paths, whole process", "ORE classic", Reading.SPEED_UP),
}
OWN = {
    "global-sensitivities": Row("Global book's sensitivities, CPU time", "a plain run", Reading.SHARE, 5),
    "global-small-sensitivities": Row("The same on 1,000 trades", "a plain run", Reading.SHARE, 5),
    "global-adjustments": Row(
        "Global book with initial margin, wrong-way risk and KVA", "a plain run", Reading.SHARE, 2
    ),
    "one-set": Row("One netting set of 2,000 mixed trades on two threads", "one thread", Reading.SPEED_UP, 1.7),
    "sampling": Row("Standard error of W1's CVA, by Sobol", "pseudo-random", Reading.SHARE, 0.2, "EUR"),
    "threads": Row("Bank book on two threads", "one thread", Reading.SPEED_UP, 1.8),
    "grid": Row("Global book on a local grid", "embedded", Reading.SHARE, 1.15),
    "slots": Row("Idle share of 1,000 simulated slots, under one global book", "", Reading.ABSOLUTE, 10, "%"),
    "trades": Row("Ten times the trades", "a tenth of the bank book", Reading.SHARE, 10),
    "paths": Row("Ten times the paths", "a tenth of the bank book", Reading.SHARE, 10),
    "trades-memory": Row("Peak live heap, ten times the trades", "a tenth of the bank book", Reading.SHARE, None, "MB"),
    "paths-memory": Row("Peak live heap, ten times the paths", "a tenth of the bank book", Reading.SHARE, 1.25, "MB"),
    "many-paths-memory": Row("Peak live heap, W1 on a million paths", "100,000 paths", Reading.SHARE, 1.25, "MB"),
    "what-if": Row("One-swap what-if in the global book, on that grid", "", Reading.ABSOLUTE, 0.2),
    "bank-process": Row("Bank book, whole process, 2 GB heap", "", Reading.ABSOLUTE, 10),
    "example-process": Row("`examples/swap-book`, whole process", "", Reading.ABSOLUTE, 2),
}
PEAK = "kernel-fma"
KERNELS = {
    f"kernel-{name}": Row(title, "", Reading.ABSOLUTE, target, "ns")
    for name, title, target in (
        ("addScaled", "`a x + y`", None),
        ("exp", "Exponential", None),
        ("log", "Logarithm", None),
        ("uniforms", "Pseudo-random uniform", None),
        ("normalQuantile", "Normal quantile", None),
        ("normalCdf", "Normal distribution function", None),
        ("addChebyshev", "Chebyshev series of 16 terms", None),
        ("lmmEuler", "LMM step of one live forward, three factors", 2.5),
        ("lmmCorrector", "The same with the corrector", 5),
    )
}
