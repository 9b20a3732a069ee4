"""Reads splits as JSON on standard input, and prints a default 100-tree forest's test error on each."""

import json
import sys

import numpy as np
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor


def test_error(split, seed):
    train, test = split["train"], split["test"]
    kind = RandomForestClassifier if split["isClassification"] else RandomForestRegressor
    forest = kind(n_estimators=100, random_state=seed).fit(train["x"], train["y"])
    misses = forest.predict(test["x"]) - np.array(test["y"])
    if split["isClassification"]:
        return 100 * float(np.mean(misses != 0))
    return float(np.sqrt(np.mean(misses**2)))


print(json.dumps([test_error(split, seed) for seed, split in enumerate(json.load(sys.stdin))]))
