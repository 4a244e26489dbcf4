/**
 * What the DataFrame form of a SQL function adds to its declaration. Each key is a file of
 * src/api/functions/generated, and each line is
 *
 *     names(parameters) result = call // summary
 *
 * - Several names with the same parameters are joined by `|`. Each calls the SQL function of its own name.
 * - A parameter is `name`, `name?`, `name=default` or `...name`, with `:kind` after the name unless it is a
 *   column. kinds.js has the kinds, and the results, of which `unknown` is left unwritten.
 * - A result is null where an argument is. With `?` it may always be, as that of an aggregate or a `try_` function
 *   is taken to; with `!` it never is.
 * - `= call` names another SQL function, and may put `distinct` before it and another order of arguments after it.
 * - `// summary` replaces a summary that speaks of SQL's syntax.
 */
export const TABLE = {
  aggregates: `
    count(column) number! // The number of values that are not NULL; of rows, for \`'*'\`.
    count_distinct|countDistinct(...columns) number! = distinct count // The number of different combinations of values without a NULL.
    count_if(condition) number!
    approx_count_distinct|approxCountDistinct(column, rsd?:double) number! = approx_count_distinct
    sum|try_sum|try_avg(column) arithmetic
    sum_distinct|sumDistinct(column) arithmetic = distinct sum // The total of the different values.
    avg|mean(column) arithmetic = avg
    product(column) number
    min|max(column) same
    min_by|max_by(column, order) same
    first|last(column, ignoreNulls:flag=false) same
    any_value|first_value|last_value(column, ignoreNulls?:flag) same
    mode(column, deterministic:flag=false) same
    collect_list|array_agg|collect_set(column) collected!
    listagg|string_agg(column, delimiter?:bytes) text
    listagg_distinct(column, delimiter?:bytes) text = distinct listagg // Joins the different values that are not NULL.
    string_agg_distinct(column, delimiter?:bytes) text = distinct string_agg // Joins the different values that are not NULL.
    grouping(column) number!
    grouping_id(...columns) number!`,
  statistics: `
    stddev|std|stddev_samp|stddev_pop|variance|var_samp|var_pop|skewness|kurtosis(column) number
    corr|covar_pop|covar_samp(left, right) number
    regr_avgx|regr_avgy(y, x) arithmetic
    regr_count(y, x) number!
    regr_intercept|regr_r2|regr_slope|regr_sxx|regr_sxy|regr_syy(y, x) number
    median(column) number
    percentile(column, share:shares, frequency:number=1)
    percentile_approx|approx_percentile(column, share:shares, accuracy:number=10000)
    histogram_numeric(column, bins:number)`,
  bits: `
    every|bool_and|some|any|bool_or(condition) boolean
    bit_and|bit_or|bit_xor(column) number
    bit_count(column) number
    bit_get|getbit(column, position:numeric) number
    bitwise_not|bitwiseNOT(column) number = ~
    shiftleft|shiftLeft(column, bits:number) number = shiftleft
    shiftright|shiftRight(column, bits:number) number = shiftright
    shiftrightunsigned|shiftRightUnsigned(column, bits:number) number = shiftrightunsigned
    bitmap_and_agg|bitmap_or_agg|bitmap_construct_agg(column) bytes
    bitmap_bit_position|bitmap_bucket_number|bitmap_count(column) number`,
  windows: `
    row_number|rank|dense_rank|percent_rank|cume_dist() number!
    ntile(n:number) number!
    lag|lead(column, offset:number=1, fallback:value=null) same?
    nth_value(column, n:number, ignoreNulls:flag=false) same? // The value in the frame's \`n\`th row, from 1; NULL if it has fewer.`,
  conditions: `
    not(condition) boolean
    isnull|isnotnull|isnan(column) boolean!
    equal_null(left, right) boolean!
    coalesce|greatest|least(...columns) coalesced!
    nvl|ifnull(column, fallback) coalesced!
    nanvl(column, fallback) number
    nvl2(column, ifNotNull, ifNull)
    nullif(column, other) same?
    nullifzero(column) same?
    zeroifnull(column)
    assert_true(condition, message?:text)
    raise_error(message:text)`,
  numbers: `
    abs|positive(column) arithmetic
    negative|negate(column) arithmetic = negative
    round|bround(column, digits?:numeric) arithmetic
    ceil|ceiling|floor(column, digits?:numeric) rounded
    rint|sign|signum|sqrt|cbrt|exp|expm1(column) number
    ln|log10|log1p|log2(column) number?
    factorial(n) number?
    pow|power(base:numeric, exponent:numeric) number = power
    hypot(x:numeric, y:numeric) number
    pmod|mod|try_mod|try_divide(dividend:numeric, divisor:numeric) combined
    div(dividend:numeric, divisor:numeric) number
    try_add|try_subtract|try_multiply(left:numeric, right:numeric) combined
    width_bucket(column, min:numeric, max:numeric, n:numeric) number?
    bin(column) string
    conv(column, fromBase:number, toBase:number) string?`,
  trigonometry: `
    e|pi() number!
    sin|cos|tan|cot|sec|csc|asin|acos|atan|sinh|cosh|tanh|asinh|acosh|atanh(column) number
    atan2(y:numeric, x:numeric) number
    degrees|toDegrees(column) number = degrees
    radians|toRadians(column) number = radians`,
  strings: `
    length|len|char_length|character_length|bit_length|octet_length|ascii(column) number
    lower|lcase|upper|ucase|initcap|soundex|quote(column) string`,
  editing: `
    trim(column, characters?:text) string = trim(characters, column) // Removes spaces, or the given characters, from both ends of a string.
    ltrim(column, characters?:text) string = ltrim(characters, column) // Removes spaces, or the given characters, from the start of a string.
    rtrim(column, characters?:text) string = rtrim(characters, column) // Removes spaces, or the given characters, from the end of a string.
    btrim(column, characters?) string
    left|right(column, n:numeric) text
    substring(column, position:numeric, length:numeric) text
    substr(column, position:numeric, length?:numeric) text
    substring_index(column, delimiter:text, count:number) string
    repeat(column, n:numeric) string
    space(n:numeric) string
    lpad|rpad(column, length:number, pad:bytes) text
    overlay(column, replacement, position:numeric, length:numeric=-1) text
    replace(column, search, replacement?) string
    translate(column, from:text, to:text) string
    concat_ws(separator:text, ...columns) string
    elt(n:numeric, ...columns)
    mask(column, upper='X', lower='x', digit='n', other=null) string
    sentences(column, language='', country='')`,
  searching: `
    contains(column, part) boolean
    startswith(column, prefix) boolean
    endswith(column, suffix) boolean
    like|ilike(column, pattern, escape?) boolean
    rlike|regexp|regexp_like(column, pattern) boolean
    regexp_count(column, pattern) number
    regexp_instr(column, pattern, group?:number) number
    regexp_substr(column, pattern) string?
    regexp_extract(column, pattern:text, group:number) string
    regexp_extract_all(column, pattern, group?:number) strings
    regexp_replace(column, pattern:text, replacement:text) string
    split(column, pattern:text, limit:numeric=-1) strings
    split_part(column, delimiter, n:numeric) string
    instr(column, part:text) number
    locate(part:text, column, start:number=1) number
    position(part, column, start?:numeric) number
    find_in_set(item, list) number
    levenshtein(left, right, threshold?:number) number
    luhn_check(column) boolean
    parse_url|try_parse_url(url, part, key?) string?`,
  encodings: `
    base64|hex|url_encode|url_decode|try_url_decode|make_valid_utf8|validate_utf8|try_validate_utf8(column) string
    unbase64(column) bytes
    unhex(column) bytes?
    char|chr(n:numeric) string
    is_valid_utf8(column) boolean
    encode(column, charset:text) bytes
    decode(column, charset:text) string // The reverse of \`encode\`.
    to_binary|try_to_binary(column, format?) bytes
    format_number(column, digits:number) string?
    format_string(format:text, ...columns) string
    printf(format, ...columns) string
    to_char|to_varchar(column, format) string
    to_number|try_to_number(column, format) string`,
  'date-fields': `
    current_date|curdate|current_timestamp|now|localtimestamp() date
    current_timezone() string
    year|quarter|month|day|dayofmonth|dayofweek|dayofyear|weekday|weekofyear|hour|minute|second(column) number
    dayname|monthname(column) string
    extract|date_part|datepart(field, source) // A field of a date, timestamp or interval, named by a constant such as \`lit('YEAR')\`.
    unix_date|unix_seconds|unix_millis|unix_micros(column) number
    date_from_unix_date|timestamp_seconds|timestamp_millis|timestamp_micros(column) date`,
  'date-making': `
    date_format(column, format:text) string
    from_unixtime(seconds, format:text='yyyy-MM-dd HH:mm:ss') string
    to_date|try_to_date|to_timestamp(column, format?:text) date
    to_timestamp_ltz|to_timestamp_ntz|try_to_timestamp(column, format?) date
    to_unix_timestamp(column, format?) number
    unix_timestamp(column?, format?:text) number
    make_date(year:numeric, month:numeric, day:numeric) date
    make_timestamp|make_timestamp_ltz|try_make_timestamp|try_make_timestamp_ltz(year:numeric, month:numeric, day:numeric, hour:numeric, minute:numeric, second:numeric, zone?) date
    make_timestamp_ntz|try_make_timestamp_ntz(year:numeric, month:numeric, day:numeric, hour:numeric, minute:numeric, second:numeric) date`,
  intervals: `
    make_interval|try_make_interval(years:numeric=0, months:numeric=0, weeks:numeric=0, days:numeric=0, hours:numeric=0, minutes:numeric=0, seconds:numeric=0)
    make_dt_interval(days:numeric=0, hours:numeric=0, minutes:numeric=0, seconds:numeric=0)
    make_ym_interval(years:numeric=0, months:numeric=0)`,
  'date-arithmetic': `
    add_months(start, months:numeric) date
    date_add|dateadd|date_sub(start, days:numeric) date
    datediff|date_diff(end, start) number
    months_between(end, start, roundOff:flag=true) number
    timestamp_add(unit:text, quantity:numeric, timestamp) date = timestampadd // A timestamp a number of units later. The units are \`'MICROSECOND'\` to \`'YEAR'\`.
    timestamp_diff(unit:text, start, end) number = timestampdiff // The number of whole units from \`start\` to \`end\`. The units are \`'MICROSECOND'\` to \`'YEAR'\`.
    last_day(date) date
    next_day(date, dayOfWeek:text) date
    trunc(date, unit:text) date?
    date_trunc(unit:text, timestamp) date?
    time_bucket(size, timestamp, origin?) date
    from_utc_timestamp|to_utc_timestamp(timestamp, zone:text) date
    session_window(time, gap:text)
    window_time(window) date`,
  arrays: `
    array(...columns) array!
    concat(...columns) text
    arrays_zip(...arrays)
    array_repeat(element, count:numeric)
    sequence(start:numeric, stop:numeric, step?:numeric)
    size|cardinality|array_size(column) number
    get(array, index:numeric) element?
    element_at(column, key:value) element?
    try_element_at(column, key:numeric) element
    array_contains(array, element:value) boolean?
    array_position(array, element:value) number
    arrays_overlap(left, right) boolean?
    array_append|array_prepend(array, element:value)
    array_remove(array, element:value) same
    array_insert(array, position:numeric, element:value)
    array_compact|array_distinct(array) same
    array_except|array_intersect(left, right) same
    array_union(left, right) either
    array_min|array_max(array) element?
    array_join(array, delimiter:text, nullText?:text) string
    slice(array, start:numeric, length:numeric) same
    sort_array(array, ascending:flag=true) same
    reverse(column) text
    flatten(column)`,
  maps: `
    struct|named_struct(...columns)
    create_map(...keysAndValues) = map
    map_concat(...maps)
    map_from_arrays(keys, values)
    map_from_entries(entries)
    map_keys(map) keys
    map_values(map) values
    map_entries(map)
    map_contains_key(map, key:value) boolean
    str_to_map(text, pairDelimiter=',', keyDelimiter=':')`,
  lambdas: `
    transform(array, change:indexed)
    filter(array, test:indexed) same
    exists|forall(array, test:unary) boolean?
    aggregate|reduce(array, initial:numeric, merge:binary, finish?:unary)
    zip_with(left, right, combine:binary)
    array_sort(array, compare?:binary) same
    map_filter(map, test:binary) same
    transform_keys|transform_values(map, change:binary)
    map_zip_with(left, right, combine:ternary)`,
  generators: `
    explode(column) element!
    explode_outer(column) element?
    posexplode|posexplode_outer(column)
    inline|inline_outer(structs)
    stack(rows:numeric, ...columns)
    json_tuple(json, ...fields:text)`,
  formats: `
    from_json|from_csv(column, schema:schema, options?:options)
    to_json|to_csv(column, options?:options) string
    schema_of_json|schema_of_csv(sample:text, options?:options) string
    get_json_object(json, path:text) string?
    json_array_length(json) number?
    json_object_keys(json) strings?`,
  others: `
    hash|xxhash64(...columns) number!
    crc32(column) number
    md5|sha|sha1(column) string
    sha2(column, bits:number) string?
    aes_encrypt(input, key, mode='GCM', padding='DEFAULT', iv='', aad='') bytes
    aes_decrypt|try_aes_decrypt(input, key, mode='GCM', padding='DEFAULT', aad='') bytes
    rand|random(seed?:number) number! = rand
    randn(seed?:number) number!
    uniform(min:number, max:number, seed?:number)
    randstr(length:number, seed?:number) string
    uuid(seed?:number) string
    shuffle(array, seed?:number) same
    monotonically_increasing_id|spark_partition_id|input_file_block_start|input_file_block_length() number!
    input_file_name|current_catalog|current_database|current_schema|current_user|session_user|user|version() string
    typeof(column) string!`,
};
