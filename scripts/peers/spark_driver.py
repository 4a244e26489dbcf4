"""Apache Spark behind the protocol that engine-process.js describes."""

import json
import os
import re
import runpy
import sys
import tempfile
import time
from contextlib import contextmanager

# Plans that hand on their child's rows in the order in which they came.
KEEPS_ORDER = {"Project", "Filter", "GlobalLimit", "LocalLimit", "Offset", "SubqueryAlias", "WithCTE"}


class Driver:
    def __init__(self, warehouse, programs):
        self.warehouse = warehouse
        self.programs = programs
        self.spark = None

    def start(self, threads, conf):
        from pyspark.sql import SparkSession

        os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
        os.environ["PYSPARK_PYTHON"] = sys.executable
        local = {
            "spark.master": f"local[{threads}]",
            "spark.driver.host": "127.0.0.1",
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.log.level": "OFF",
            "spark.sql.warehouse.dir": self.warehouse,
        }
        self.spark = SparkSession.builder.config(map={**local, **conf}).getOrCreate()
        self.jvm = self.spark._jvm
        self.process = self.jvm.java.lang.ProcessHandle.current()
        return {"version": self.spark.version}

    def reset(self, conf):
        """Goes on in a new session, with an empty catalog."""
        self.spark = self.spark.newSession()
        # Results are spelled in the time zone of the active session.
        self.jvm.org.apache.spark.sql.classic.SparkSession.setActiveSession(self.spark._jsparkSession)
        for key, value in conf.items():
            self.spark.conf.set(key, value)
        for (database,) in self.spark.sql("SHOW DATABASES").collect():
            if database != "default":
                self.spark.sql("DROP DATABASE IDENTIFIER(?) CASCADE", [database])
        for kind, name in [("VIEW", "viewName"), ("TABLE", "tableName")]:
            for row in self.spark.sql(f"SHOW {kind}S").collect():
                self.spark.sql(f"DROP {kind} IDENTIFIER(?)", [row[name]])

    def view(self, name, format, path, cached=False):
        self.spark.read.format(format).load(path).createOrReplaceTempView(name)
        if cached:
            self.spark.sql(f"CACHE TABLE {name}")

    @contextmanager
    def settings_in_tasks(self):
        """An action hands the session's settings to its tasks. Running a plan directly does not."""
        context = self.spark.sparkContext
        settings = {key: value for key, value in self.spark.conf.getAll.items() if key.startswith("spark.sql.")}
        for key, value in settings.items():
            context.setLocalProperty(key, value)
        try:
            yield
        finally:
            for key in settings:
                context.setLocalProperty(key, None)

    def call(self, program, args):
        """What a program gives. It gets this driver, and so can `describe` a DataFrame."""
        return self.programs[program](self, **args)

    def query(self, sql):
        return self.describe(self.spark.sql(sql))

    def describe(self, frame):
        execution = frame._jdf.queryExecution()
        with self.settings_in_tasks():
            lines = self.jvm.org.apache.spark.sql.execution.HiveResult.hiveResultString(execution.executedPlan())
        # One call for all rows, since each call into the JVM is a round trip.
        rows = self.jvm.com.fasterxml.jackson.databind.ObjectMapper().writeValueAsString(
            self.jvm.scala.jdk.javaapi.CollectionConverters.asJava(lines)
        )
        return {
            "columns": [{"name": f.name(), "type": f.dataType().catalogString()} for f in frame._jdf.schema().fields()],
            "rows": json.loads(rows),
            "sorted": is_sorted(execution.analyzed()),
        }

    def time(self, sql=None, program=None, args=None, columns=None):
        cpu = self.cpu_ms()
        start = time.perf_counter()
        if program:
            rows = self.programs[program](self.spark.sparkContext, **args)
        else:
            # The rows stay in the JVM, so that Spark does not pay for turning them into Python objects.
            self.spark._jsparkSession.sql(sql).collectAsList()
        result = {"wallMs": (time.perf_counter() - start) * 1000, "cpuMs": self.cpu_ms() - cpu}
        if program:
            result["answer"] = {"columns": columns, "rows": sorted("\t".join(map(str, row)) for row in rows)}
        return result

    def processes(self):
        """The JVM and its Python workers, which it keeps from one task to the next."""
        return [self.process, *self.process.descendants().toArray()]

    def cpu_ms(self):
        durations = [process.info().totalCpuDuration() for process in self.processes()]
        return sum(duration.get().toMillis() for duration in durations if duration.isPresent())

    def memory(self):
        try:
            return {"peakBytes": sum(peak_bytes(process.pid()) for process in self.processes())}
        except OSError:
            return {"peakBytes": None}


def peak_bytes(pid):
    with open(f"/proc/{pid}/status", encoding="utf-8") as status:
        peak = re.search(r"VmHWM:\s*(\d+)", status.read())
    # A worker that has ended, and has not been waited for yet, has none.
    return int(peak[1]) * 1024 if peak else 0


def is_sorted(plan):
    while plan.nodeName() in KEEPS_ORDER:
        plan = plan.children().last()
    return plan.nodeName() == "Sort" and getattr(plan, "global")()


def describe(error):
    java = getattr(error, "java_exception", None)
    message = (java and java.getMessage()) or str(error)
    condition = error.getCondition() if hasattr(error, "getCondition") else None
    named = re.match(r"\[([A-Z][\w.]*)\]", message)
    return {"errorClass": condition or (named[1] if named else type(error).__name__), "message": message}


def main():
    # The JVM inherits standard output, and whatever it prints must stay out of the replies.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    with tempfile.TemporaryDirectory(prefix="spark-warehouse-") as warehouse:
        # Run and not imported, so that its functions are pickled by value: the workers could not import them.
        programs = runpy.run_path(sys.argv[1])["PROGRAMS"] if len(sys.argv) > 1 else {}
        driver = Driver(warehouse, programs)
        for line in sys.stdin.buffer:
            request = json.loads(line)
            try:
                reply = {"result": getattr(driver, request.pop("op"))(**request)}
            except Exception as error:
                reply = {"error": describe(error)}
            print(json.dumps(reply), file=replies, flush=True)
        if driver.spark:
            driver.spark.stop()


main()
