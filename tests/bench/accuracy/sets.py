"""Writes the benchmark's real data sets into FOLDER/development and FOLDER/held-back: sets.py FOLDER UCI_FOLDER.

Needs scikit-learn, pandas, and R with MASS and mlbench. UCI_FOLDER holds concrete.csv and power-plant.csv.
"""

import io
import json
import subprocess
import sys
from pathlib import Path

import pandas as pd
from sklearn import datasets

OUT, UCI = map(Path, sys.argv[1:3])
VEGA = Path(__file__).parents[3] / "node_modules/vega-datasets/data"
NUMBER, CLASSES = "regression", "classification"


def vega(file):
    return (pd.read_json if file.endswith(".json") else pd.read_csv)(VEGA / file)


def from_r(package, name):
    script = f'data({name}, package="{package}"); write.csv({name}, row.names=FALSE)'
    return pd.read_csv(io.BytesIO(subprocess.check_output(["Rscript", "-e", script])))


def bundled(name):
    return getattr(datasets, f"load_{name}")(as_frame=True).frame


def commonest(table, column):
    """Twenty classes keep the benchmark quick."""
    return table[table[column].isin(table[column].value_counts().index[:20])]


def friedman():
    x, y = datasets.make_friedman1(1000, 20, noise=1, random_state=0)
    return pd.DataFrame(x).add_prefix("x").assign(y=y)


def earthquakes():
    features = json.loads((VEGA / "earthquakes.json").read_text())["features"]
    places = pd.DataFrame([f["geometry"]["coordinates"] for f in features], columns=["lon", "lat", "depth"])
    return places.join(pd.DataFrame([f["properties"] for f in features])[["nst", "dmin", "rms", "gap", "magType", "mag"]])


def write(folder, name, task, table, target, drop=(), most=None):
    table = table.drop(columns=list(drop)).dropna(subset=[target])
    if most:
        table = table.sample(most, random_state=0)
    (OUT / folder).mkdir(parents=True, exist_ok=True)
    ordered = table[[*table.columns.drop(target), target]]
    ordered.to_csv(OUT / folder / f"{name}.{task}.csv", index=False)


cars = vega("cars.json").drop(columns=["Name"]).assign(Year=lambda t: t.Year.astype(str).str[:4])
penguins = vega("penguins.json").replace({".": None}).drop(columns=["Species"])
plant = pd.read_csv(UCI / "power-plant.csv")
concrete = pd.read_csv(UCI / "concrete.csv", sep=None, engine="python")
movies = vega("movies.json").drop(columns=["Title", "Release Date", "Distributor", "Director", "Source", "Creative Type"])

DEVELOPMENT = [
    ("boston", NUMBER, from_r("MASS", "Boston"), "medv"),
    ("breast-cancer", CLASSES, bundled("breast_cancer"), "target"),
    ("cars-mpg", NUMBER, cars, "Miles_per_Gallon"),
    ("cars-origin", CLASSES, cars, "Origin"),
    ("concrete", NUMBER, concrete, concrete.columns[-1]),
    ("cpus", NUMBER, from_r("MASS", "cpus"), "perf", ["name", "estperf"]),
    ("diabetes", NUMBER, bundled("diabetes"), "target"),
    ("dna", CLASSES, from_r("mlbench", "DNA"), "Class", [], 1500),
    ("friedman", NUMBER, friedman(), "y"),
    ("gapminder", NUMBER, vega("gapminder.json"), "life_expect", ["country"]),
    ("glass", CLASSES, from_r("mlbench", "Glass"), "Type"),
    ("ionosphere", CLASSES, from_r("mlbench", "Ionosphere"), "Class"),
    ("letters", CLASSES, commonest(from_r("mlbench", "LetterRecognition"), "lettr"), "lettr", [], 2000),
    ("movies", NUMBER, movies, "IMDB Rating", [], 1500),
    ("penguins-mass", NUMBER, penguins, "Body Mass (g)"),
    ("pima-diabetes", CLASSES, from_r("mlbench", "PimaIndiansDiabetes"), "diabetes"),
    ("power-plant-2000", NUMBER, plant, "PE", [], 2000),
    ("satellite", CLASSES, from_r("mlbench", "Satellite"), "classes", [], 1500),
    ("seattle-weather", CLASSES, vega("seattle-weather.csv"), "weather", ["date"]),
    ("servo", NUMBER, from_r("mlbench", "Servo"), "Class"),
    ("sonar", CLASSES, from_r("mlbench", "Sonar"), "Class"),
    ("vehicle", CLASSES, from_r("mlbench", "Vehicle"), "Class"),
    ("weather", NUMBER, vega("weather.csv"), "temp_max", ["date", "location"]),
]
HELD_BACK = [
    ("airport-state", CLASSES, commonest(vega("airports.csv")[["latitude", "longitude", "state"]], "state"), "state", [], 2000),
    ("biopsy", CLASSES, from_r("MASS", "biopsy"), "class", ["ID"]),
    ("birth-weight", NUMBER, from_r("MASS", "birthwt"), "bwt", ["low"]),
    ("cars93", NUMBER, from_r("MASS", "Cars93"), "Price", ["Manufacturer", "Model", "Make", "Min.Price", "Max.Price"]),
    ("crabs", CLASSES, from_r("MASS", "crabs"), "sex", ["index"]),
    ("digits", CLASSES, bundled("digits"), "target"),
    ("earthquakes", NUMBER, earthquakes(), "mag"),
    ("flights", NUMBER, vega("flights-200k.json"), "delay", [], 3000),
    ("house-votes", CLASSES, from_r("mlbench", "HouseVotes84"), "Class"),
    ("iris", CLASSES, bundled("iris"), "target"),
    ("motorcycle", NUMBER, from_r("MASS", "mcycle"), "accel"),
    ("ozone", NUMBER, from_r("mlbench", "Ozone"), "V4"),
    ("penguins-sex", CLASSES, penguins, "Sex"),
    ("power-plant", NUMBER, plant, "PE"),
    ("school-absence", NUMBER, from_r("MASS", "quine"), "Days"),
    ("soybean", CLASSES, from_r("mlbench", "Soybean"), "Class"),
    ("us-crime", NUMBER, from_r("MASS", "UScrime"), "y"),
    ("vowel", CLASSES, from_r("mlbench", "Vowel"), "Class", ["V1"]),
    ("wind", NUMBER, vega("windvectors.csv"), "speed", ["dir", "dirCat"], 2000),
    ("wine", CLASSES, bundled("wine"), "target"),
]

for folder, sets in [("development", DEVELOPMENT), ("held-back", HELD_BACK)]:
    for each in sets:
        write(folder, *each)
