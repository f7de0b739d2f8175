"""Reads and writes JSON files, however an editor encoded them."""

import json
import re
from collections import Counter
from typing import Any

from analysis.errors import InvalidInputError
from analysis.formats.text_file import decode
from analysis.numerals import printable

MOST_BYTES, MOST_DEPTH = 1_000_000, 32
# JSON can spell these, but no database or page can hold them.
_UNUSABLE = re.compile("[\0\ud800-\udfff]")


class _Repeated(dict[str, Any]):
    """An object in which a key stands twice, which JSON readers otherwise drop in silence."""

    key: str


def refuse_oversized(size: int, most: int = MOST_BYTES) -> None:
    if size > most:
        raise InvalidInputError.at("", f"The file is larger than the limit of {most:,} bytes.")


def read_json(content: bytes, most: int = MOST_BYTES) -> Any:
    refuse_oversized(len(content), most)
    text = decode(content)
    if not text.strip():
        raise InvalidInputError.at("", "The file is empty.")
    try:
        data = json.loads(text, object_pairs_hook=_object)
        _inspect(data)
    except json.JSONDecodeError as error:
        raise InvalidInputError.at(
            "",
            f"The file is not valid JSON: {error.msg}, line {error.lineno}, column {error.colno}.",
        ) from None
    except RecursionError:
        raise _too_deep() from None
    except InvalidInputError:
        raise
    except ValueError:
        raise InvalidInputError.at("", "The file holds a number with too many digits.") from None
    return data


def write_json(data: object) -> bytes:
    return (json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False) + "\n").encode()


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) == len(pairs):
        return result
    repeated = _Repeated(result)
    repeated.key = Counter(key for key, _ in pairs).most_common(1)[0][0]
    return repeated


def _inspect(data: Any, path: tuple[str, ...] = ()) -> None:
    if isinstance(data, str) and _UNUSABLE.search(data):
        place = printable(".".join(path), 200)
        raise InvalidInputError.at(place, f"“{place}” holds a null or half a character.")
    if not isinstance(data, dict | list):
        return
    if len(path) >= MOST_DEPTH:
        raise _too_deep()
    if isinstance(data, _Repeated):
        place = printable(".".join((*path, data.key)), 200)
        raise InvalidInputError.at(place, f"The key “{place}” is given twice. Keep one.")
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        for part in (key, value):
            if isinstance(part, str | dict | list):
                _inspect(part, (*path, str(key)))


def _too_deep() -> InvalidInputError:
    return InvalidInputError.at("", f"The file is nested too deeply. The limit is {MOST_DEPTH}.")
