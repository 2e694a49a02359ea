"""Rebuilds the word counts and vectors in `data/`: python -m edms.routing.build_lexicon CORPUS_FOLDER"""

import argparse
import lzma
from collections import Counter
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import svds

from edms.routing.lexicon import DATA, LANGUAGES, PASSAGES
from edms.routing.morphology import WORD, look_up

COUNTED_PASSAGE_WORDS = 200
COMPANY_PASSAGE_WORDS = 20
FEWEST_PASSAGES = 2
VECTOR_WORDS = 6400
DIMENSIONS = 128


def read_paragraphs(path: Path, ukrainian: bool) -> list[list[str]]:
    with lzma.open(path, "rt", encoding="utf-8") as lines:
        return [
            [look_up(word, ukrainian)[0][0] for word in WORD.findall(line.lower()) if len(word) > 2 and word.isalpha()]
            for line in lines
        ]


def join_passages(paragraphs: list[list[str]], words: int) -> list[set[str]]:
    passages: list[list[str]] = [[]]
    for paragraph in paragraphs:
        if len(passages[-1]) > words:
            passages.append([])
        passages[-1] += paragraph
    return [set(passage) for passage in passages]


def learn_vectors(passages: list[set[str]], words: list[str]) -> NDArray[np.int8]:
    """Factorises the positive pointwise mutual information of words that share a passage."""
    column = {word: number for number, word in enumerate(words)}
    cells = [(row, column[word]) for row, passage in enumerate(passages) for word in passage if word in column]
    presence = sparse.csr_array((np.ones(len(cells), np.float32), tuple(np.array(cells).T)))
    together = (presence.T @ presence).tocoo()
    totals = together.sum(axis=1)
    smoothed = totals**0.75 / (totals**0.75).sum()
    together.data = np.maximum(0, np.log(together.data / totals[together.row] / smoothed[together.col]))
    information = together.tocsr()
    information.eliminate_zeros()
    directions, strengths, _ = svds(information, DIMENSIONS, v0=np.ones(len(words), np.float32), tol=1e-3)
    vectors = directions * np.sqrt(strengths)
    vectors -= vectors.mean(axis=0)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    # What all words share says nothing about a topic.
    common = vectors.mean(axis=0) / np.linalg.norm(vectors.mean(axis=0))
    vectors -= np.outer(vectors @ common, common)
    return np.asarray(np.round(vectors / np.abs(vectors).max(axis=1, keepdims=True) * 31), np.int8)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="holds ru.txt.xz, uk.txt.xz and en.txt.xz, a paragraph a line")
    corpus = parser.parse_args().corpus
    for language in LANGUAGES:
        paragraphs = read_paragraphs(corpus / f"{language}.txt.xz", language == "uk")
        passages = join_passages(paragraphs, COUNTED_PASSAGE_WORDS)
        counts = Counter(word for passage in passages for word in passage)
        words = sorted((word for word in counts if counts[word] >= FEWEST_PASSAGES), key=lambda w: (-counts[w], w))
        table = "".join(f"{word}\t{round(counts[word] * PASSAGES / len(passages))}\n" for word in words)
        (DATA / f"{language}.tsv").write_text(table, encoding="utf-8", newline="\n")
        if language == "ru":
            vectors = learn_vectors(join_passages(paragraphs, COMPANY_PASSAGE_WORDS), words[:VECTOR_WORDS])
            np.save(DATA / "ru_vectors.npy", vectors)


if __name__ == "__main__":
    main()
