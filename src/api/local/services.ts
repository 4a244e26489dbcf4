import type { Services } from '../services.js';
import type { SessionState } from '../session-state.js';
import { LocalCatalog } from './catalog.js';
import { LocalFrames } from './frames.js';

export function localServices(session: SessionState): Services {
  return { catalog: new LocalCatalog(session), frames: new LocalFrames(session) };
}
