"""Spells a pronunciation of CMUdict as someone might who has only heard the word."""

import random

# Each phoneme's plain spellings. The first is twice as likely as any other.
SPELLINGS = {
    "AA": "o a", "AE": "a", "AH": "u a e i", "AO": "o aw or", "AW": "ow ou", "AY": "i y ie",
    "EH": "e", "ER": "er ur ir", "EY": "a ay ai", "IH": "i e", "IY": "e ee y i", "OW": "o oa ow",
    "OY": "oy oi", "UH": "u oo", "UW": "oo u", "CH": "ch", "DH": "th", "HH": "h", "JH": "j g",
    "K": "k c", "NG": "ng", "SH": "sh", "TH": "th", "Z": "z s", "ZH": "sh s j",
}  # fmt: skip


def spell(phonemes: list[str], rng: random.Random) -> str:
    letters = []
    for phoneme in (phoneme.rstrip("012") for phoneme in phonemes):
        choices = SPELLINGS.get(phoneme, phoneme.lower()).split()
        letters.append(rng.choice([choices[0], *choices]))
    # `NG` before a stop is written `n`, as in `finger` and `bank`.
    return (
        "".join(letters).replace("ngg", "ng").replace("ngk", "nk").replace("ngc", "nc")
    )
