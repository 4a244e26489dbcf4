"""The jobs of rest-api.test.ts, on Spark."""


def run_jobs(driver):
    spark = driver.spark
    sc = spark.sparkContext
    sc.setJobGroup("group", "some jobs")
    sums = sc.parallelize(range(100), 2).map(lambda n: (n % 3, n)).reduceByKey(lambda a, b: a + b).cache()
    sums.collect()
    sums.count()
    spark.sql("SELECT id % 3 AS k, count(*) FROM range(1000) GROUP BY k").collect()
    try:
        spark.sql("SELECT raise_error('no' || id) FROM range(1)").collect()
    except Exception:
        pass
    sc._jsc.sc().listenerBus().waitUntilEmpty()
    return {"url": sc.uiWebUrl, "id": sc.applicationId}


PROGRAMS = {"runJobs": run_jobs}
