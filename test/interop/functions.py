"""What functions.test.ts asks of PySpark."""

import re

from pyspark.sql import Column, DataFrame, GroupedData, Window
from pyspark.sql import functions as F


def run(driver, input, call):
    source = re.sub(r"\(([\w, ]+)\) =>", r"lambda \1:", call)
    scope = {"frame": driver.spark.sql(input), "F": F, "Window": Window, "true": True, "false": False, "null": None}
    return driver.describe(eval(f"frame.{source}", scope))


def names(_driver):
    members = {kind.__name__: [name for name in dir(kind) if name[0] != "_"] for kind in (DataFrame, Column, GroupedData)}
    # Some functions, such as the deprecated spellings, are public without being in __all__.
    defined = [name for name, value in vars(F).items() if getattr(value, "__module__", "") == F.builtin.__name__]
    return {**members, "functions": sorted({name for name in [*F.__all__, *defined] if name[0].islower()})}


PROGRAMS = {"run": run, "names": names}
