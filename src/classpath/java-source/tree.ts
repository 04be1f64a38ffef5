/** The declarations of a Java source file, as written. */

export interface JavaFile {
  readonly imports: readonly JavaImport[];
  readonly classes: readonly JavaClass[];
  /** Whether Lombok may give its classes members that are not written. */
  readonly usesLombok: boolean;
}

export interface JavaImport {
  readonly path: readonly string[];
  /** `all` ends in `.*`, and `module` is `import module`. */
  readonly takes: 'one' | 'all' | 'module';
}

export type JavaMember = JavaClass | JavaField | JavaMethod;

interface Declaration {
  readonly name: string;
  readonly modifiers: readonly string[];
}

export interface JavaClass extends Declaration {
  readonly kind: 'class' | 'interface' | '@interface' | 'enum' | 'record';
  readonly typeParams: readonly JavaTypeParam[];
  readonly superclass: JavaType | null;
  readonly interfaces: readonly JavaType[];
  /** With those that the compiler adds, such as a default constructor. */
  readonly members: readonly JavaMember[];
}

export interface JavaField extends Declaration {
  readonly kind: 'field';
  readonly type: JavaType;
  /** The initialiser, if it is a literal. */
  readonly literal: string | null;
}

/** A constructor is named `<init>`. */
export interface JavaMethod extends Declaration {
  readonly kind: 'method';
  readonly typeParams: readonly JavaTypeParam[];
  readonly params: readonly JavaParam[];
  readonly result: JavaType;
  readonly hasBody: boolean;
}

export interface JavaParam {
  readonly name: string;
  readonly type: JavaType;
  readonly varargs: boolean;
}

export interface JavaTypeParam {
  readonly name: string;
  readonly bounds: readonly JavaType[];
}

/** A primitive type is one segment. */
export interface JavaType {
  readonly kind: 'type';
  readonly segments: readonly JavaSegment[];
  readonly dimensions: number;
}

export interface JavaSegment {
  readonly name: string;
  readonly args: readonly (JavaType | JavaWildcard)[];
}

export interface JavaWildcard {
  readonly kind: 'wildcard';
  readonly lower: JavaType | null;
  readonly upper: JavaType | null;
}
