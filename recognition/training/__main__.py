"""`python -m recognition.training CORPUS`: rebuilds the line network's weights."""

import argparse
import sys
from pathlib import Path

import cv2
import torch

from recognition.classification.network import WEIGHTS
from recognition.training.dictionary import write_dictionaries
from recognition.training.export import export, save_weights
from recognition.training.lines import LineSource
from recognition.training.loop import CROP_WIDTH, load_network, steps_done, train
from recognition.training.texts import LANGUAGE_SHARES, read_corpus


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m recognition.training", description="Rebuild the OCR weights.")
    parser.add_argument("corpus", type=Path, help="folder with ru, uk and en as .txt or .txt.xz")
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share"), help="folder to search for fonts")
    parser.add_argument("--english-words", type=Path, default=Path("/usr/share/dict/american-english"))
    parser.add_argument("--checkpoint", type=Path, default=Path("lines.pt"), help="resumed if it exists")
    parser.add_argument("--out", type=Path, default=WEIGHTS, help="folder for the weights")
    parser.add_argument("--steps", type=int, default=15_000)
    parser.add_argument("--minutes", type=float, default=float("inf"), help="stop after this long; run again to go on")
    parser.add_argument("--threads", type=int, default=1)
    options = parser.parse_args(arguments)
    torch.set_num_threads(options.threads)
    cv2.setNumThreads(1)
    done = steps_done(options.checkpoint)
    torch.manual_seed(done)
    try:
        texts = {language: read_corpus(options.corpus, language) for language in LANGUAGE_SHARES}
        source = LineSource(texts, [options.fonts], seed=done)
    except FileNotFoundError as error:
        sys.exit(str(error))
    if not train(source.draw, options.checkpoint, options.steps, options.minutes):
        print("Time is up. Run the same command to go on.")
        return
    options.out.mkdir(parents=True, exist_ok=True)
    write_dictionaries(options.corpus, options.english_words, options.out)
    network = load_network(options.checkpoint)
    save_weights(network, options.out / "lines.npz")
    export(network, [source.draw(CROP_WIDTH)[0] for _ in range(300)], options.out / "lines.onnx")


if __name__ == "__main__":
    main()
