"""Bibliographic facts from the BibTeX file that CoolProp installs."""

import re
import unicodedata
from functools import cache
from pathlib import Path

import CoolProp

ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "~": "\u0303", "^": "\u0302", "v": "\u030c", "c": "\u0327"}


def _plain(text: str) -> str:
    text = re.sub(r"\\([\"'`~^]|[vc](?=[ {]))\s*\{?\\?(\w)\}?", lambda match: match[2] + ACCENTS[match[1]], text)
    text = re.sub(r"\\ss\b\s*", "ß", text).replace("\\o", "ø").replace("\\&", "&")
    text = re.sub(r"\\[a-zA-Z]+|[{}$\\]", "", text).replace("--", "-").replace("~", " ")
    return unicodedata.normalize("NFC", " ".join(text.split()))


@cache
def _entries() -> dict[str, dict[str, str]]:
    text = (Path(CoolProp.__file__).parent / "CoolPropBibTeXLibrary.bib").read_text("utf-8")
    entries = {}
    for key, body in re.findall(r"^@\w+\{([^,\s]+)\s*,(.*?)(?=^@|\Z)", text, re.M | re.S):
        fields = re.findall(r"^\s*(\w+)\s*=\s*(.*?)(?=^\s*\w+\s*=|\Z)", body, re.M | re.S)
        entries[key] = {name.lower(): _plain(value).strip('", ') for name, value in fields}
    return entries


def _surname(author: str) -> str:
    return author.partition(",")[0] if "," in author else author.split()[-1]


def cite(keys: str) -> str:
    """Short references for comma-separated BibTeX keys."""
    references = []
    for key in (key.strip() for key in keys.split(",")):
        entry = _entries().get(key)
        if entry is None:
            references.append(f"{key} (as named by CoolProp)")
            continue
        names = [_surname(author) for author in entry.get("author", "").split(" and ") if author]
        authors = " and ".join(names) if len(names) < 3 else f"{names[0]} et al."
        source = f"{entry['journal']} {entry.get('volume', '')}" if "journal" in entry else entry.get("title", key)
        text = f"{authors}, {source.strip()} ({entry.get('year', 'undated')}) {entry.get('pages', '')}".strip(", ")
        references.append(text + (f", doi:{entry['doi']}" if entry.get("doi") else ""))
    return "; ".join(references)
