import type { ClassSignature, Signature, TypeShape } from '../../../src/classpath/signature.js';
import { Flag } from '../../../src/syntax/flags.js';
import { javaSources } from '../../../tools/index/java-sources.js';

const COMPILED = ['java.lang.Object', 'java.lang.String', 'java.lang.Enum', 'java.lang.Record', 'java.util.Map'];

function open(...texts: string[]) {
  return javaSources(texts, (packageName, name) => COMPILED.includes(`${packageName}.${name}`));
}

/** The class and the object `p.A`. */
function classA(...texts: string[]) {
  return open(...texts).lookup('p', 'A') as ClassSignature[];
}

/** A class is `prefix#name`, an object `prefix.name` and a type variable its id. */
function show(shape: TypeShape): string {
  switch (shape.kind) {
    case 'package':
      return shape.name;
    case 'type':
      return `${show(shape.prefix)}#${shape.name}`;
    case 'term':
      return `${show(shape.prefix)}.${shape.name}`;
    case 'param':
      return `$${shape.id}`;
    case 'applied':
      return `${show(shape.type)}[${shape.args.map(show).join(', ')}]`;
    case 'wildcard':
      return `?${shape.lower ? ` >: ${show(shape.lower)}` : ''}${shape.upper ? ` <: ${show(shape.upper)}` : ''}`;
    case 'repeated':
      return `${show(shape.type)}*`;
    case 'literal':
      return shape.text;
    case 'poly':
      return `[${shape.params.map(({ id, bounds }) => `$${id}: ${show(bounds)}`).join(', ')}]${show(shape.body)}`;
    case 'method':
      return `(${shape.params.map(({ name, type }) => `${name}: ${show(type)}`).join(', ')})${show(shape.result)}`;
    default:
      return shape.kind;
  }
}

function members(owner: ClassSignature): string[] {
  const line = (member: Signature) =>
    `${member.kind} ${member.name}${'type' in member ? ` ${show(member.type())}` : ''}`;
  return owner.members().map(line);
}

test('instance and static members go to the class and the object', () => {
  const [instance, statics] = classA(`package p; /* class B { */ @Note("}") public class A<T> {
    public int a = f(1, 2), b[] = {3, 4};
    final T c = new Pair<T, T>('}');
    public static final long D = -0x10L;
    static { }
    private void hidden() { }
    public static <U extends String> void e(Object o, U... us) throws E { }
  }`);
  expect(members(instance)).toEqual([
    'def <init> ()scala#Unit',
    'var a scala#Int',
    'var b scala#Array[scala#Int]',
    'val c $0',
  ]);
  expect(members(statics)).toEqual([
    'val D -16L',
    'def e [$1: ? <: java.lang#String](o: java.lang#Object, us: $1*)scala#Unit',
  ]);
});

test('access', () => {
  const [instance] = classA('package p; class A { private A() {} public int a; protected int b; volatile int c; }');
  expect(instance.members().map(({ flags, within }) => [flags & ~(Flag.Java | Flag.Var), within])).toEqual([
    [Flag.Private, null],
    [0, null],
    [Flag.Protected, 'p'],
    [Flag.Private | Flag.Volatile, 'p'],
  ]);
});

test('names resolve by scope, inheritance, imports and package', () => {
  const [instance] = classA(
    `package p; import java.util.*; import q.C.Nested;
     class A extends B { A() {} class Inner { } Inner a; Inherited b; Nested c; Map.Entry<?, ? super B> d; q.C e; Missing f; }`,
    'package p; class B { interface Inherited { } }',
    'package q; public class C<T> { public static class Nested { } }',
  );
  expect(instance.header().parents.map(show)).toEqual(['p#B']);
  expect(members(instance).slice(3)).toEqual([
    'var a p#A#Inner',
    'var b p.B#Inherited',
    'var c q.C#Nested',
    'var d java.util.Map#Entry[?, ? >: p#B]',
    'var e q#C[?]',
    'var f unknown',
  ]);
});

test('an interface', () => {
  const [instance, statics] = classA(
    'package p; interface A { String B = "b"; int c(); default int d() { return 1; } }',
  );
  expect(instance.flags & Flag.Trait).toBe(Flag.Trait);
  expect(instance.members().map(({ flags }) => flags)).toEqual([Flag.Java | Flag.Abstract, Flag.Java]);
  expect(members(statics)).toEqual(['val B "b"']);
});

test('an enum', () => {
  const [instance, statics] = classA('package p; enum A { B(1) { }, C; }');
  expect(instance.header().parents.map(show)).toEqual(['java.lang#Enum[p#A]']);
  expect(members(statics)).toEqual([
    'val B p#A',
    'val C p#A',
    'def values ()scala#Array[p#A]',
    'def valueOf (name: java.lang#String)p#A',
  ]);
});

test('a record', () => {
  const [instance] = classA('package p; record A(int b) { A { } }');
  expect(members(instance)).toEqual(['def <init> (b: scala#Int)scala#Unit', 'def b ()scala#Int']);
});

test('packages, absent classes, broken files and cyclic inheritance', () => {
  const source = open('package p.q; class A { int }', 'package p; class A extends B { X x; } class B extends A { }');
  expect(['p', 'p.q', 'q'].map((name) => source.hasPackage(name))).toEqual([true, true, false]);
  expect(source.lookup('p.q', 'A')).toBe('unreadable');
  expect(source.lookup('p', 'Z')).toEqual([]);
  expect(members((source.lookup('p', 'A') as ClassSignature[])[0])).toContain('var x unknown');
});
