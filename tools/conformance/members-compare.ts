/** Holds what `desugar members` lists against class files. */
import path from 'node:path';
import type { ClassMembers, Field } from '../../src/api/members.js';
import type { CompiledClass, CompiledMember } from './members-truth.js';

export interface MemberScore {
  /** Name, descriptor and flags are equal. */
  right: number;
  /** Name and flags are equal, and the descriptor is null. */
  readonly untyped: string[];
  /** Missing, invented, or with another descriptor or other flags. */
  readonly wrong: string[];
}

export function memberLine({ name, descriptor, flags }: CompiledMember | Field): string {
  return `${flags.join(' ')} ${name} ${descriptor ?? '?'}`;
}

function compareMembers(
  score: MemberScore,
  where: string,
  listed: readonly Field[],
  wanted: readonly CompiledMember[],
  allowed: readonly CompiledMember[],
): void {
  const left = new Set([...wanted, ...allowed]);
  for (const member of listed) {
    const isGetter = (one: CompiledMember): boolean => one.descriptor.startsWith('()');
    const namesakes = [...left].filter(({ name }) => name === member.name);
    const twin =
      namesakes.find(({ descriptor }) => descriptor === member.descriptor) ?? namesakes.find(isGetter) ?? namesakes[0];
    left.delete(twin);
    const got = `${memberLine(member)}${member.uncertain ? ' (uncertain)' : ''}`;
    if (!twin) score.wrong.push(`${where}: invented ${got}`);
    else if (memberLine(twin) === memberLine(member)) score.right++;
    else if (member.descriptor === null && twin.flags.join() === member.flags.join()) {
      score.untyped.push(`${where}: ${memberLine(twin)} | ${member.cause?.message}`);
    } else score.wrong.push(`${where}: wanted ${memberLine(twin)} | got ${got}`);
  }
  for (const member of wanted) if (left.has(member)) score.wrong.push(`${where}: missing ${memberLine(member)}`);
}

/** Local classes have numbers in their names that the product does not tell, so they are told apart by their members. */
const unnumbered = (name: string): string =>
  name
    .replace(/\$\d+(?=\$|$)/g, '')
    .replace(/\$+/g, '$')
    .replace(/\$$/, '');

function likeness(listed: ClassMembers, compiled: CompiledClass): number {
  const score: MemberScore = { right: 0, untyped: [], wrong: [] };
  compareClass(score, listed, compiled);
  return score.right + score.untyped.length - score.wrong.length;
}

function compareClass(score: MemberScore, listed: ClassMembers | null, compiled: CompiledClass | null): void {
  const where = `${compiled?.name ?? listed?.name}${listed ? ` (${path.basename(listed.path)}:${listed.line})` : ''}`;
  const others = (methods: boolean): CompiledMember[] =>
    compiled?.others.filter(({ descriptor }) => descriptor.startsWith('(') === methods) ?? [];
  compareMembers(score, where, listed?.fields ?? [], compiled?.fields ?? [], others(false));
  compareMembers(score, where, listed?.methods ?? [], compiled?.accessors ?? [], others(true));
}

/** `sources` are the names of the files that the product was given. Classes from any other are not its to list. */
export function compareClasses(
  listed: readonly ClassMembers[],
  compiled: readonly CompiledClass[],
  sources: ReadonlySet<string>,
): MemberScore {
  const score: MemberScore = { right: 0, untyped: [], wrong: [] };
  const keyOf = (name: string, local: boolean, source: string): string =>
    local ? `${name.slice(0, name.lastIndexOf('.'))} ${source} ${unnumbered(name).split('$').at(-1)}` : name;
  const left = new Map<string, CompiledClass[]>();
  for (const one of compiled.filter(({ source }) => sources.has(source))) {
    const key = keyOf(one.name, one.local, one.source);
    left.set(key, [...(left.get(key) ?? []), one]);
  }
  for (const one of listed) {
    const candidates = left.get(keyOf(one.name, one.local, path.basename(one.path))) ?? [];
    const ranks = candidates.map((candidate) => (candidates.length > 1 ? likeness(one, candidate) : 0));
    const [twin] = candidates.length > 0 ? candidates.splice(ranks.indexOf(Math.max(...ranks)), 1) : [null];
    compareClass(score, one, twin);
  }
  for (const one of [...left.values()].flat()) compareClass(score, null, one);
  return score;
}
