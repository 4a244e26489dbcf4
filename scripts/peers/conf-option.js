import { InvalidArgumentError, Option } from 'commander';

/** `--conf key=value`, as often as wanted, gathered into an object. */
export function confOption() {
  const add = (text, conf) => {
    const equals = text.indexOf('=');
    if (equals < 1) throw new InvalidArgumentError('Write it as key=value.');
    return { ...conf, [text.slice(0, equals)]: text.slice(equals + 1) };
  };
  return new Option('--conf <key=value>', 'a setting for both Firesteel and Spark')
    .argParser(add)
    .default({}, 'none');
}
