import type { Notes, SharedAlteration } from '../../plan/statements.js';

/** A database, table or view with another comment or other properties. */
export function withNotes<Noted extends Notes>(
  noted: Noted,
  change: Exclude<SharedAlteration, { readonly kind: 'setLocation' }>,
): Noted {
  if (change.kind === 'setComment') return { ...noted, comment: change.comment };
  if (change.kind === 'setProperties')
    return { ...noted, properties: { ...noted.properties, ...change.properties } };
  const kept = Object.entries(noted.properties).filter(([key]) => !change.keys.includes(key));
  return { ...noted, properties: Object.fromEntries(kept) };
}
