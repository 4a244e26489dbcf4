// TPC-H's line items, and a query that needs every value of them and little else.

const columnsOf = (type, summaryType, names) =>
  names.map((name) => ({ name: `l_${name}`, type, summaryType }));

export const LINE_ITEMS = [
  ...columnsOf('BIGINT', 'bigint', ['orderkey', 'partkey', 'suppkey']),
  ...columnsOf('INT', 'bigint', ['linenumber']),
  ...columnsOf('DECIMAL(15,2)', 'double', ['quantity', 'extendedprice', 'discount', 'tax']),
  ...columnsOf('STRING', 'bigint', ['returnflag', 'linestatus']),
  ...columnsOf('DATE', 'string', ['shipdate', 'commitdate', 'receiptdate']),
  ...columnsOf('STRING', 'bigint', ['shipinstruct', 'shipmode', 'comment']),
];

/** `byteLength` is the engine's name for that function. */
export function summaries(byteLength) {
  return LINE_ITEMS.map(({ name, type }) => {
    if (type === 'DATE') return `CAST(max(${name}) AS STRING)`;
    return type === 'STRING' ? `sum(${byteLength}(${name}))` : `sum(${name})`;
  });
}
