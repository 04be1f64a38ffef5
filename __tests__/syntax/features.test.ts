/** What each version and option accepts was checked with the reference compilers. */

import { languageOf } from '../../src/language/index.js';
import { parse } from '../../src/syntax/parse.js';
import { defects, shape } from './show.js';

const MIGRATION = '3.9 -source:3.0-migration';
const RELAXED = '3.9 -language:experimental.relaxedLambdaSyntax';
const SUB_CASES = '3.9 -language:experimental.subCases';

test.each([
  ['3.3', '(x = 1)', 'Parens(Assign(x 1))'],
  ['3.9', '(x = 1)', 'Tuple(NamedArg:x(1))'],
  ['3.9 -source:3.3', '(x = 1)', 'Parens(Assign(x 1))'],
  ['3.6', 'import scala.language.experimental.namedTuples\n(x = 1)', expect.stringContaining('NamedArg:x')],
  ['3.9', '(a.f, (b(i), x)) = e', 'Assign(Tuple(Select:f(a) Tuple(Apply(b i) x)) e)'],
  ['2.13', 'f()\n(a, b) = e', 'Apply(f); Assign(Tuple(a b) e)'],
  [MIGRATION, 'do { a } while (b)\nc', 'While(Block(a) b); c'],
  [MIGRATION, '{\n  do a\n  while (b)\n}', 'Block(While(a b))'],
  [MIGRATION, 'while a do b', 'While(a b)'],
  [MIGRATION, 'def f() { a }', 'DefDef:f(Block(a))'],
  [MIGRATION, 'def f[T <% U] = 1', 'DefDef:f(TypeParam:T(U) 1)'],
  [MIGRATION, 'val given = enum', 'ValDef:given(enum)'],
  [MIGRATION, 'f(1)\n{ a }', 'Apply(Apply(f 1) Block(a))'],
  ['3.9', 'f(1)\n{ a }', 'Apply(f 1); Block(a)'],
  [
    '3.9',
    'import scala.language.`3.0-migration`\ndo\n  a\n  b\nwhile (c)\nd',
    expect.stringContaining('While(Block(a b) c); d'),
  ],
  [
    RELAXED,
    'f: x => a\n  .g: (y, z) => b = 1\nc',
    'Apply(Select:g(Apply(f Lambda(Param:x Block(a)))) Lambda(Param:y Param:z Block(Assign(b 1)))); c',
  ],
  [RELAXED, 'f: x => g: end => a', 'Apply(f Lambda(Param:x Block(Apply(g Lambda(Param:end Block(a))))))'],
  [RELAXED, 'f: x => y =>\n  a\n  b\nc', 'Apply(f Lambda(Param:x Block(Lambda(Param:y Block(a b))))); c'],
  [RELAXED, 'if a then f: x => b else c', 'If(a Apply(f Lambda(Param:x Block(b))) c)'],
  [RELAXED, '(f: A => B)', 'Parens(Typed(f FunctionType(A B)))'],
  [RELAXED, 'val f: A => B = case x => a', 'ValDef:f(FunctionType(A B) Cases(CaseClause(BindPattern:x Block(a))))'],
  [RELAXED, 'f(case x if a => b)', 'Apply(f Cases(CaseClause(BindPattern:x a Block(b))))'],
  ['3.9', 'f: A => B', 'Typed(f FunctionType(A B))'],
  ['3.9', 'import language.experimental.relaxedLambdaSyntax\nf: x => a', expect.stringContaining('Apply(f Lambda(')],
  [
    SUB_CASES,
    'a match\n  case x if b if c match\n    case y => d\n  case z => e',
    'Match(a CaseClause(BindPattern:x b Block(Match(c CaseClause(BindPattern:y Block(d))))) CaseClause(BindPattern:z Block(e)))',
  ],
  [
    SUB_CASES,
    'a match\n  case x if c match { case y => true } => d',
    'Match(a CaseClause(BindPattern:x Match(c CaseClause(BindPattern:y Block(true))) Block(d)))',
  ],
  ['3.9', 'do a while (b)', expect.stringContaining('!expected')],
  ['3.9', 'def f =\n  a\n  b', 'DefDef:f(Block(a b))'],
  ['3.9 -no-indent', 'def f =\n  a\n  b', 'DefDef:f(a); b'],
  ['3.9 -no-indent', 'f\n  (a)', 'f; Parens(a)'],
  ['3.9 -no-indent', 'if a then b', 'If(a b)'],
  ['3.9 -no-indent', 'object A:\n  def f = 1', 'ClassDef:A(Template(DefDef:f(1)))'],
  ['2.13', 'a\n  + b', 'a; Prefix:+(b)'],
  ['2.13 -Xsource:3 -Xsource-features:leading-infix', 'a\n  + b', 'Infix:+(a b)'],
  ['2.13', 'type T = A & B', 'TypeDef:T(InfixType:&(A B))'],
  ['2.13 -Xsource:3', 'type T = A & B', 'TypeDef:T(CompoundType(A B))'],
  ['3.9', 'type T = F[A, *]', 'TypeDef:T(AppliedType(F A *))'],
  ['3.9 -Xkind-projector', 'type T = F[A, +*]', 'TypeDef:T(LambdaType(TypeParam:_$1 AppliedType(F A _$1)))'],
  [
    '3.3 -Ykind-projector',
    'type T = F[*[_], _]',
    'TypeDef:T(LambdaType(TypeParam:_$1(TypeParam:_) AppliedType(F _$1 WildcardType)))',
  ],
  [
    '3.9 -Xkind-projector:underscores',
    'type T = F[_, ?]',
    'TypeDef:T(LambdaType(TypeParam:_$1 AppliedType(F _$1 WildcardType)))',
  ],
  ['2.13 -Xplugin:kind-projector', 'type T = λ[a => F[a]]', 'TypeDef:T(LambdaType(TypeParam:a AppliedType(F a)))'],
  [
    '2.13',
    'x match { case L((all) @ _*) => }',
    'Match(x CaseClause(ExtractorPattern(L BindPattern:all(RestPattern)) Block))',
  ],
  ['3.9', 'class P @r(a)(b, 1)()(t: T)', 'ClassDef:P(Annotation(r a b 1) Param:t(T) Template)'],
  ['3.3', 'given g: {} with\n  def f = 1', 'GivenDef:g(Template(DefDef:f(1)))'],
  ['3.9', 'new A(3)(0) = 1', 'Assign(Apply(New(Template(Parent(A 3))) 0) 1)'],
  ['2.13', 'new A(f(3))((0)) += 1', 'Infix:+=(Apply(New(Template(Parent(A Apply(f 3)))) Parens(0)) 1)'],
  ['3.9', 'type T = (k: K) => k.V', 'TypeDef:T(FunctionType(Param:k(K) TypeName:V(k)))'],
])('%s: %j', (setting, text, tree) => {
  const [scala, ...scalacOptions] = setting.split(' ');
  const language = languageOf({ scala, scalacOptions });
  expect(shape(text, language)).toEqual(tree);
  expect(defects(parse(text, language).unit)).toEqual([]);
});

test.each([
  ['def f(x: ) = 1', 'f', false],
  ['def f(: Int) = { val a = 1; val b = 2; a + b + a + b }', 'f', false],
  ['def 5f_=(x: Int) = 1', null, true],
  ['def f _=(x: Int) = 1', 'f', true],
  ['var a, b: = 1', 'a', true],
  ['private de f = 1 2', null, true],
  ['f(1 2)', null, false],
])('what the broken %j defines', (text, defines, mayDefineMore) => {
  expect(parse(text, 'scala3').unit.statements).toMatchObject([{ kind: 'Erroneous', defines, mayDefineMore }]);
});
