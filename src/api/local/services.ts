import type { Services } from '../services.js';
import type { LocalState } from '../local-state.js';
import { LocalCatalog } from './catalog.js';
import { LocalFrames } from './frames.js';

export function localServices(session: LocalState): Services {
  return { catalog: new LocalCatalog(session), frames: new LocalFrames(session) };
}
