import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { BuildFailure, Format, Message, Metafile } from 'esbuild';

/** What an application's own files need in order to load. */
export interface Sources {
  readonly hasTypeScript: boolean;
  /** The files that run as ES modules, whatever their package.json says. */
  readonly esModules: readonly string[];
}

const isTypeScript = (path: string): boolean => /\.([cm]?ts|tsx)$/.test(path);

/**
 * Outside a package of `"type": "module"`, TypeScript is compiled to CommonJS, which such projects count on for
 * `__dirname` and for named imports from any package. But CommonJS has no top-level await. Where one file uses it,
 * every file that is written with `import` and `export` runs as an ES module.
 */
export async function survey(entry: string): Promise<Sources> {
  if (/\.[cm]js$/.test(entry)) return { hasTypeScript: false, esModules: [] };
  const asCommonJs = await scan(entry, 'cjs');
  const awaiting = asCommonJs.errors.flatMap(({ text, location }) =>
    location && text.startsWith('Top-level await') ? [resolve(location.file)] : [],
  );
  const { files } = awaiting.length > 0 ? await scan(entry, 'esm') : asCommonJs;
  const hasTypeScript = [entry, ...awaiting, ...files.keys()].some(isTypeScript);
  // Nothing compiles plain JavaScript, so there `import` always means an ES module.
  const staysCommonJs = hasTypeScript && awaiting.length === 0 && !entry.endsWith('.mts');
  if (staysCommonJs) return { hasTypeScript, esModules: [] };
  const withImports = [...files].flatMap(([path, format]) => (format === 'esm' ? [path] : []));
  const named = entry.endsWith('.mts') || (awaiting.length > 0 && files.size === 0) ? [entry] : [];
  const esModules = [...new Set([...named, ...awaiting, ...withImports])];
  return { hasTypeScript, esModules: esModules.filter((path) => !/\.(c[jt]s|json)$/.test(path)) };
}

interface Scan {
  readonly files: ReadonlyMap<string, Metafile['inputs'][string]['format']>;
  readonly errors: readonly Message[];
}

/** Follows the imports, short of packages. A fault in the program is left for its run to report. */
async function scan(entry: string, format: Format): Promise<Scan> {
  // Importing this CommonJS package would first search all its text for the names that it exports.
  const { build } = createRequire(import.meta.url)('esbuild') as typeof import('esbuild');
  try {
    const { metafile } = await build({
      entryPoints: [entry],
      format,
      bundle: true,
      packages: 'external',
      platform: 'node',
      loader: { '.node': 'empty' },
      metafile: true,
      write: false,
      logLevel: 'silent',
    });
    const inputs = Object.entries(metafile.inputs);
    return { files: new Map(inputs.map(([path, input]) => [resolve(path), input.format])), errors: [] };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    return { files: new Map(), errors };
  }
}
