import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Link } from '../../src/cluster/link.js';
import { Signer } from '../../src/cluster/signing.js';
import { Config } from '../../src/common/config.js';
import { clusterAccessOf, redisAddressOf } from '../../src/rdd/cluster-access.js';
import { deploymentOf } from '../../src/rdd/deployment.js';

describe('a signature', () => {
  const signer = new Signer('secret', 'app-1');
  const signed = signer.sign({ kind: 'echo' });

  it('holds only for its secret, its application and its text', () => {
    expect(signer.open(signed)).toEqual({ kind: 'echo' });
    expect(new Signer('other', 'app-1').open(signed)).toBeUndefined();
    expect(new Signer('secret', 'app-2').open(signed)).toBeUndefined();
    expect(signer.open(signed.replace('echo', 'task'))).toBeUndefined();
  });

  it.each([undefined, { kind: 'echo' }, '', '{"kind":"echo"}', 'é'.repeat(80)])(
    'is missing from %j',
    (text) => expect(signer.open(text)).toBeUndefined(),
  );
});

describe('a link', () => {
  it('delivers each message once and in order, whichever packets are lost or repeated', () => {
    const steps = fc.array(fc.tuple(fc.constantFrom('send', 'beat', 'answer'), fc.nat(2)), { maxLength: 60 });
    const property = fc.property(steps, (plan) => {
      const [sent, received] = [[], []];
      let copies;
      const sender = new Link('m', (packet) => {
        for (let copy = 0; copy < copies; copy++) received.push(...receiver.receive(packet));
      });
      const receiver = new Link('m', (packet) => copies > 0 && sender.receive(packet));
      for (const [step, times] of [...plan, ['beat', 1]]) {
        copies = times;
        if (step === 'send') sender.send(sent.push(sent.length) - 1);
        else (step === 'beat' ? sender : receiver).beat();
      }
      expect(received).toEqual(sent);
    });
    fc.assert(property, { seed: 1 });
  });

  it('does not take an old packet for a sign of life', () => {
    const packets = [];
    const receiver = new Link('m', () => {});
    new Link('m', (packet) => packets.push(packet)).beat();
    receiver.receive(packets[0]);
    receiver.silence = 3;
    receiver.receive(packets[0]);
    expect(receiver.silence).toBe(3);
  });
});

describe("a cluster's settings", () => {
  it('give the parts of an address', () => {
    expect(redisAddressOf('rediss://ann:p%40ss@[::1]:7000/2')).toEqual({
      ...{ host: '::1', port: 7000, db: 2, username: 'ann', password: 'p@ss', isSecure: true },
      shown: 'rediss://[::1]:7000/2',
    });
  });

  it.each([
    'redis://:hunter2@',
    'redis://:hunter2@host/x',
    'redis://:hunter2@host?db=1',
    'reddis://:hunter2@host',
  ])('refuse %s without showing the password', (master) => {
    const read = () => deploymentOf(new Config().with('spark.master', master));
    expect(read).toThrow(/^\[INVALID_CONF_VALUE\](?!.*hunter2)/);
  });

  it('need a secret, which a variable can give', () => {
    const config = new Config().with('spark.master', 'redis://host');
    vi.stubEnv('FIRESTEEL_AUTHENTICATE_SECRET', '');
    expect(() => clusterAccessOf(config)).toThrow('spark.authenticate.secret');
    vi.stubEnv('FIRESTEEL_AUTHENTICATE_SECRET', 'from outside');
    expect(clusterAccessOf(config).secret).toBe('from outside');
  });
});

it.each(['redis//:hunter2@host', 'ann:hunter2@host:6379'])(
  'does not quote the mistyped master %s',
  (master) => {
    expect(() => deploymentOf(new Config().with('spark.master', master))).toThrow(
      /^(?!.*hunter2).*no address/,
    );
  },
);
