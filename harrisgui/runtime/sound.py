"""Decodes a stretch of a recording, and plays it."""

import threading
from collections.abc import Generator, Sequence
from concurrent.futures import Future
from contextlib import closing
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from harrisgui.runtime import mp3
from harrisgui.runtime.errors import HarrisError, file_error

RATE, CHANNELS = 48_000, 2  # whatever the file has; most devices run so
_FRAME_BYTES = 2 * CHANNELS
_FRAMES_AT_ONCE = 16_384
_LONGEST_MINUTES = 30  # 350 MB of samples
_PERIOD_MS = 60  # the device asks Python for each, so it must outlast a wait for the GIL
_BUFFERED_SECONDS = 0.4  # what a device may still hold when it has taken the last sample
_PATIENCE = 2.0  # seconds for a device to open or close
_NO_DEVICE = "there is no sound device, or it does not answer"
# Where each has its signature.
_OTHER_FORMATS = {
    (4, b"ftyp"): "an MP4, M4A or QuickTime file",
    (4, b"moov"): "a QuickTime file",
    (0, b"OggS"): "an Ogg file",
    (8, b"AVI "): "an AVI video",
    (0, b"\x1a\x45\xdf\xa3"): "a WebM or Matroska file",
    (0, b"\x00\x00\x01\xba"): "an MPEG video",
    (0, b"\x30\x26\xb2\x75"): "a Windows Media file",
}
_PLAYED = "only WAV, MP3 and FLAC can be played"


class Stretch(NamedTuple):
    samples: bytes  # of 16 bits, left and right in turn, at RATE

    @property
    def milliseconds(self) -> int:
        return round(len(self.samples) / _FRAME_BYTES * 1000 / RATE)


def read_stretch(path: Path, start_ms: int, end_ms: int) -> Stretch:
    """For a worker thread. A stretch that runs past the recording's end stops there."""
    start_ms = max(start_ms, 0)
    if end_ms <= start_ms:
        raise HarrisError(f"{path}: the line lasts no time, so there is nothing to play")
    if end_ms - start_ms > _LONGEST_MINUTES * 60_000:
        raise HarrisError(f"{path}: a line of over {_LONGEST_MINUTES} minutes is not played")
    try:
        with path.open("rb") as file:
            head = file.read(16)
            for (at, signature), kind in _OTHER_FORMATS.items():
                if head.startswith(signature, at):  # the MP3 decoder would find noise in it
                    raise HarrisError(f"{path}: this is {kind}, and {_PLAYED}")
            frames = (end_ms - start_ms) * RATE // 1000
            part, skipped = mp3.excerpt(file, start_ms / 1000, end_ms / 1000)
            if samples := _decoded(part, round((start_ms / 1000 - skipped) * RATE), frames):
                return Stretch(samples)
            if not _decoded(file, 0, 1):
                raise HarrisError(f"{path}: this is damaged or in another format; {_PLAYED}")
    except OSError as error:
        raise file_error(path, error) from error
    minutes, seconds = divmod(start_ms // 1000, 60)
    raise HarrisError(f"{path}: the recording ends before the line, at {minutes}:{seconds:02}")


def _decoded(file: BinaryIO, first: int, frames: int) -> bytes:
    """Empty if there is no sound there."""
    import miniaudio

    # Given a file's name, the library goes by its ending, and on Windows by the code page.
    class Source(miniaudio.StreamableSource):  # type: ignore[misc]
        def read(self, num_bytes: int) -> bytes:
            return file.read(num_bytes)

        def seek(self, offset: int, origin: Any) -> bool:
            file.seek(offset, origin.value)
            return True

    file.seek(0)
    source, samples, size = Source(), bytearray(), frames * _FRAME_BYTES
    shape = {"nchannels": CHANNELS, "sample_rate": RATE, "frames_to_read": _FRAMES_AT_ONCE}
    try:
        with closing(miniaudio.stream_any(source, seek_frame=first, **shape)) as stream:
            for part in stream:
                samples += part
                if len(samples) >= size:
                    break
    except miniaudio.MiniaudioError:
        pass  # a recording that was cut off plays as far as it goes
    if isinstance(source.error_in_readcallback, OSError):
        raise source.error_in_readcallback
    return bytes(samples[:size])


class Player:
    """Plays one stretch at a time.

    Each opens the device anew, so that headphones may come and go, and in a thread of its own,
    since closing a device waits for it to run dry.
    """

    def __init__(self, backends: Sequence[str] = ()) -> None:
        """`backends` are names of `miniaudio.Backend`. Without any, all but NULL are tried."""
        self._backends = backends
        self._ended = threading.Event()
        self._ended.set()
        self._threads: list[threading.Thread] = []

    @property
    def is_playing(self) -> bool:
        return not self._ended.is_set()

    def play(self, stretch: Stretch) -> None:
        self.stop()
        self._ended = ended = threading.Event()
        started: Future[None] = Future()
        thread = threading.Thread(target=self._run, args=(stretch, started, ended), daemon=True)
        self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]
        thread.start()
        try:
            started.result(_PATIENCE)
        except Exception as error:
            self.stop()
            raise HarrisError(_NO_DEVICE) from error

    def stop(self) -> None:
        self._ended.set()

    def close(self) -> None:
        self.stop()
        while self._threads:
            self._threads.pop().join(_PATIENCE)

    def _run(self, stretch: Stretch, started: Future[None], ended: threading.Event) -> None:
        try:
            with self._device() as device:
                feed = _feed(stretch.samples, ended)
                next(feed)
                device.start(feed)
                started.set_result(None)
                ended.wait(stretch.milliseconds / 1000 + _PATIENCE)  # it may be unplugged
        except Exception as error:
            if not started.done():
                started.set_exception(error)
        finally:
            ended.set()

    def _device(self) -> Any:
        import miniaudio

        real = [each for each in miniaudio.Backend if each.name not in ("NULL", "CUSTOM")]
        return miniaudio.PlaybackDevice(
            nchannels=CHANNELS,
            sample_rate=RATE,
            buffersize_msec=_PERIOD_MS,
            backends=[miniaudio.Backend[name] for name in self._backends] or real,
            app_name="harrisgui",
        )


def _feed(samples: bytes, ended: threading.Event) -> Generator[bytes, int, None]:
    """Is sent how many frames the device wants. What it does not give is silence."""
    at, frames = 0, (yield b"")
    while True:
        if at >= len(samples) + _BUFFERED_SECONDS * RATE * _FRAME_BYTES:
            ended.set()
        start, at = at, at + frames * _FRAME_BYTES
        frames = yield b"" if ended.is_set() else samples[start:at]
