"""From the chances at each place to the likeliest texts, summed over every way to spell each."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from heapq import nlargest
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from pivotmark.paper.ink.alphabet import SYMBOLS

KEPT = 12
_NEGLIGIBLE = 0.002

Texts = dict[str, float]


def texts_of(chances: NDArray[np.float32]) -> Texts:
    """A symbol that is seen at two places running is one symbol, unless nothing stands between."""
    paths = {("", 0): 1.0}
    for row in chances:
        seen = [(int(symbol), float(row[symbol])) for symbol in np.flatnonzero(row > _NEGLIGIBLE)]
        longer: defaultdict[tuple[str, int], float] = defaultdict(float)
        for (text, last), so_far in paths.items():
            for symbol, chance in seen:
                added = "" if symbol in (0, last) else SYMBOLS[symbol - 1]
                longer[text + added, symbol] += so_far * chance
        paths = dict(nlargest(2 * KEPT, longer.items(), key=itemgetter(1)))
    return likeliest((text, chance) for (text, _), chance in paths.items())


def joined(parts: Iterable[Mapping[str, float]]) -> Texts:
    """Parts that were read apart, such as a numerator, a stroke and a denominator."""
    texts = {"": 1.0}
    for part in parts:
        texts = likeliest((a + b, p * q) for a, p in texts.items() for b, q in part.items())
    return texts


def likeliest(chances: Iterable[tuple[str, float]]) -> Texts:
    summed: defaultdict[str, float] = defaultdict(float)
    for text, chance in chances:
        summed[text] += chance
    return dict(nlargest(KEPT, summed.items(), key=itemgetter(1)))
