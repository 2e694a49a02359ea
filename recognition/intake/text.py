"""Makes the text that files hold safe to store and to search."""

import re
import unicodedata

# Control characters, soft hyphens, zero-width marks, and what UTF-8 or XML cannot hold.
_UNPRINTED = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u2060\ud800-\udfff\ufeff\ufffe\uffff]"
)
_SYMBOL_FONT = re.compile("[\uf000-\uf0ff]")


def clean(text: str) -> str:
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore")  # joins surrogate pairs
    text = _SYMBOL_FONT.sub(_symbol, _UNPRINTED.sub("", text)).replace("\u2011", "-")
    return unicodedata.normalize("NFC", text)


def _symbol(match: re.Match[str]) -> str:
    """The Symbol font shares digits and punctuation with ASCII. The rest, in documents, are mostly bullets."""
    character = chr(ord(match[0]) - 0xF000)
    return character if character in " !#%&()+,-./0123456789:;<=>?[]_°±" else "•"
