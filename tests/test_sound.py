"""Each recording of tones has two seconds of 250 Hz, of 500 Hz and of 1000 Hz."""

import struct
import threading

import miniaudio
import numpy as np
import pytest

from harrisgui.runtime import mp3, sound
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.sound import RATE, Player, Stretch, read_stretch
from helpers import FIXTURES


def tones(rate, start=0, end=6):
    times = np.arange(round(start * rate), round(end * rate)) / rate
    return 0.5 * np.sin(2 * np.pi * 250 * 2 ** (times // 2) * times)


def wav(path, bits=16, rate=44_100, channels=1, is_float=False):
    wave = np.repeat(tones(rate), channels)
    whole = (wave * 2**31).astype("<i4").view(np.uint8).reshape(-1, 4)
    data = (wave.astype("<f4") if is_float else whole[:, 4 - bits // 8 :]).tobytes()
    block = channels * bits // 8
    shape = struct.pack(
        "<IHHIIHH", 16, 3 if is_float else 1, channels, rate, rate * block, block, bits
    )
    body = b"WAVEfmt " + shape + b"data" + struct.pack("<I", len(data)) + data
    path.write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body)
    return path


def left(stretch):
    return np.frombuffer(stretch.samples, np.int16)[::2] / 2**15


def pitch(samples):
    return round(np.abs(np.fft.rfft(samples)).argmax() * RATE / len(samples))


@pytest.mark.parametrize(
    "shape", [{}, {"bits": 24, "channels": 2}, {"bits": 32, "is_float": True, "rate": 96_000}]
)
def test_the_samples_are_those_of_the_stretch(tmp_path, shape):
    shape = {"rate": RATE} | shape
    found = left(read_stretch(wav(tmp_path / "сказка 一.dat", **shape), 1901, 2103))
    assert len(found) == 202 * RATE // 1000
    assert np.abs(found - tones(RATE, 1.901, 2.103))[20:].max() < 0.08  # resampling lags a little


@pytest.mark.parametrize("name", ["tones.mp3", "tones.flac", "tones.wav"])
@pytest.mark.parametrize(("change", "pitches"), [(2000, (250, 500)), (4000, (500, 1000))])
def test_each_format_is_entered_at_the_right_time(tmp_path, name, change, pitches):
    path = wav(tmp_path / name) if name.endswith("wav") else FIXTURES / name
    found = left(read_stretch(path, change - 20, change + 20))
    assert tuple(map(pitch, np.split(found, 2))) == pitches


@pytest.mark.parametrize("tag", [b"", b"ID3\3\0\0\0\0\1\2" + bytes(130)], ids=["bare", "tagged"])
def test_skipping_in_an_mp3_gives_what_decoding_it_all_does(tmp_path, monkeypatch, tag):
    path = tmp_path / "a.mp3"
    path.write_bytes(tag + (FIXTURES / "noise.mp3").read_bytes())  # at a varying bit rate
    with path.open("rb") as file:
        assert mp3.excerpt(file, 5.003, 5.5)[1] > 2.9
    quick = left(read_stretch(path, 5003, 5500))
    monkeypatch.setattr(mp3, "excerpt", lambda file, *_: (file, 0))
    assert np.abs(quick - left(read_stretch(path, 5003, 5500))).max() < 0.001


def test_a_stretch_stops_where_the_recording_does(tmp_path):
    assert read_stretch(wav(tmp_path / "a.wav"), 5500, 9000).milliseconds == 500


@pytest.mark.parametrize(
    ("content", "times", "cause"),
    [
        (None, (0, 9), "no such file"),
        (b"\0\0\0\x20ftypisom" + bytes(99), (0, 9), "an MP4"),
        (b"OggS" + bytes(99), (0, 9), "an Ogg"),
        (b"", (0, 9), "damaged or in another format"),
        (b"no sound " * 99, (9000, 9900), "damaged or in another format"),
        ("tones.mp3", (65_000, 66_000), "ends before the line, at 1:05"),
        ("tones.flac", (7000, 8000), "ends before the line, at 0:07"),
        ("tones.flac", (10, 10), "lasts no time"),
        ("tones.flac", (0, 10**9), "over 30 minutes"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_cannot_be_played_is_told(tmp_path, content, times, cause):
    path = tmp_path / "story.wav"
    if content is not None:
        path.write_bytes((FIXTURES / content).read_bytes() if isinstance(content, str) else content)
    with pytest.raises(HarrisError, match=rf"story\.wav: .*{cause}"):
        read_stretch(path, *times)


def test_a_wav_that_ends_before_the_line_says_so(tmp_path):
    with pytest.raises(HarrisError, match="ends before the line"):
        read_stretch(wav(tmp_path / "a.wav"), 7000, 8000)


def test_the_device_gets_every_sample_and_then_silence():
    ended, samples = threading.Event(), bytes(range(200))
    feed = sound._feed(samples, ended)
    next(feed)
    assert b"".join(feed.send(8) for _ in range(9)) == samples
    assert not ended.is_set()
    assert feed.send(RATE) + feed.send(8) == b""
    assert ended.is_set()


def test_a_player_plays_stops_and_leaves_no_thread():
    before, player = set(threading.enumerate()), Player(backends=["NULL"])
    for _ in range(2):
        player.play(Stretch(bytes(RATE * 4 * 60)))
        assert player.is_playing
    player.stop()
    assert not player.is_playing
    player.close()
    assert set(threading.enumerate()) <= before


def test_the_null_backend_does_not_pass_for_a_device(monkeypatch):
    device = miniaudio.PlaybackDevice

    def with_no_other(backends, **shape):
        if miniaudio.Backend.NULL not in (backends or miniaudio.Backend):
            raise miniaudio.MiniaudioError("failed to init device")
        return device(backends=[miniaudio.Backend.NULL], **shape)

    monkeypatch.setattr(miniaudio, "PlaybackDevice", with_no_other)
    player = Player()
    with pytest.raises(HarrisError, match="there is no sound device"):
        player.play(Stretch(bytes(400)))
    assert not player.is_playing
    player.close()
