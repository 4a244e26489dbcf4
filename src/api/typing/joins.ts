/** The row types of joins. */
import type { RefsOf } from './columns.js';
import type { IsLiteral, IsUntyped, Missing, Unless } from './names.js';
import type { EntriesOf, Entry, OrNull, RowFrom } from './rows.js';
import type { Stored } from './values.js';

type KeepsLeftOnly = `${string}${'semi' | 'anti'}`;
type PadsLeft = `${'right' | 'full'}${string}` | 'outer';
type PadsRight = `${'left' | 'full'}${string}` | 'outer';

/** `null` if a join of the type `How` can have a row without its left side. */
export type LeftPadding<How> = How extends PadsLeft ? null : never;

/** `null` if a join of the type `How` can have a row without its right side. */
export type RightPadding<How> = How extends PadsRight ? null : never;

/** The names that a join is made by: none if `On` holds conditions. */
export type JoinKeys<On> = Extract<On extends readonly (infer Item)[] ? Item : On, string>;

/** `Checked` for what a join is made by: both sides must have a key, and either a column of a condition. */
export type CheckedJoin<Left, Right, On> = Unless<
  Missing<Left, JoinKeys<On>> | Missing<Right, JoinKeys<On>> | Missing<Right, Missing<Left, RefsOf<On>>>,
  Left | Right,
  On
>;

/** The row of `left.join(right, on, how)`. A name that both sides have, and that is no key, may be of either. */
export type Joined<Left, Right, On, How> = RowFrom<
  Left,
  [How] extends [KeepsLeftOnly]
    ? EntriesOf<Left>
    : true extends IsUntyped<Right> | (How extends KeepsLeftOnly ? true : false)
      ? Entry
      : JoinedEntries<Left, Right, SureKeys<On>, How>
>;

/** Names known only at run time count as no keys, which errs on the side of null. */
type SureKeys<On> = IsLiteral<JoinKeys<On>> extends true ? JoinKeys<On> : never;

/** The conditional keeps the union from being known by this alias, and so from holding on to both rows. */
type JoinedEntries<Left, Right, Keys, How> = [How] extends [never]
  ? never
  : | SharedEntries<Left, Right, keyof Left & keyof Right, Keys, How>
    | Padded<EntriesOf<Left, Exclude<keyof Left, keyof Right>>, LeftPadding<How>>
    | Padded<EntriesOf<Right, Exclude<keyof Right, keyof Left>>, RightPadding<How>>;

type Padded<Entries, Padding> = null extends Padding ? OrNull<Entries> : Entries;

type SharedEntries<Left, Right, Name extends keyof Left & keyof Right, Keys, How> = Name extends Keys
  ? Entry<Name, Stored<KeyValue<Left[Name], Right[Name], How>>>
  : Entry<Name, Stored<Left[Name] | Right[Name]> | LeftPadding<How> | RightPadding<How>>;

type KeyValue<Left, Right, How> = How extends PadsLeft
  ? How extends PadsRight
    ? Left | Right
    : Right
  : Left;
