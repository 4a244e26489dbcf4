import { create } from '@bufbuild/protobuf';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import type { Field } from '../../types/data-type.js';
import { fieldsOfMessage } from '../expressions/index.js';
import { RelationSchema, type Relation } from '../proto/relations_pb.js';
import type { Context, PlanServer } from './context.js';

export function columnFor({ name }: Field): UnresolvedExpression {
  return { kind: 'Column', name: [name] };
}

/** What these names mean in `input`. The server looks them up, by its own rules and with its own errors. */
export function selectedFields(
  names: readonly (readonly string[])[],
  input: Relation,
  { expression, server }: Context,
): Promise<readonly Field[]> {
  const expressions = names.map((name) => expression({ kind: 'Column', name }));
  const relType = { case: 'project', value: { input, expressions } } as const;
  return schemaOf(create(RelationSchema, { relType }), server);
}

export async function schemaOf(root: Relation, { client, signal }: PlanServer): Promise<Field[]> {
  const plan = { opType: { case: 'root', value: root } } as const;
  return fieldsOfMessage((await client.analyze({ case: 'schema', value: { plan } }, { signal })).schema);
}

/** As a key of groups or of a sort, the server would take a bare INT for the position of a column. */
export function neverAPosition(key: UnresolvedExpression): UnresolvedExpression {
  const isInt = key.kind === 'Literal' && key.dataType.kind === 'int';
  return isInt ? { kind: 'Cast', child: key, dataType: key.dataType, isTry: false } : key;
}
