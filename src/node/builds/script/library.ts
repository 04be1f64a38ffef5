import { basename, dirname, join } from 'node:path';
import { listMember } from './lists.js';
import {
  type Args,
  applyValue,
  areEqual,
  bounded,
  callable,
  is,
  isUnknown,
  leavesOf,
  list,
  MAX_VALUE_LENGTH,
  type Name,
  option,
  orUnknown,
  pathValue,
  textOf,
  tuple,
  UNKNOWN,
  type Value,
} from './values.js';

/** The small part of Scala's library that build files use. Undefined for a member that is not known. */
export function libraryMember(self: Value, name: string, args: Args | null): Value | undefined {
  const [first = UNKNOWN] = args?.values ?? [];
  if (name === '->' || name === '→') return tuple(self, first);
  if (name === '==' || name === 'equals' || name === '!=') {
    const isEqual = areEqual(self, first);
    return isEqual === null ? UNKNOWN : isEqual === (name !== '!=');
  }
  if (name === 'asInstanceOf') return self;
  if (name === 'pipe') return applyValue(first, { values: [self] });
  if (name === 'toString') return textOf(self) ?? UNKNOWN;
  if (typeof self === 'string') return stringMember(self, name, args?.values ?? []);
  if (typeof self === 'number') return numberMember(self, name, first);
  if (is(self, 'list')) return listMember(self, name, args);
  if (is(self, 'path')) return pathMember(self.path, name, first);
  if (is(self, 'name')) return globalMember(self, name, args);
  if (is(self, 'callable') && name === 'andThen') {
    return callable((given) => applyValue(first, { values: [applyValue(self, given)] }));
  }
  return undefined;
}

function compared(name: string, a: string | number, b: string | number): boolean | undefined {
  return new Map(Object.entries({ '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b })).get(name);
}

function stringMember(self: string, name: string, values: readonly Value[]): Value | undefined {
  const [text, other] = [textOf(values[0]), textOf(values[1])];
  if (name === 'trim' || name === 'toLowerCase' || name === 'toUpperCase') return self[name]();
  if (name === 'capitalize') return self.slice(0, 1).toUpperCase() + self.slice(1);
  if (name === 'isEmpty' || name === 'nonEmpty') return (self === '') === (name === 'isEmpty');
  if (name === 'toInt' || name === 'toLong') return /^\d+$/.test(self) ? Number(self) : UNKNOWN;
  if (name === 'toBoolean') return self === 'true';
  if (name === 'head') return self.slice(0, 1);
  if (text === null) return undefined;
  switch (name) {
    case '+':
    case '++':
      return bounded(self + text);
    case 'startsWith':
    case 'endsWith':
      return self[name](text);
    case 'contains':
      return self.includes(text);
    case 'stripPrefix':
      return self.startsWith(text) ? self.slice(text.length) : self;
    case 'stripSuffix':
      return self.endsWith(text) ? self.slice(0, self.length - text.length) : self;
    case 'take':
      return self.slice(0, Number(text));
    case 'drop':
      return self.slice(Number(text));
    case 'replace':
      return other === null || self.length * other.length > MAX_VALUE_LENGTH ? UNKNOWN : self.split(text).join(other);
    case 'split': {
      // A build's regular expressions are never run. This takes those that stand for one character.
      const separator = /^(?:\\?(.)|\[(.)\])$/.exec(text);
      return separator ? list(self.split(separator[1] ?? separator[2])) : UNKNOWN;
    }
    default:
      return compared(name, self, text);
  }
}

function numberMember(self: number, name: string, other: Value): Value | undefined {
  if (name === 'toInt' || name === 'toLong') return self;
  if (typeof other !== 'number') return undefined;
  if (name === '+' || name === '-') return name === '+' ? self + other : self - other;
  if (name !== 'to' && name !== 'until') return compared(name, self, other);
  const length = other - self + Number(name === 'to');
  return length > MAX_VALUE_LENGTH ? UNKNOWN : list(Array.from({ length }, (_, i) => self + i));
}

const SAME_PATH = /^(path|toFile|toPath|toIO|toNIO|asFile|normalize|get(Absolute|Canonical)File|toAbsolutePath)$/;

function pathMember(path: string, name: string, child: Value): Value | undefined {
  if (SAME_PATH.test(name)) return pathValue(path);
  if (name === 'getParentFile') return pathValue(dirname(path));
  if (name === 'getParent') return dirname(path);
  if (name === 'getName' || name === 'name' || name === 'last') return basename(path);
  if (/^(get(Absolute|Canonical)?Path|absolutePath)$/.test(name)) return path;
  if (name !== '/' && name !== 'resolve') return undefined;
  const step = is(child, 'name') && /(^|\.)os\.up$/.test(child.name) ? '..' : textOf(child);
  return step === null || path.length + step.length > MAX_VALUE_LENGTH ? UNKNOWN : pathValue(join(path, step));
}

const SEQUENCES = new Set([
  'Seq',
  'List',
  'Vector',
  'Set',
  'Array',
  'Agg',
  'IndexedSeq',
  'Iterable',
  'ListBuffer',
  'ArrayBuffer',
  'Buffer',
]);

/** A name that needs no import. The build is read as if no variable or system property were set. */
export function globalValue(name: string): Value {
  if (name === 'Nil') return list([]);
  if (name === 'None') return option(null);
  if (name === 'identity') return callable(({ values }) => values[0]);
  return { kind: 'name', name };
}

function globalMember({ name: path }: Name, name: string, args: Args | null): Value | undefined {
  const owner = path.slice(path.lastIndexOf('.') + 1);
  const values = args?.values ?? [];
  const [first = UNKNOWN, second] = values;
  if (/(^|\.)sys\.(env|props)$/.test(path)) return name === 'apply' ? null : listMember(list([], 'map'), name, args);
  if (owner === 'System' && (name === 'getProperty' || name === 'getenv') && args) return second ?? null;
  if (path.endsWith('Boolean') && name === 'getBoolean') return false;
  if (name === 'when' || name === 'unless') {
    return callable((chosen) => {
      if (typeof first !== 'boolean') return UNKNOWN;
      return list(first === (name === 'when') ? chosen.values : [], owner === 'Option' ? 'option' : 'seq');
    });
  }
  if (SEQUENCES.has(owner) && (name === 'newBuilder' || name === 'concat')) return list(leavesOf(list(values)));
  if (name !== 'apply' && name !== 'empty') return undefined;
  if (SEQUENCES.has(owner)) return list(values);
  if (owner === 'Map') return list(values, 'map');
  if (owner === 'Some' || owner === 'Option')
    return name === 'empty' ? option(null) : isUnknown(first) && owner === 'Option' ? UNKNOWN : option(first);
  if (owner === 'locally') return first;
  if (owner !== 'File' && owner !== 'file') return undefined;
  const file = textOf(first);
  if (file === null) return UNKNOWN;
  return second === undefined ? pathValue(file) : orUnknown(pathMember(file, '/', second));
}
