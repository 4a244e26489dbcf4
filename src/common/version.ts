/** The version of Apache Spark whose behaviour Firesteel follows. */
export const SPARK_VERSION = '4.1.0';
