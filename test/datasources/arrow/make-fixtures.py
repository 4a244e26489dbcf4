"""Writes the files beside this script, which hold what only Arrow's C++ library writes. It needs pyarrow."""
import datetime
import decimal
import pathlib

import pyarrow as pa

ROWS = 20_000
here = pathlib.Path(__file__).parent


def write(name, table, opener=pa.ipc.new_file, **options):
    with opener(here / name, table.schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
        writer.write_table(table)


# Buffers of more than 64 KiB take several LZ4 blocks, which refer to each other.
long = pa.table({
    "n": pa.array([None if i % 10 == 0 else i % 100 for i in range(ROWS)], pa.int64()),
    "word": pa.array(["abc"[i % 3] for i in range(ROWS)]).dictionary_encode(),
})
write("lz4.feather", long, compression="lz4")
write("zstd.arrows", long, pa.ipc.new_stream, compression="zstd")

cents = [decimal.Decimal("-1.25"), None]
write("types.arrow", pa.table({
    "view": pa.array(["longer than twelve bytes", "short"], pa.string_view()),
    "large": pa.array([[1, None], None], pa.large_list(pa.uint8())),
    "d32": pa.array(cents, pa.decimal32(5, 2)),
    "d256": pa.array(cents, pa.decimal256(30, 2)),
    "span": pa.array([(1, 2, 3000), None], pa.month_day_nano_interval()),
}), compression="lz4")
write("time.arrow", pa.table({"at": [datetime.time(1)], "n": [7]}))

words = [pa.record_batch({"word": pa.DictionaryArray.from_arrays([len(entries) - 1], entries)})
         for entries in (["a"], ["a", "b"], ["c"])]
write("deltas.arrows", pa.Table.from_batches(words), pa.ipc.new_stream, emit_dictionary_deltas=True)
