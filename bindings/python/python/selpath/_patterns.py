"""Regular expressions on what was selected, with parsel's meaning."""

import re
from html.entities import name2codepoint

_REFERENCE = re.compile(r"&(?:#x(?P<hex>[a-f\d]+)|#(?P<decimal>\d+)|(?P<name>[a-z\d]+))(?P<end>;?)", re.IGNORECASE)
# Without these the result could read as markup.
_KEPT = ("lt", "amp")


def find_all(regex: str | re.Pattern[str], text: str, replace_entities: bool) -> list[str]:
    """Each group of each match, or the whole matches. A group named `extract` is taken alone, from the first."""
    pattern = re.compile(regex)
    if "extract" in pattern.groupindex:
        first = pattern.search(text)
        found = [] if first is None or first["extract"] is None else [first["extract"]]
    else:
        found = [part for match in pattern.findall(text) for part in ([match] if isinstance(match, str) else match)]
    return [_REFERENCE.sub(_character, it) for it in found] if replace_entities else found


def _character(reference: re.Match[str]) -> str:
    name = reference["name"]
    if name and name.lower() in _KEPT:
        return reference[0]
    try:
        if name:
            code = name2codepoint.get(name) or name2codepoint[name.lower()]
        else:
            code = int(reference["hex"], 16) if reference["hex"] else int(reference["decimal"])
        return bytes([code]).decode("cp1252") if 0x80 <= code <= 0x9F else chr(code)
    except (KeyError, ValueError, OverflowError):
        return "" if reference["end"] else reference[0]
