"""What functions.test.ts asks of PySpark."""

import json
import re

from pyspark.errors import PySparkException
from pyspark.sql import Column, DataFrame, GroupedData, Window
from pyspark.sql import functions as F


def called(frame, call):
    source = re.sub(r"\(([\w, ]+)\) =>", r"lambda \1:", call)
    scope = {"frame": frame, "F": F, "Window": Window, "true": True, "false": False, "null": None}
    return eval(f"frame.{source}", scope)


def run(driver, input, call):
    return driver.describe(called(driver.spark.sql(input), call))


def result_schema(driver, schema, call):
    """The schema that the call gives on an input of this schema, or None if Spark refuses it."""
    session = driver.spark._jsparkSession
    empty = session.createDataFrame(driver.jvm.java.util.ArrayList(), session.parseDataType(schema))
    try:
        return json.loads(called(DataFrame(empty, driver.spark), call)._jdf.schema().json())
    except PySparkException:
        return None


def names(_driver):
    members = {kind.__name__: [name for name in dir(kind) if name[0] != "_"] for kind in (DataFrame, Column, GroupedData)}
    # Some functions, such as the deprecated spellings, are public without being in __all__.
    defined = [name for name, value in vars(F).items() if getattr(value, "__module__", "") == F.builtin.__name__]
    return {**members, "functions": sorted({name for name in [*F.__all__, *defined] if name[0].islower()})}


PROGRAMS = {"run": run, "result_schema": result_schema, "names": names}
