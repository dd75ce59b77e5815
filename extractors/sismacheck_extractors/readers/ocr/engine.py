"""RapidOCR's two models: one finds lines of text, the other spells them.

They are opened straight from the installed package, so nothing can be downloaded, and nothing is logged.
"""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import cv2
import numpy as np
import onnxruntime
import rapidocr
from numpy.typing import NDArray
from rapidocr.ch_ppocr_det.utils import DBPostProcess

from sismacheck.errors import UnreadableError
from sismacheck_extractors.readers.glyphs import clean
from sismacheck_extractors.readers.ocr.ink import Grey, Rect
from sismacheck_extractors.wording import say

_LINE_HEIGHT, _WIDEST_LINE, _MARGIN = 48, 4000, 12
_SIDE_STEP = 32
# The model knows 18,000 characters. Offered only these, it cannot answer with a Chinese or full-width look-alike.
_ALPHABET = frozenset(
    [*map(chr, range(0x20, 0x7F)), *"àèéìòùÀÈÉÌÒÙ°§±²³·×÷«»–’“”•€√≤≥≈→−⋅", *"αβγδεζηθλμνξπρστφχψωΓΔΣΦΨΩ₀₁₂ₒ"]
) - set("_{}`\\")
# In many faces a capital I and a small L are the same stroke.
_ROMAN = re.compile(r"\b(?:[Il]{3}|l[IV])\b|(?<=[a-z:=] )Il\b|\bIl(?=[,.;)]|$)")
_FLATTENED = str.maketrans("₀₁₂ₒ", "012o")


@dataclass(frozen=True, slots=True)
class Spelling:
    """`places` has each character's centre, as a share of the line's width."""

    text: str
    places: tuple[float, ...]
    confidence: float


@cache
def _session(task: str) -> onnxruntime.InferenceSession:
    model = next((Path(rapidocr.__file__).parent / "models").glob(f"*_{task}_*.onnx"), None)
    if model is None:
        raise UnreadableError(say("ocr.no_model"))
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.log_severity_level = 4
    options.enable_cpu_mem_arena = False
    options.intra_op_num_threads = min(os.cpu_count() or 1, 4)
    # Threads that spin while they wait would starve the other files of a batch.
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    return onnxruntime.InferenceSession(model, options, providers=["CPUExecutionProvider"])


def _run(task: str, image: Grey) -> NDArray[np.float32]:
    session = _session(task)
    batch = np.repeat((image.astype(np.float32) / 127.5 - 1)[None, None], 3, axis=1)
    output: NDArray[np.float32] = session.run(None, {session.get_inputs()[0].name: batch})[0]
    return output


def resized(image: Grey, width: float, height: float) -> Grey:
    method = cv2.INTER_AREA if height < image.shape[0] else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(image, (max(1, round(width)), max(1, round(height))), interpolation=method))


def find_lines(image: Grey, scale: float) -> list[Rect]:
    """Left, top, right and bottom of each stretch of text, looked for on the image at the given scale."""
    height, width = (max(1, round(side * scale / _SIDE_STEP)) * _SIDE_STEP for side in image.shape)
    to_boxes = DBPostProcess(thresh=0.3, box_thresh=0.5, max_candidates=3000, unclip_ratio=1.6, use_dilation=True)
    corners, _ = to_boxes(_run("det", resized(image, width, height)), (image.shape[0], image.shape[1]))
    return [(int(c[:, 0].min()), int(c[:, 1].min()), int(c[:, 0].max()) + 1, int(c[:, 1].max()) + 1) for c in corners]


@cache
def _alphabet() -> tuple[list[int], list[str]]:
    """The model's classes that are allowed, and their characters. Class 0 stands for no character."""
    known = [*_session("rec").get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    allowed = [(index, character) for index, character in enumerate(known, 1) if character in _ALPHABET]
    return [0, *(index for index, _ in allowed)], ["", *(clean(c.translate(_FLATTENED)) for _, c in allowed)]


def spell_line(crop: Grey, stretch: float = 1.0) -> Spelling:
    """Reads dark text on white. A stretch under 1 is quicker and rougher."""
    width = min(max(8, round(crop.shape[1] * _LINE_HEIGHT / crop.shape[0] * stretch)), _WIDEST_LINE)
    line = np.pad(resized(crop, width, _LINE_HEIGHT), ((0, 0), (_MARGIN, _MARGIN)), constant_values=255)
    classes, characters = _alphabet()
    chances = _run("rec", line)[0][:, classes]
    best = chances.argmax(axis=1)
    steps = np.flatnonzero((best != 0) & (best != np.concatenate(([0], best[:-1]))))
    # Torn between a comma and a point, the model may give both.
    is_mark = np.array([characters[index] in (",", ".") for index in best[steps]], dtype=bool)
    steps = np.delete(steps, np.flatnonzero(is_mark[1:] & is_mark[:-1] & (np.diff(steps) == 1)) + 1)
    places = ((steps + 0.5) * line.shape[1] / len(best) - _MARGIN) / width
    confidence = float(chances[steps, best[steps]].mean()) if len(steps) else 0.0
    text = _ROMAN.sub(lambda numeral: numeral[0].replace("l", "I"), "".join(characters[index] for index in best[steps]))
    return Spelling(text, tuple(places.tolist()), confidence)


def spell_rescaled(crop: Grey) -> Spelling:
    """The recogniser's lines have one height, so a margin and a stretch are what changes the letters' scale."""
    height, width = crop.shape
    larger = resized(crop, 2 * width, 2 * height)
    return spell_line(np.pad(larger, ((height // 4, height // 4), (0, 0)), constant_values=255), stretch=1.4)
