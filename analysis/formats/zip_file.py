"""Measuring a ZIP archive before it is read, since a small one can unpack into a huge one."""

import copy
import zipfile


def unpacks_within(archive: zipfile.ZipFile, most_bytes: int, most_parts: int) -> bool:
    """Raises BadZipFile if a part is not of the size that it states."""
    parts = archive.infolist()
    if len(parts) > most_parts or sum(each.file_size for each in parts) > most_bytes:
        return False
    for part in parts:
        # Python cannot unpack the other methods a little at a time.
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile("it is packed by a method other than Deflate")
        longer, size = copy.copy(part), 0
        longer.file_size += 1
        with archive.open(longer) as content:
            while chunk := content.read(1 << 20):
                size += len(chunk)
        if size != part.file_size:
            raise zipfile.BadZipFile("a part is not of the size that it states")
    return True
