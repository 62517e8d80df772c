"""Skips to a time in an MP3 file by its frames' headers. The decoder would decode all before it,
which takes seconds for each hour."""

import io
from functools import lru_cache
from typing import BinaryIO, NamedTuple

_KILOBITS = (0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0)
_KILOBITS_AT_LOW_RATES = (0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0)
_RATES = (44_100, 48_000, 32_000, 0)
_RATE_DIVISORS = (4, 0, 2, 1)  # by the version's number: MPEG 2.5, none, 2, 1
_RUN_UP = 2.0  # seconds; a frame draws on up to 511 bytes of those before it
_MOST_BYTES_A_SECOND = 41_000
_HEADER, _TAG_HEADER = 4, 10


class _Frame(NamedTuple):
    size: int
    seconds: float
    checksum: int  # its size, as for the next
    side_information: int
    reach_bits: int  # that begins by saying, in so many bits, how many earlier bytes it draws on

    def silenced(self, body: bytes, earlier: int) -> bytes:
        """It keeps its data and the `earlier` bytes for those that follow, and plays none."""
        reach = min(earlier, 2**self.reach_bits - 1) << 16 - self.reach_bits
        side = reach.to_bytes(2).ljust(self.side_information, b"\0")
        return body[: self.checksum] + side + body[self.checksum + len(side) :]


def excerpt(file: BinaryIO, start: float, end: float) -> tuple[BinaryIO, float]:
    """A file that has these seconds, and how many it lacks before them. Any other than a regular
    MP3 file comes back whole."""
    file.seek(0)
    tag = file.read(_TAG_HEADER)
    size = sum(byte << 7 * at for at, byte in enumerate(tag[:5:-1]))
    file.seek(_TAG_HEADER + size if tag.startswith(b"ID3") else 0)
    if start < 2 * _RUN_UP or not (frame := _frame(header := file.read(_HEADER))):
        return file, 0
    kept = [header + file.read(frame.size - _HEADER)]  # it tells of the encoder's delay
    skipped, reached, earlier = 0.0, 0.0, 0
    while reached < start - _RUN_UP / 2:
        if not (frame := _frame(header := file.read(_HEADER))):
            return file, 0
        body = file.read(frame.size - _HEADER)
        reached += frame.seconds
        if reached < start - _RUN_UP:
            skipped = reached
        else:  # one that draws on a skipped frame would be dropped, with its time
            kept.append(header + frame.silenced(body, earlier))
            earlier += len(body) - frame.checksum - frame.side_information
    kept.append(file.read(int((end - reached + _RUN_UP) * _MOST_BYTES_A_SECOND)))
    return io.BytesIO(b"".join(kept)), skipped


@lru_cache(maxsize=1024)
def _frame(header: bytes) -> _Frame | None:
    if len(header) < _HEADER or header[0] != 0xFF or header[1] & 0xE6 != 0xE2:  # of layer III
        return None
    divisor, rate = _RATE_DIVISORS[header[1] >> 3 & 3], _RATES[header[2] >> 2 & 3]
    kilobits = (_KILOBITS if divisor == 1 else _KILOBITS_AT_LOW_RATES)[header[2] >> 4]
    if not (divisor and rate and kilobits):
        return None
    rate, is_mono = rate // divisor, header[3] >> 6 == 3
    samples, side = (1152, (32, 17)) if divisor == 1 else (576, (17, 9))
    padding, checksum = header[2] >> 1 & 1, 0 if header[1] & 1 else 2
    size = samples * kilobits * 125 // rate + padding
    return _Frame(size, samples / rate, checksum, side[is_mono], 9 if divisor == 1 else 8)
