/** What the programs in this folder start from. They are compiled and never run. */
import type { Column, DataFrame, SparkSession } from 'firesteel';

export interface Person {
  id: number;
  name: string;
  age: number | null;
  home: { city: string; zip: number };
  tags: string[];
}

export type Sale = { id: number; k: string; n: number; price: string; day: Date };

export declare const spark: SparkSession;
export declare const people: DataFrame<Person>;
export declare const sales: DataFrame<Sale>;
export declare const untyped: DataFrame;
export declare const anyName: string;
export declare const anyNames: string[];
export declare const anyColumn: Column;

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `rowOf(frame).is<Row>()` compiles only if that is exactly the type of the rows. */
export declare function rowOf<Row>(frame: DataFrame<Row>): {
  is<Expected>(...mismatch: Same<Row, Expected> extends true ? [] : [never]): void;
};
