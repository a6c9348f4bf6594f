"""Reference directions, and the association of each point with its nearest one."""

import numpy as np


def reference_directions(divisions: int) -> np.ndarray:
    """Das and Dennis's directions: every way to share out `divisions` among three objectives.

    >>> reference_directions(1).tolist()
    [[0.0, 0.0, 1.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0]]
    >>> len(reference_directions(12))
    91
    """
    shares = [
        (first, second, divisions - first - second)
        for first in range(divisions + 1)
        for second in range(divisions + 1 - first)
    ]
    return np.array(shares) / divisions


def associate(points: np.ndarray, directions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each point's niche, which is its nearest direction, and its distance from that line.

    >>> niche, distance = associate(np.array([[4.0, 3.0, 0.0]]), reference_directions(1))
    >>> niche.tolist(), distance.tolist()
    ([2], [3.0])
    """
    units = directions / lengths(directions)[:, None]
    along = points @ units.T  # how far each point lies along each line
    # By Pythagoras, the line it is furthest along is the nearest. Rounding makes a tie a tie on
    # every computer.
    niche = along.round(9).argmax(axis=1)
    foot = along[np.arange(len(points)), niche, None] * units[niche]
    return niche, lengths(points - foot).round(9)


def lengths(vectors: np.ndarray) -> np.ndarray:
    """The length of each row."""
    return np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
