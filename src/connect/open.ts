import type { Connection } from '../api/remote/server.js';
import { loadPeer } from '../common/optional-peers.js';

const PEERS = {
  feature: 'Spark Connect',
  install: '@grpc/grpc-js@1 @bufbuild/protobuf@2',
  errorClass: 'PACKAGE_NOT_INSTALLED',
};

/** The rest of this folder imports its libraries plainly, so it is loaded only once they are known to be there. */
export async function open(address: string): Promise<Connection> {
  for (const name of ['@grpc/grpc-js', '@bufbuild/protobuf']) loadPeer(name, PEERS);
  return (await import('./session.js')).openConnection(address);
}
