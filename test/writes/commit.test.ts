import { existsSync, readdirSync, readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { uptime } from 'node:os';
import { basename, dirname, join, parse } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Lock } from '../../src/common/commit/lock.js';
import { isDead, thisOwner } from '../../src/common/commit/owner.js';
import { listCommitted } from '../../src/common/commit/reading.js';
import { settle } from '../../src/common/commit/settle.js';
import { refuseAbsurdOverwrite } from '../../src/common/commit/target.js';
import { scratchFolder } from '../support/files.js';
import { testSession } from '../support/sessions.js';

const { folder, write, newFolder } = scratchFolder();
const spark = testSession({ 'spark.sql.warehouse.dir': join(folder, 'stored', 'warehouse') });
const line = (text) => spark.sql('SELECT ? AS value', [text]);
const lines = async (path) => (await spark.read.text(path).select('value').collectArrays()).flat().sort();

/** A folder in the middle of a commit, whose writer was on another machine. */
function interrupted(name, state, record = {}, { minutesAgo = 10 } = {}) {
  write(`${name}/p=1/old.txt`, 'old');
  write(`${name}/p=1/new.txt`, 'new');
  const whole = { version: 1, added: ['p=1/new.txt'], removed: ['p=1/old.txt'], folders: [], ...record };
  write(`${name}/.firesteel-commit/${state}.json`, JSON.stringify(whole));
  const time = new Date(Date.now() - minutesAgo * 60_000);
  utimesSync(write(`${name}/.firesteel-commit/holder-00000000-1-00000000-0`, ''), time, time);
  return join(folder, name);
}

describe.each([
  ['pending', 'old'],
  ['committed', 'new'],
])('a %s record', (state, visible) => {
  it('counts by whichever way the files are reached, and reading changes nothing', async () => {
    const path = interrupted(`${state}/out`, state);
    const link = join(newFolder(), 'link');
    symlinkSync(join(path, 'p=1'), link);
    const before = readdirSync(path, { recursive: true });
    for (const way of [path, join(path, 'p=1'), join(path, '*', '*.txt'), join(folder, state, '*'), link])
      expect(await lines(way)).toEqual([visible]);
    expect(await spark.read.option('recursiveFileLookup', true).text(join(folder, state)).count()).toBe(1);
    expect(await spark.sparkContext.textFile(join(path, 'p=1')).collect()).toEqual([visible]);
    expect(readdirSync(path, { recursive: true })).toEqual(before);
  });

  it('is ended by the next write', async () => {
    const path = interrupted(`${state}-ended`, state);
    await line('next').selectExpr('value', '1 AS p').write.mode('append').partitionBy('p').text(path);
    expect(await lines(path)).toEqual([visible, 'next'].sort());
    expect(readdirSync(path).sort()).toEqual(['_SUCCESS', 'p=1']);
    expect(readdirSync(join(path, 'p=1'))).toHaveLength(2);
  });
});

describe('a record of unknown origin', () => {
  it.each(['../victim', 'p=1/../../victim', join(folder, 'victim')])('may not name %s', async (outside) => {
    const victim = write('victim');
    const path = interrupted(basename(newFolder()), 'committed', { removed: [outside] });
    await expect(lines(path)).rejects.toThrow(/INVALID_COMMIT_RECORD.*outside its folder/);
    await expect(line('x').write.mode('append').text(path)).rejects.toThrow(/INVALID_COMMIT_RECORD/);
    expect(existsSync(victim)).toBe(true);
  });

  it('deletes nothing through a link', async () => {
    const victim = write('elsewhere/victim');
    const path = interrupted('linked', 'committed', { removed: ['link/victim'] });
    symlinkSync(join(folder, 'elsewhere'), join(path, 'link'));
    await line('x').write.mode('overwrite').text(path);
    expect(existsSync(victim)).toBe(true);
    expect(await lines(path)).toEqual(['x']);
  });

  it('is refused if it is newer or damaged', async () => {
    await expect(lines(interrupted('newer', 'pending', { version: 2 }))).rejects.toThrow(/upgrade/);
    await expect(lines(interrupted('damaged', 'pending', { added: 3 }))).rejects.toThrow(/damaged/);
  });
});

describe('two at once', () => {
  it('waits for a live holder of the lock, and can be cancelled meanwhile', async () => {
    const path = interrupted('held', 'pending', {}, { minutesAgo: 0 });
    const append = line('x').write.mode('append').text(path, AbortSignal.timeout(150));
    await expect(append).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(existsSync(join(path, 'p=1', 'new.txt'))).toBe(true);
    expect(await lines(path)).toEqual(['old']);
  });

  it('lists again when a whole commit has passed during a listing', async () => {
    const path = newFolder();
    const listings = [['old', 'new'], ['new'], ['new']];
    const files = await listCommitted([path], async () =>
      listings.shift().map((name) => ({ path: join(path, name) })),
    );
    expect(files).toEqual([{ path: join(path, 'new') }]);
  });

  it('tells the living from the dead', () => {
    expect(isDead(thisOwner(), () => Infinity, 0)).toBe(false);
    expect(isDead(thisOwner().replace(/-\d+-/, '-999999999-'), () => 0, Infinity)).toBe(true);
  });

  it('does not ask this machine about a process on another of the same name', () => {
    const twin = thisOwner()
      .replace(/-\d+-/, '-999999999-')
      .replace(/\.\w+$/, '.00000000');
    expect(isDead(twin, () => 0, Infinity)).toBe(false);
    expect(isDead(twin, () => (uptime() + 60) * 1000, Infinity)).toBe(true);
  });

  it("leaves a live holder its lock although this machine's clock is an hour ahead", () => {
    const path = interrupted('skewed', 'pending', {}, { minutesAgo: 0 });
    const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 3_600_000);
    onTestFinished(() => now.mockRestore());
    expect(new Lock(path, dirname(write('skewed-staging/file', ''))).takeOver()).toBe(false);
  });

  it("keeps a writer that has lost its lock from ending its successor's commit", () => {
    const path = interrupted('lost', 'pending', { added: [] }, { minutesAgo: 0 });
    const lost = new Lock(path, dirname(write('lost-staging/file', '')));
    expect(() => settle(lost)).toThrow('ENOENT');
    expect(() => lost.release()).toThrow('ENOENT');
    expect(existsSync(join(lost.path, 'pending.json'))).toBe(true);
  });
});

describe('the target of an overwrite', () => {
  it('is not the root', () => {
    expect(() => refuseAbsurdOverwrite(parse(folder).root, folder)).toThrow(/UNSUPPORTED_OVERWRITE/);
  });

  it('is not the working folder, the home folder or the warehouse, nor above them, nor a link to them', async () => {
    const kept = ['above/work/file', 'home/file', 'stored/warehouse/file'].map((name) => write(name));
    symlinkSync(join(folder, 'home'), join(folder, 'to-home'));
    vi.spyOn(process, 'cwd').mockReturnValue(join(folder, 'above', 'work'));
    vi.stubEnv('HOME', join(folder, 'home'));
    try {
      for (const name of ['above/work', 'above', 'home', 'to-home', 'stored/warehouse', 'stored'])
        await expect(line('x').write.mode('overwrite').text(join(folder, name))).rejects.toThrow(
          /UNSUPPORTED_OVERWRITE/,
        );
    } finally {
      vi.restoreAllMocks();
      vi.unstubAllEnvs();
    }
    expect(kept.every(existsSync)).toBe(true);
  });

  it('may be a link to a folder, which stays a link', async () => {
    write('real/old.txt', 'old');
    symlinkSync(join(folder, 'real'), join(folder, 'to-real'));
    await line('new').write.mode('overwrite').text(join(folder, 'to-real'));
    expect(await lines(join(folder, 'real'))).toEqual(['new']);
  });

  it('may be a link to a file, which is kept', async () => {
    const file = write('kept.txt', 'kept');
    symlinkSync(file, join(folder, 'to-file'));
    await expect(line('new').write.mode('append').text(join(folder, 'to-file'))).rejects.toThrow(
      /is no folder/,
    );
    await line('new').write.mode('overwrite').text(join(folder, 'to-file'));
    expect(await lines(join(folder, 'to-file'))).toEqual(['new']);
    expect(readFileSync(file, 'utf8')).toBe('kept');
  });
});
