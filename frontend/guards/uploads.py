"""Receiving a file that is too large to keep in memory."""

from contextlib import suppress

from django.core.files.uploadhandler import TemporaryFileUploadHandler


class TemporaryUpload(TemporaryFileUploadHandler):
    """Django leaves what filled a disk to the garbage collector, so the disk would stay full."""

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        try:
            self.file.write(raw_data)
            self.file.flush()
        except OSError:
            # Closing writes what is buffered and so fails too, but it still removes the file.
            with suppress(OSError):
                self.file.close()
            raise
