import { unsupported, type Origin } from '../../../common/errors.js';

/** Spark's functions that Firesteel lacks, by the feature that they belong to. */
const LEFT_OUT: Readonly<Record<string, RegExp>> = {
  'calls into Java': /^(java_method|reflect|try_reflect)$/,
  sketches:
    /^(count_min_sketch|approx_top_k(_accumulate|_combine|_estimate)?|(hll|theta)_(sketch_agg|sketch_estimate|union|union_agg)|theta_(difference|intersection|intersection_agg)|kll_(sketch_\w+|merge_agg)_(bigint|float|double))$/,
  XML: /^(from_xml|to_xml|schema_of_xml|xpath(_(boolean|double|float|int|long|number|short|string))?)$/,
  'the VARIANT type':
    /^((try_)?(parse_json|variant_get)|is_variant_null|schema_of_variant(_agg)?|to_variant_object|variant_explode(_outer)?)$/,
  collations: /^(collate|collations?)$/,
  'the TIME type': /^(time|current_time|make_time|(try_)?to_time|time_diff|time_trunc)$/,
  'geospatial types': /^st_(asbinary|geogfromwkb|geomfromwkb|setsrid|srid)$/,
  Avro: /^(from|to|schema_of)_avro$/,
  'Protocol Buffers': /^(from|to)_protobuf$/,
};

export function leftOutFeature(name: string): string | undefined {
  return Object.keys(LEFT_OUT).find((feature) => LEFT_OUT[feature].test(name.toLowerCase()));
}

/** Throws if Spark has a function of this name that Firesteel leaves out. */
export function refuseIfLeftOut(name: string, origin?: Origin): void {
  const feature = leftOutFeature(name);
  if (feature) throw unsupported(`\`${name}\`, nor other functions for ${feature}`, undefined, origin);
}
