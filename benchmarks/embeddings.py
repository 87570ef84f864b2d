"""Sentence embeddings of real text: film titles, tweets, and summaries from Python's library."""

import ast
import csv
import os
import sysconfig
import tempfile
from pathlib import Path

import numpy as np

MODEL = "Xenova/all-MiniLM-L6-v2"
CACHE = Path(os.environ.get("SUBMAX_CACHE", tempfile.gettempdir()), "submax-benchmarks")
_BATCH = 64


def texts(data: Path) -> list[str]:
    with (data / "movielens/movies.csv").open(encoding="utf-8") as file:
        found = [row["title"] for row in csv.DictReader(file)]
    tweets = (data / "tweets/usnewshealth.txt").read_text("utf-8", "replace").splitlines()
    found += [line.split("|", 2)[-1].split("http")[0] for line in tweets]
    library = Path(sysconfig.get_path("stdlib"))
    for path in sorted([*library.glob("*.py"), *library.glob("*/*.py")]):
        if path.parent.name not in ("test", "site-packages"):
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.FunctionDef | ast.ClassDef):
                    found += (ast.get_docstring(node) or "").splitlines()[:1]
    return found


def embeddings(data: Path) -> np.ndarray:
    """Return a row of 384 numbers for each text. The first call downloads the model."""
    if not (path := CACHE / "sentences.npy").exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        np.save(path, _embed(texts(data)))
    return np.asarray(np.load(path))


def _embed(sentences: list[str]) -> np.ndarray:
    import onnxruntime
    from huggingface_hub import hf_hub_download
    from tokenizers import Tokenizer

    tokenizer = Tokenizer.from_file(hf_hub_download(MODEL, "tokenizer.json")).compile()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    model = onnxruntime.InferenceSession(hf_hub_download(MODEL, "onnx/model.onnx"), options)
    rows = np.empty((len(sentences), 384), np.float32)
    # The token 0 is padding.
    encoded = [list(filter(None, tokenizer.encode(sentence).ids)) for sentence in sentences]
    # Texts of like length go together, so that little is padding.
    order = np.argsort(list(map(len, encoded)))
    for batch in np.array_split(order, len(order) // _BATCH):
        width = len(encoded[batch[-1]])
        tokens = np.array([np.pad(encoded[at], (0, width - len(encoded[at]))) for at in batch])
        mask = (tokens > 0).astype(np.int64)
        inputs = {"input_ids": tokens, "attention_mask": mask, "token_type_ids": 0 * tokens}
        rows[batch] = (model.run(None, inputs)[0] * mask[:, :, None]).sum(axis=1)
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    return rows
