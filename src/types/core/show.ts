import { namedType } from '../../symbols/create.js';
import type { Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { type Context, type Member, scalaName } from './context.js';
import { typeOfMember, widen } from './hierarchy.js';
import { force, substitute } from './substitute.js';

/** Types and signatures as people write them, with simple names. */

/** Deeper parts of a type are left out of a message. */
const SHOWN_DEPTH = 8;

export function showType(cx: Context, start: Type, depth = 0): string {
  if (depth > SHOWN_DEPTH) return '...';
  const type = force(start);
  if (type.kind === 'class' && type.args.length === 0 && type.symbol.form === 'class') return type.symbol.name;
  return showParts(cx, type, depth);
}

function showParts(cx: Context, type: Type, depth: number): string {
  const show = (part: Type): string => showType(cx, part, depth + 1);
  const applied = (name: string, args: readonly Type[]): string =>
    args.length > 0 ? `${name}[${args.map(show).join(', ')}]` : name;
  switch (type.kind) {
    case 'class': {
      const { symbol, args } = type;
      const name = scalaName(type);
      if (/^Tuple([2-9]|\d\d)$/.test(name) && args.length > 0) return `(${args.map(show).join(', ')})`;
      if (/^(Context)?Function\d+$/.test(name) && args.length > 0) {
        const params = args.slice(0, -1).map(show).join(', ');
        const bare = args.length === 2 && !/^\(|=>/.test(params);
        return `${bare ? params : `(${params})`} ${name.startsWith('C') ? '?=>' : '=>'} ${show(args[args.length - 1])}`;
      }
      if (symbol.form === 'anonymous') return cx.typer.header(symbol).parents.map(show).join(' with ');
      return symbol.form === 'class' ? applied(symbol.name, args) : `${symbol.name}.type`;
    }
    case 'named':
      return applied(type.symbol.name, type.args);
    case 'this':
    case 'path':
    case 'literal':
      return show(widen(cx, type));
    case 'package':
      return `package ${type.symbol.fullName}`;
    case 'and':
    case 'or': {
      const known = type.parts.filter((part) => part.kind !== 'unknown');
      return (known.length > 0 ? known : type.parts)
        .map((part) => (part.kind === 'literal' ? part.text : show(part)))
        .join(type.kind === 'or' ? ' | ' : !cx.language.junctionTypes ? ' with ' : ' & ');
    }
    case 'refined':
      return `${show(type.parent)} { ${type.members.map(({ symbol }) => symbol.name).join('; ')} }`;
    case 'bounds':
      return `?${type.lower ? ` >: ${show(type.lower)}` : ''}${type.upper ? ` <: ${show(type.upper)}` : ''}`;
    case 'lambda':
      return `[${type.params.map(({ name }) => name).join(', ')}] =>> ${show(type.body)}`;
    case 'poly':
    case 'method':
      return showMethod(cx, type, depth + 1, true);
    case 'byName':
      return `=> ${show(type.type)}`;
    case 'repeated':
      return `${show(type.type)}*`;
    case 'variable':
      return type.variable.instance
        ? applied(show(type.variable.instance), type.args)
        : applied(type.variable.param.name, type.args);
    case 'open':
      return 'Nothing';
    case 'unknown':
    case 'deferred':
      return '?';
  }
}

function showMethod(cx: Context, type: Type, depth: number, withResult: boolean): string {
  if (type.kind === 'poly') {
    // A parameter of an extension is shown as what its receiver makes of it.
    const given = type.params.map(({ flags }, i) => {
      const bounds = type.bounds[i];
      return flags & Flag.Synthetic && bounds?.kind === 'bounds' ? bounds.lower : null;
    });
    const body = substitute(
      type.body,
      type.params,
      type.params.map((param, i) => given[i] ?? namedType(param)),
    );
    const names = type.params.filter((_, i) => !given[i]).map(({ name }) => name);
    return `${names.length > 0 ? `[${names.join(', ')}]` : ''}${showMethod(cx, body, depth, withResult)}`;
  }
  if (type.kind !== 'method') return withResult ? `: ${showType(cx, type, depth)}` : '';
  const params = type.params.map(({ symbol, type: own }) => {
    const shown = showType(cx, own, depth);
    return type.mode !== 'plain' && /^(x|evidence)\$\d+$/.test(symbol.name) ? shown : `${symbol.name}: ${shown}`;
  });
  return `(${type.mode === 'plain' ? '' : `${type.mode} `}${params.join(', ')})${showMethod(cx, type.result, depth, withResult)}`;
}

/** Such as `Array[String].update(i: Int, x: String)`, or `var n: Int` for a local. A method's result is left out. */
export function showSignature(cx: Context, member: Member): string {
  const { symbol, prefix } = member;
  const type = member.type ? force(member.type) : typeOfMember(cx, member);
  const isHeld = symbol.owner?.kind !== 'class' || symbol.owner.form === 'holder';
  const owner = prefix && !isHeld ? `${showType(cx, prefix).replace(/\.type$/, '')}.` : '';
  if (symbol.kind === 'term' && symbol.form === 'def') return `${owner}${symbol.name}${showMethod(cx, type, 0, false)}`;
  return `${symbol.kind === 'term' && symbol.form === 'var' ? 'var' : 'val'} ${owner}${symbol.name}: ${showType(cx, type)}`;
}
