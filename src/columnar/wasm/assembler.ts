import { internalError } from '../../common/errors.js';

/**
 * A WebAssembly function over an imported memory. Its parameters and its result are 32-bit integers.
 *
 * `body` is in the folded form of WebAssembly's text format, with two abbreviations: a bare `$name` is
 * `(local.get $name)` and a bare number is `(i32.const number)`. General assemblers take tens of milliseconds
 * to load, which every thread would pay; this one knows only the instructions that the kernels use.
 */
export interface KernelSource {
  /** Names separated by spaces, here and in `locals`. */
  readonly params: string;
  readonly locals: Readonly<Partial<Record<keyof typeof VALUE_TYPES, string>>>;
  readonly body: string;
}

type Tree = string | Tree[];

const VALUE_TYPES = { i32: 0x7f, i64: 0x7e, v128: 0x7b };
const NO_RESULT = 0x40;
const ELSE = 0x05;
const END = 0x0b;

const simd = (code: number): number[] => [0xfd, ...unsigned(code)];

// prettier-ignore
const OPCODES: Readonly<Record<string, number | number[]>> = {
  block: 0x02, loop: 0x03, if: 0x04, br: 0x0c, br_if: 0x0d, return: 0x0f, select: 0x1b,
  'local.get': 0x20, 'local.set': 0x21, 'local.tee': 0x22, 'i32.const': 0x41, 'i64.const': 0x42,
  'i32.load': 0x28, 'i64.load': 0x29, 'i32.load8_u': 0x2d, 'i64.load8_u': 0x31,
  'i32.store': 0x36, 'i64.store': 0x37, 'i32.store8': 0x3a,
  'i32.eqz': 0x45, 'i32.eq': 0x46, 'i32.ne': 0x47,
  'i32.lt_u': 0x49, 'i32.gt_u': 0x4b, 'i32.le_u': 0x4d, 'i32.ge_u': 0x4f,
  'i32.add': 0x6a, 'i32.sub': 0x6b, 'i32.mul': 0x6c,
  'i32.and': 0x71, 'i32.or': 0x72, 'i32.shl': 0x74, 'i32.shr_u': 0x76,
  'i64.add': 0x7c, 'i64.sub': 0x7d, 'i64.and': 0x83, 'i64.or': 0x84, 'i64.xor': 0x85,
  'i64.shl': 0x86, 'i64.shr_u': 0x88, 'i32.wrap_i64': 0xa7, 'i64.extend_i32_u': 0xad,
  'i64.eqz': 0x50, 'i64.ctz': 0x7a,
  'memory.copy': [0xfc, 0x0a, 0, 0],
  'v128.load': simd(0x00), 'v128.store': simd(0x0b), 'v128.const': simd(0x0c),
  'v128.and': simd(0x4e), 'v128.or': simd(0x50), 'i8x16.swizzle': simd(0x0e),
  'i32x4.splat': simd(0x11), 'i32x4.extract_lane': simd(0x1b), 'i32x4.bitmask': simd(0xa4),
  'i32x4.shl': simd(0xab), 'i32x4.shr_u': simd(0xad), 'i32x4.add': simd(0xae), 'i32x4.mul': simd(0xb5),
  'i32x4.max_u': simd(0xb9),
  'i8x16.splat': simd(0x0f), 'i8x16.eq': simd(0x23), 'i8x16.bitmask': simd(0x64), 'i32.ctz': 0x68,
  'i32.xor': 0x73, 'i32.popcnt': 0x69, 'i64.popcnt': 0x7b, 'i64.lt_u': 0x54, 'v128.load32x2_s': simd(0x05),
  'i64.lt_s': 0x53, 'i64.mul': 0x7e, 'i64.load32_s': 0x34, 'i32.clz': 0x67,
  'i32.load16_u': 0x2f, 'i32.store16': 0x3b, 'i64x2.splat': simd(0x12), 'i64x2.add': simd(0xce),
  'i8x16.ne': simd(0x24), 'i32x4.lt_s': simd(0x39), 'i32x4.gt_s': simd(0x3b),
  'i64x2.lt_s': simd(0xd8), 'i64x2.gt_s': simd(0xd9), 'i64x2.bitmask': simd(0xc4),
  'f32x4.lt': simd(0x43), 'f32x4.gt': simd(0x44), 'f64x2.lt': simd(0x49), 'f64x2.gt': simd(0x4a),
};

/** A module that imports `env.memory` and exports the function as `run`. */
export function assemble({ params, locals, body }: KernelSource): Uint8Array {
  const names = params.split(' ');
  const signature = [0x60, ...vector(names.map(() => VALUE_TYPES.i32)), 1, VALUE_TYPES.i32];
  const groups = Object.entries(locals).map(([type, group]) => ({ type, members: group.split(' ') }));
  const declarations = groups.flatMap(({ type, members }) => [
    members.length,
    VALUE_TYPES[type as keyof typeof VALUE_TYPES],
  ]);
  const code = encodeBody(parse(body), [...names, ...groups.flatMap(({ members }) => members)]);
  const onlyEntry = (section: number, entry: number[]): number[] => [section, ...vector([1, ...entry])];
  return Uint8Array.from([
    ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...onlyEntry(1, signature),
    ...onlyEntry(2, [...name('env'), ...name('memory'), 2, 0, 0]),
    ...onlyEntry(3, [0]),
    ...onlyEntry(7, [...name('run'), 0, 0]),
    ...onlyEntry(10, vector([groups.length, ...declarations, ...code, END])),
  ]);
}

function parse(text: string): Tree[] {
  const open: Tree[][] = [[]];
  for (const token of text.replace(/;;.*/g, '').match(/[()]|[^\s()]+/g) ?? []) {
    if (token === '(') open.push([]);
    else if (token === ')') open[open.length - 2].push(open.pop()!);
    else open[open.length - 1].push(token);
  }
  if (open.length !== 1) throw internalError('A kernel lacks a closing parenthesis.');
  return open[0];
}

function encodeBody(body: Tree[], locals: string[]): number[] {
  const code: number[] = [];
  /** The enclosing blocks, innermost first. */
  const labels: Tree[] = [];

  function emitBlock(label: Tree, trees: Tree[], otherwise: Tree[] = []): void {
    code.push(NO_RESULT);
    labels.unshift(label);
    trees.forEach(emit);
    if (otherwise.length > 0) code.push(ELSE);
    otherwise.forEach(emit);
    labels.shift();
    code.push(END);
  }

  function emit(tree: Tree): void {
    if (typeof tree === 'string') return emit([tree.startsWith('$') ? 'local.get' : 'i32.const', tree]);
    const [operator, ...rest] = tree as [string, ...Tree[]];
    const opcode = [OPCODES[operator] ?? unknown(operator)].flat();
    if (operator === 'block' || operator === 'loop') {
      code.push(...opcode);
      emitBlock(rest[0], rest.slice(1));
    } else if (operator === 'if') {
      emit(rest[0]);
      code.push(...opcode);
      emitBlock('', (rest[1] as Tree[]).slice(1), (rest[2] as Tree[] | undefined)?.slice(1));
    } else {
      const immediates = takeImmediates(operator, rest);
      rest.forEach(emit);
      code.push(...opcode, ...immediates);
    }
  }

  function takeImmediates(operator: string, operands: Tree[]): number[] {
    const indexIn = (list: Tree[], item: Tree): number[] =>
      unsigned(list.includes(item) ? list.indexOf(item) : unknown(item));
    if (operator.startsWith('local.')) return indexIn(locals, operands.shift()!);
    if (operator.startsWith('br')) return indexIn(labels, operands.shift()!);
    if (operator === 'v128.const') {
      const lanes = Int32Array.from(operands.splice(0).slice(1), Number);
      return [...new Uint8Array(lanes.buffer)];
    }
    if (/\.(const|extract_lane)$/.test(operator)) return signed(Number(operands.shift()) | 0);
    if (!/\.(load|store)/.test(operator)) return [];
    const hasOffset = typeof operands[0] === 'string' && operands[0].startsWith('offset=');
    return [0, ...unsigned(hasOffset ? Number(operands.shift()!.slice('offset='.length)) : 0)];
  }

  body.forEach(emit);
  return code;
}

function unknown(word: Tree): never {
  throw internalError(`A kernel uses ${String(word)}, which is not defined.`);
}

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

function vector(bytes: number[]): number[] {
  return [...unsigned(bytes.length), ...bytes];
}

function name(text: string): number[] {
  return vector([...text].map((letter) => letter.charCodeAt(0)));
}
