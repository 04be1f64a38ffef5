import type { Expr, Param, Statement, TypeTree, ValDef } from '../../../syntax/tree.js';
import type { Binding, Scope } from './scope.js';
import type { Args, Thing, Value } from './values.js';

/** What a build tool adds to the language of its build files. Each hook gives undefined for what is not its business. */
export interface Host {
  /** Takes an expression before its parts are folded, as a macro would. */
  special?(node: Expr, scope: Scope): Value | undefined;
  /** A member of a value that is not the build's own object, or, as `apply` of a `Name`, a function of the tool's. */
  invoke(receiver: Value, name: string, args: Args | null): Value | undefined;
  /** A member that one of the build's objects inherits from a class of the tool's. */
  inherited?(instance: Thing, name: string): Value | undefined;
}

/** A method that an `extension` or an implicit class adds, or an implicit conversion. */
export interface Adapter {
  /** The simple name of the type that it takes. */
  readonly from: string;
  adapt(value: Value): Value;
}

/** The calls by which definitions, objects and patterns get back to each other. */
export interface Folding {
  readonly host: Host;
  /** By the name of the method. The build's imports are not consulted. */
  readonly extensions: Map<string, Adapter[]>;
  /** By the simple name of the result type. */
  readonly conversions: Map<string, Adapter[]>;
  /** The values that were found to be defined by themselves. */
  readonly cyclic: Set<ValDef>;
  evaluate(node: Expr, scope: Scope): Value;
  argumentsOf(nodes: readonly Expr[], scope: Scope): Args;
  declare(statements: readonly Statement[], scope: Scope, into: Map<string, Binding>): void;
  bindParams(params: readonly Param[], args: Args, scope: Scope): void;
  /** Counts work against the limit. False once that is used up. */
  spend(steps: number): boolean;
}

/** The simple name at the head of a type, or the empty string. */
export function headName(type: TypeTree | null): string {
  if (type?.kind === 'AppliedType' || type?.kind === 'RepeatedType' || type?.kind === 'ByNameType') {
    return headName(type.type);
  }
  return type?.kind === 'TypeName' ? type.name : '';
}
