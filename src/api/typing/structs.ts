/** The types of structs after `withField` and `dropFields`. A null struct stays null. */
import type { IsLiteral, IsUntyped } from './names.js';
import type { EntriesOf, Entry, EntryNamed, RowFrom, WithEntries } from './rows.js';

export type FieldSet<Struct, Path, Field> = Struct extends null
  ? null
  : true extends IsUntyped<Struct> | IsOpaque<Path>
    ? unknown
    : Path extends `${infer Head}.${infer Rest}`
      ? Head extends keyof Struct
        ? WithEntries<Struct, Entry<Head, FieldSet<Struct[Head], Rest, Field>>>
        : unknown
      : WithEntries<Struct, EntryNamed<Path, Field>>;

export type FieldsDropped<Struct, Paths> = Struct extends null
  ? null
  : true extends IsUntyped<Struct> | IsOpaque<Paths>
    ? unknown
    : RowFrom<Struct, Thinned<EntriesOf<Struct, Exclude<keyof Struct, Paths>>, Paths>>;

type IsOpaque<Path> = Path extends `${string}\`${string}`
  ? true
  : IsLiteral<Path> extends true
    ? false
    : true;

type Thinned<Each, Paths> =
  Each extends Entry<infer Name extends string, infer Value>
    ? [Inside<Paths, Name>] extends [never]
      ? Each
      : Entry<Name, FieldsDropped<Value, Inside<Paths, Name>>>
    : Each;

type Inside<Path, Name extends string> = Path extends `${Name}.${infer Rest}` ? Rest : never;
