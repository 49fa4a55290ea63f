"""The data sets that ship with scikit-learn, and patches of its sample images."""

from functools import cache

import numpy as np
from sklearn import datasets
from sklearn.feature_extraction.image import extract_patches_2d

TABLES = ("iris", "wine", "breast_cancer", "digits", "diabetes", "linnerud")


@cache
def table(name):
    return getattr(datasets, f"load_{name}")().data


@cache
def patches(side, count=4000, image="china.jpg"):
    """Grey squares with values from 0 to 1, each less its own mean, so that each sums to zero."""
    grey = datasets.load_sample_image(image).mean(axis=2) / 255
    rows = extract_patches_2d(grey, (side, side), max_patches=count, random_state=0)
    rows = rows.reshape(count, -1)
    return rows - rows.mean(axis=1, keepdims=True)


def split(rows, seed=0):
    """70% of the rows to fit and the others to score, both less the mean of the first part."""
    shuffled = np.random.default_rng(seed).permutation(rows)
    fitted, held_out = np.split(shuffled, [int(0.7 * len(rows))])
    return fitted - fitted.mean(axis=0), held_out - fitted.mean(axis=0)
