const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

/** For people to read, such as `1.5 KiB`. */
export function byteSize(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.max(0, Math.floor(Math.log2(bytes) / 10)));
  return `${(bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power]}`;
}
