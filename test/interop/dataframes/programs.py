"""Runs a line of programs.txt on PySpark."""

import contextlib
import io
import re

from pyspark.sql import Window, functions
from pyspark.sql.classic.column import Column

# JavaScript has no operators of its own for columns, so the programs call methods, which are given to PySpark here.
OPERATORS = {
    "plus": "__add__",
    "minus": "__sub__",
    "multiply": "__mul__",
    "divide": "__truediv__",
    "mod": "__mod__",
    "equalTo": "__eq__",
    "notEqual": "__ne__",
    "gt": "__gt__",
    "geq": "__ge__",
    "lt": "__lt__",
    "leq": "__le__",
    "and_": "__and__",
    "or_": "__or__",
    "not_": "__invert__",
    "startsWith": "startswith",
    "endsWith": "endswith",
}
for method, operator in OPERATORS.items():
    setattr(Column, method, getattr(Column, operator))

names = {"F": functions, "Window": Window, "true": True, "false": False, "null": None}


def evaluate(text, spark):
    text = re.sub(r"\.(and|or|not)\(", r".\1_(", text)
    text = re.sub(r"\(([\w, ]*)\) =>", r"lambda \1:", text)
    text = re.sub(r"(?<!F)\.col\(", ".__getitem__(", text)
    return eval(text, {**names, "spark": spark})


def define(driver, name, text):
    names[name] = evaluate(text, driver.spark)


def run(driver, text):
    frame = evaluate(text, driver.spark)
    shown = io.StringIO()
    with contextlib.redirect_stdout(shown):
        frame.show(100)
    return {**driver.describe(frame), "tree": frame._jdf.schema().treeString(), "shown": shown.getvalue()}


PROGRAMS = {"define": define, "run": run}
