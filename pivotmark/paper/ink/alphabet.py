"""Characters that look alike by hand, and are therefore read as one."""

import unicodedata

UNKNOWN = "?"
_ALIKE = {
    "0": "oODQ。〇口οΟσ°оО",
    "1": "lIi|!丨()[]{}\\",
    "2": "zZ乙",
    "3": "зЗƷʒ",
    "5": "sS$",
    "6": "bG",
    "7": "了フ",
    "8": "B&",
    "9": "gq",
    "-": "一—–−‐_~ー",
    "+": "十",
    ".": ",·、",
    "/": "丿ノ⁄",
    "x": "×✗χхХ",
    "<": "≤⩽く〈‹",
    ">": "≥⩾〉›",
    "=": "二",
    "u": "μµ",
    "λ": "入",
}
_POOL = {alike: symbol for symbol, alikes in _ALIKE.items() for alike in alikes}
_DRAWN = {"<=": "<", ">=": ">", "_": "", "lambda": "λ", "mu": "μ"}
_SILENT = " '\"`’‘“”"
SYMBOLS = "0123456789-+./=<>*acdefhjkmnprtuvwxyλ" + UNKNOWN


def pooled(text: str) -> str:
    """The text as it would be read.

    >>> [pooled(text) for text in ("s1", "−3/2", "x_2", "2M + 1", "<=")]
    ['51', '-3/2', 'x2', '2m+1', '<']
    """
    for typed, drawn in _DRAWN.items():
        text = text.replace(typed, drawn)
    return "".join(map(symbol_for, text))


def symbol_for(character: str) -> str:
    """Nothing, for a space or a stray quotation mark."""
    if character in _POOL:
        return _POOL[character]
    plain = unicodedata.normalize("NFKC", character)
    if plain in _SILENT:
        return ""
    symbol = _POOL.get(plain, plain.lower())
    return symbol if len(symbol) == 1 and symbol in SYMBOLS else UNKNOWN
