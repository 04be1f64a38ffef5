import type { Version } from '../../../src/language/versions.js';
import { Random } from '../../fuzz/random.js';
import { CONTAINERS } from './containers.js';
import { CONVERSIONS, type Form, GENERICS, INDICES, type Index, MEMBERS, RECEIVERS } from './features.js';
import { availableIn, type Batch, type Program } from './program.js';
import { MERGES, ROUTES, routeLibrary } from './routes.js';
import { SORTS, type Sort, vocabulary } from './vocabulary.js';

/** Small programs that combine a shape of members, a use of generics, a conversion, receivers and forms of site. */

const SITES_IN_PROGRAM = 8;

const HEADER = `import scala.collection.mutable
import scala.language.{dynamics, existentials, higherKinds, implicitConversions, reflectiveCalls}
import vocabulary._
import vocabulary.Routes._
import vocabulary.Values._
`;

/** Fills `%X` for each key `X`. What is filled in may hold the keys that come after it. */
function fill(template: string, parts: Readonly<Record<string, string>>): string {
  return Object.entries(parts).reduce((text, [key, part]) => text.replaceAll(`%${key}`, () => part), template);
}

const asArgument = (type: string): string => (/^[\w.]+(\[.*\])?$/.test(type) ? type : `(${type})`);

class Writer {
  private readonly sorts: readonly Sort[];

  constructor(
    private readonly random: Random,
    private readonly version: Version,
  ) {
    this.sorts = availableIn(version, SORTS);
  }

  /** Mostly one that was written for the sort. */
  private value(sort: Sort): string {
    const { values } = this.random.oneIn(6) ? this.random.pick(this.sorts) : sort;
    return this.random.oneIn(4) ? values[0] : this.random.pick(values);
  }

  private change(sort: Sort): string {
    const { random } = this;
    if (!random.oneIn(sort.operations.length > 0 ? 2 : 12)) return `= ${this.value(sort)}`;
    return random.pick(sort.operations.length > 0 ? sort.operations : ['+= 1', '::= cat']);
  }

  private site(receiver: string, form: Form, isTable: boolean, sort: Sort, index: Index): string {
    const { random } = this;
    const property = receiver ? `${receiver}.f` : 'f';
    if (form === 'operator') return `${receiver || 'r'} ${random.pick(['+=', '+=', ':='])} (${this.value(sort)})`;
    if (form === 'element') return `${receiver || 'r'}(${random.pick(index.values)}) ${this.change(sort)}`;
    if (isTable) return `${property}(${random.pick(index.values)}) ${this.change(sort)}`;
    return random.oneIn(10) ? `${property}_=(${this.value(sort)})` : `${property} ${this.change(sort)}`;
  }

  /** Local variables, with a declared or an inferred type. */
  locals(): { features: string[]; body: string } {
    const methods = Array.from({ length: SITES_IN_PROGRAM }, (_, i) => {
      const sort = this.random.pick(this.sorts);
      const [first] = sort.values;
      const inferred = this.random.oneIn(2) && !/=>|\bcase\b/.test(first);
      return `def use${i}(): Unit = {\nvar x${inferred ? ` = ${first}` : `: ${sort.type} = ???`};\nx ${this.change(sort)}\n}`;
    });
    return { features: ['local variables'], body: methods.join('\n') };
  }

  /** Receivers and values that come through one or two routes. */
  routed(): { features: string[]; body: string } {
    const { random } = this;
    const routes = availableIn(this.version, ROUTES);
    const sort = random.pick(this.sorts);
    const other = random.oneIn(3) ? random.pick(this.sorts) : sort;
    const through = (value: string): string => fill(random.pick(routes).text, { V: value });
    const methods = Array.from({ length: SITES_IN_PROGRAM }, (_, i) => {
      const site = random.pick([`x.item = ${through('v')}`, `${through('x')}.item = v`, `x.item ${this.change(sort)}`]);
      return `def use${i}(r: Box[${sort.type}], v: ${other.type}): Unit = {\nval x = ${random.oneIn(2) ? through('r') : 'r'};\n${site}\n}`;
    });
    return { features: ['routes'], body: methods.join('\n') };
  }

  /** Variables and values whose types are inferred from two others. */
  merged(): { features: string[]; body: string } {
    const { random } = this;
    const methods = Array.from({ length: SITES_IN_PROGRAM }, (_, i) => {
      // Neighbours in the list are related, as the numbers are.
      const at = random.below(this.sorts.length);
      const sort = this.sorts[at];
      const other = random.pick(this.sorts.slice(Math.max(0, at - 4), at + 5));
      const merge = fill(random.pick(MERGES).text, { V: 'v', W: 'w' });
      const wanted = random.pick([sort, other]);
      const [definition, change] = random.oneIn(3)
        ? [`x: ${wanted.type} = ???`, `= ${merge}`]
        : [`x = ${merge}`, random.oneIn(4) ? `= ${random.pick(['v', 'w', 'null', 'cat'])}` : this.change(wanted)];
      return `def use${i}(v: ${sort.type}, w: ${other.type}): Unit = {\nvar ${definition};\nx ${change}\n}`;
    });
    return { features: ['merges'], body: methods.join('\n') };
  }

  /** Values that are put into a collection, an option or the like. */
  contained(): { features: string[]; body: string } {
    const { random } = this;
    const methods = Array.from({ length: SITES_IN_PROGRAM }, (_, i) => {
      const sort = random.pick(this.sorts);
      const container = random.pick(CONTAINERS);
      const type = fill(container.type, { T: asArgument(sort.type) });
      const target = random.pick(['x', 'x', 'r.item', 'table(0)']);
      const site = fill(`%X ${random.pick(container.changes)}`, { X: target, V: this.value(sort) });
      return `def use${i}(r: Box[${type}], table: Array[${type}]): Unit = {\nvar x: ${type} = ???;\n${site}\n}`;
    });
    return { features: ['containers'], body: methods.join('\n') };
  }

  hosted(name: string): { features: string[]; body: string } {
    const { random, version } = this;
    const sort = random.pick(this.sorts);
    const index = random.pick(INDICES);
    const members = random.pick(MEMBERS);
    const generics = random.pick(GENERICS);
    const areMethods = members.declarations.every((text) => text.startsWith('def '));
    const conversions = availableIn(version, CONVERSIONS).filter(
      (one) => areMethods || !one.declarations.includes('%M'),
    );
    const conversion = random.oneIn(3) ? random.pick(conversions) : null;
    const body = members.declarations.join('; ');
    const types = { I: index.type, T: asArgument(sort.type), P: name };
    const host = { R: generics.type, C: generics.parent ?? generics.type };
    const declarations = [
      fill(generics.declarations, {
        B: body,
        X: members.parent ? ` extends ${members.parent}` : '',
        E: generics.element,
      }),
      fill(conversion?.declarations ?? '', { M: body, E: conversion?.element ?? '%T', ...host }),
    ];
    const isTable = /Array|mutable/.test(body);
    const methods = Array.from({ length: SITES_IN_PROGRAM }, (_, i) => {
      const receiver = random.pick(availableIn(version, RECEIVERS));
      const form = random.oneIn(20)
        ? random.pick<Form>(['property', 'element', 'operator'])
        : random.pick(members.forms);
      // A conversion gives no bare names, and `super` is no value.
      const isUnfit = form === 'property' ? !receiver.text && conversion : receiver.text === 'super';
      const bare = isUnfit ? 'r' : receiver.text;
      const site = this.site(bare, form, isTable, sort, index);
      const method = `def use${i}(r: %R): Unit = {\n${fill(receiver.around ?? '%S', { S: site })}\n}`;
      return fill(method, conversion ? { R: 'Raw', C: 'Raw' } : host);
    });
    return {
      features: [members.name, generics.name, ...(conversion ? [conversion.name] : [])],
      body: fill([...declarations, ...methods].join('\n'), types),
    };
  }
}

export function generatedBatch(version: Version, seed: number, sites: number): Batch {
  const programs = Array.from({ length: Math.ceil(sites / SITES_IN_PROGRAM) }, (_, i): Program => {
    const random = new Random('generated', version, seed, i);
    const writer = new Writer(random, version);
    const name = `g${i}`;
    const { features, body } = random.oneIn(4)
      ? writer.routed()
      : random.oneIn(3)
        ? writer[random.pick(['locals', 'merged', 'contained'] as const)]()
        : writer.hosted(name);
    const text = `package ${name}\n${HEADER}object Main {\n${body}\n}\n`;
    return { origin: features.join(', '), files: new Map([[`${name}.scala`, text]]), scored: null };
  });
  const words: Program = {
    origin: 'vocabulary',
    files: new Map([
      ['vocabulary.scala', vocabulary(version)],
      ['routes.scala', routeLibrary(version)],
    ]),
    scored: null,
  };
  return { name: 'generated', version, programs: [words, ...programs] };
}
