/** What can be wrong with a file. `readFailure` adds its name, and an error class where there is none. */
import { SparkError } from '../../common/errors.js';
import { typeName, type DataType } from '../../types/data-type.js';

/** For bytes that break the format. */
export function damaged(fault: string): Error {
  return new Error(`The file is damaged: ${fault}. Write or copy it again.`);
}

export function nullKey(): Error {
  return new Error('It has a map with a null key, which SQL does not allow.');
}

export function ambiguousName(name: string): Error {
  return new Error(
    `It has several columns named \`${name}\`. If they differ in case, set spark.sql.caseSensitive to true.`,
  );
}

export function typeMismatch(errorClass: string, name: string, own: DataType, wanted: DataType): SparkError {
  return new SparkError(
    errorClass,
    `Its column \`${name}\` is of the type ${typeName(own)}, which cannot be read as ${typeName(wanted)}. ` +
      'Give a schema that suits every file, or read this file on its own and cast the column.',
  );
}
