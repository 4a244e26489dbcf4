"""Has Apache Spark write the ORC and Parquet files in test/datasources/spark-files, from the queries there.

Run it with the Python of `npm run setup:peers`: .venv/bin/python scripts/write-spark-files.py
"""

import os
import shutil
import tempfile
from pathlib import Path

from pyspark.sql import SparkSession

FOLDER = Path(__file__).parent.parent / "test" / "datasources" / "spark-files"
PACIFIC = "America/Los_Angeles"
SMALL_STRIPES = {"orc.stripe.row.count": 3000, "orc.rows.between.memory.checks": 1}
LEGACY_CALENDAR = {
    "spark.sql.parquet.datetimeRebaseModeInWrite": "LEGACY",
    "spark.sql.parquet.int96RebaseModeInWrite": "LEGACY",
}

# A name starts with that of its query. Keys that start with "spark." are settings, `zone` is the zone of both Java
# and the session, and the others are the writer's options.
FILES = {
    "types.none.orc": {"compression": "none"},
    "types.zlib.orc": {"compression": "zlib", "orc.compress.size": 128, "orc.buffer.size.enforce": "true"},
    "types.snappy.orc": {"compression": "snappy", "orc.dictionary.key.threshold": 0},
    "types.lz4.orc": {"compression": "lz4", "orc.write.format": "0.11"},
    "types.zstd.orc": {"compression": "zstd"},
    "runs.v1.orc": {"compression": "zlib", "orc.write.format": "0.11"},
    "runs.v2.orc": {"compression": "snappy", "orc.encoding.strategy": "COMPRESSION"},
    "runs.stripes.orc": {"compression": "zstd", **SMALL_STRIPES},
    "moments.utc.orc": {},
    "moments.pacific.orc": {"zone": PACIFIC},
    "moments.lzo.orc": {"compression": "lzo"},
    "types.legacy.parquet": {"compression": "lz4", "spark.sql.parquet.writeLegacyFormat": "true"},
    "types.v2.parquet": {"compression": "zstd", "parquet.writer.version": "v2"},
    "runs.pages.parquet": {"compression": "gzip", "parquet.writer.version": "v2", "parquet.page.row.count.limit": 2000},
    "moments.int96.parquet": {"zone": PACIFIC, **LEGACY_CALENDAR},
    "moments.micros.parquet": {
        "zone": PACIFIC,
        "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
        **LEGACY_CALENDAR,
    },
}


def write(spark, name, how):
    query, _, file_format = name.split(".")
    zone = how.pop("zone", "UTC")
    zones = spark._jvm.java.util.TimeZone
    zones.setDefault(zones.getTimeZone(zone))
    settings = {key: how.pop(key) for key in list(how) if key.startswith("spark.")}
    for key, value in {**settings, "spark.sql.session.timeZone": zone}.items():
        spark.conf.set(key, value)
    with tempfile.TemporaryDirectory() as folder:
        rows = spark.sql((FOLDER / f"{query}.sql").read_text("utf-8"))
        rows.coalesce(1).write.mode("overwrite").format(file_format).options(**how).save(folder)
        shutil.copyfile(next(Path(folder).glob("part-*")), FOLDER / name)
    for key in settings:
        spark.conf.unset(key)


def main():
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false").getOrCreate()
    for name, how in FILES.items():
        write(spark, name, dict(how))
    spark.stop()


if __name__ == "__main__":
    main()
