/** Whether a session is remote, and where its server is. */
import { Config } from '../../common/config.js';
import { SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import { warnOnce } from '../runtime-config.js';

const [REMOTE, MASTER] = [settings.remote.key, settings.master.key];
const THIS_MACHINE = /^(?:inline|local(?:\[.*\])?)$/;

/** Without its parameters, which may hold a token. */
export function shownAddress(address: string): string {
  return address.replace(/\/?[;?].*/s, '').replace(/(?<=\/\/).*@/, '');
}

/** The address that `config` names, or else the one in SPARK_REMOTE. It is empty for a local session. */
export function addressIn(config: Config): string {
  return config.entries.get(REMOTE) ?? process.env.SPARK_REMOTE ?? '';
}

export function masterAndRemote(master: string, remote: string): SparkError {
  const reason = `A session runs its queries either itself or on a Spark Connect server, but it has both ${master} and ${remote}. Drop one.`;
  return new SparkError('CANNOT_CONFIGURE_SPARK_CONNECT_MASTER', reason);
}

/**
 * Adds up the settings of the launch and of the program. A program that only says how many threads to use can be
 * pointed at a server from outside.
 */
export function sessionConfig(launched: Config, written: Config): Config {
  const config = new Config(new Map([...launched.entries, ...written.entries]));
  const address = addressIn(config);
  if (address === '') return config;
  const master = written.entries.get(MASTER);
  if (master !== undefined) {
    if (written.entries.has(REMOTE) || !THIS_MACHINE.test(master))
      throw masterAndRemote('a master', `the remote ${shownAddress(address)}`);
    warnOnce(`The session runs on ${shownAddress(address)}, so its master, ${master}, is not used.`);
  }
  return config.without(MASTER).with(REMOTE, address);
}
