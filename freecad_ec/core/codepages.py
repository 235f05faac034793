"""Text that older Windows programs save, in the Western or the Central European code page.

Such a file does not say which it is, and one byte is è in the first and č in the second. The spelling mostly tells.
"""

from __future__ import annotations

import re

WESTERN, CENTRAL = "cp1252", "cp1250"
_NOT_A_WORD = [
    r"[^\W\d_][¡¢£¤¥¦¨©ª«¬¯±¶¸¹º»¼½¾¿÷‚ƒ†‡ˆ‰•˜]+[^\W\d_]|[a-z][¹¼½¾¿¥£]|[¹¼½¾¥£][a-z]",  # a sign among letters
    r"(?<!m)[²³]|[²³]\w|[˛˝˘ˇ]",  # a power that is not of a length, or an accent without its letter
    r"[^\0-\x7f]{5}|(?<![a-z\d])[^\W\d_a-z]{3,}(?![a-z])",  # nothing but accents, which is how other scripts look
]
# A letter where no language of that code page would have it.
_MISSPELT = {
    WESTERN: [
        r"è(?![bcdfglmnpqrstvz][hlru]?e|s\b|\b)|[aeijlru]è\b|[aejo]è\w|\bè\w",
        r"[æø](?:[aáíouý]|e(?![nr]\b))|[aeio][æø]|[ìòù]\w|eò|[ijkz]ê|[êû]\b",
        r"ñ(?![aeiouáéíóú])|ã(?![eos]|\b)|õ(?!e)|œ(?![iu])|[ðþÿ]|[šž].*[èòøìùæ]|[èòøìùæ].*[šž]",
    ],
    CENTRAL: [r"[ŕĺ]|ń[aeiouy]"],
}


def likely_code_page(words: bytes) -> str | None:
    """None if the words make sense in neither, as Cyrillic or Greek ones do not."""
    for code_page, patterns in _MISSPELT.items():
        odd = re.compile("|".join(["\ufffd", *_NOT_A_WORD, *patterns]))
        if not any(odd.search(word[:100]) for word in words.decode(code_page, "replace").lower().split()):
            return code_page
    return None
