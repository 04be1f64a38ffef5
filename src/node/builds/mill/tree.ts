import { basename, join } from 'node:path';
import type { BuildProblem } from '../../../project/model.js';
import { generationOf, isScalaVersion } from '../../../project/versions.js';
import type { Disk } from '../reader.js';
import { declare } from '../script/definitions.js';
import { readScript } from '../script/files.js';
import { classNamed, type ForeignParent, Instance } from '../script/instances.js';
import { Namespace } from '../script/namespace.js';
import { type Binding, Scope } from '../script/scope.js';
import { is, isUnknown, leavesOf, list, textOf, type Value } from '../script/values.js';
import { MillHost, type Place } from './host.js';
import { traitsOf } from './layout.js';

const SCRIPT = /\.mill(\.scala)?$/;
const PACKAGE_FILE = /^(package|build)\.mill(\.scala|\.yaml)?$/;
const NOT_PACKAGES = /^(\.|src|resources?$|out$|target$|node_modules$|mill-build$)/;
/** Package files are looked for this far below the last folder that had one. */
const MAX_GAP = 2;
/** Objects can nest without end, through a trait that holds an object of its own type. */
const MAX_NESTING = 12;
const MAX_PLACES = 20_000;

/** A folder of the build, with what its files define. */
interface Package {
  readonly folder: string;
  readonly name: string;
  readonly members: Map<string, Binding>;
  readonly objects: string[];
}

const joined = (outer: string, name: string): string => (outer ? `${outer}.${name}` : name);

/** The objects of a Mill build, each in its place. */
export class ModuleTree {
  readonly host: MillHost;
  readonly problems: BuildProblem[] = [];
  /** The folders that have a `package.mill.yaml` or a `build.mill.yaml`, with their modules' names. */
  readonly declarative: { readonly path: string; readonly name: string }[] = [];
  isPartial = false;
  private readonly packages: Package[] = [];
  private readonly global = new Scope(null);

  constructor(
    private readonly root: string,
    private readonly disk: Disk,
    /** For a `Cross` whose versions cannot be read. */
    private readonly guessVersion: () => string,
  ) {
    this.host = new MillHost(root);
    const build = this.readPackage(root, '', this.global, 0);
    this.global.bindings.set('build', () => build);
    this.global.bindings.set('$file', () => build);
    for (const { folder, name, members, objects } of this.packages) {
      for (const object of objects) {
        const value = members.get(object)?.();
        const isOwn = object === 'package' || (value instanceof Instance && value.hasType('RootModule'));
        if (isOwn) this.place(value, name, folder, null, 0);
        else this.place(value, joined(name, object), join(folder, object), null, 0);
      }
    }
  }

  private readPackage(folder: string, name: string, outer: Scope, gap: number): Namespace {
    const { disk, root } = this;
    const entries = disk.entries(folder);
    const own: Package = { folder, name, members: new Map(), objects: [] };
    const member = (key: string): Value | undefined => {
      const object = own.members.get('package')?.();
      const binding = own.members.get(key);
      return binding ? binding() : object instanceof Instance && object.declares(key) ? object.member(key) : undefined;
    };
    const namespace = new Namespace(member, () => own.members.get('package')?.());
    const scope = new Scope(outer, '', { value: namespace, member, inherited: member });
    const hasPackage = folder === root || entries.some((entry) => PACKAGE_FILE.test(entry.name));
    for (const { name: child, isFolder } of entries) {
      const path = join(folder, child);
      if (isFolder && !NOT_PACKAGES.test(child) && (hasPackage || gap < MAX_GAP) && !this.isOtherBuild(path)) {
        const count = this.packages.length;
        const inner = this.readPackage(path, joined(name, child), scope, hasPackage ? 1 : gap + 1);
        if (this.packages.length > count && !own.members.has(child)) own.members.set(child, () => inner);
      } else if (!isFolder && child.endsWith('.mill.yaml') && PACKAGE_FILE.test(child)) {
        this.declarative.push({ path, name });
      } else if (!isFolder && (SCRIPT.test(child) || (child.endsWith('.sc') && this.isImported(child)))) {
        this.readFile(path, own, scope, namespace);
      }
    }
    if (own.members.size > 0) this.packages.push(own);
    return namespace;
  }

  private isOtherBuild(folder: string): boolean {
    const isTooDeep = folder.slice(this.root.length).split(/[\\/]/).length > MAX_NESTING;
    return isTooDeep || this.disk.entries(folder).some(({ name }) => /^build\.(mill|sc)/.test(name));
  }

  /** Before 0.12 a build was `build.sc` and the scripts that it imported with `$file`. */
  private isImported(file: string): boolean {
    const imports = (this.disk.text(join(this.root, 'build.sc')) ?? '').match(/\$file\..*/g) ?? [];
    return file === 'build.sc' || imports.some((line) => line.includes(basename(file, '.sc')));
  }

  private readFile(path: string, own: Package, outer: Scope, namespace: Namespace): void {
    const script = readScript(path, path.endsWith('.sc') ? 'scala2' : 'scala3', this.disk, this.problems);
    if (!script) return;
    const file = basename(path).replace(/\..*/, '');
    declare(this.host.evaluator, script.statements, new Scope(outer, script.text), own.members);
    for (const node of script.statements)
      if (node.kind === 'ClassDef' && node.keyword === 'object') own.objects.push(node.name);
    if (file !== 'build' && file !== 'package' && !own.members.has(file)) own.members.set(file, () => namespace);
  }

  private place(
    value: Value | undefined,
    name: string,
    folder: string,
    outer: Place | null,
    depth: number,
    row?: Partial<Place>,
  ): Place | null {
    const { places } = this.host;
    if (!(value instanceof Instance) || places.has(value) || depth > MAX_NESTING || places.size >= MAX_PLACES)
      return null;
    const parents = value.foreignParents();
    if (parents.length === 0) return null;
    const cross = parents.find((parent) => parent.name === 'Cross');
    const traits = traitsOf(parents.map((parent) => parent.name));
    const place: Place = {
      instance: value,
      name,
      folder,
      outer,
      traits: traits.isTest && outer ? { ...traits, platform: outer.traits.platform } : traits,
      crossValues: outer?.crossValues ?? [],
      isAlternative: outer?.isAlternative ?? false,
      ...(cross && { rows: [] }),
      ...row,
    };
    places.set(value, place);
    if (cross) this.placeRows(cross, place, depth);
    for (const node of value.statements()) {
      if (node.kind !== 'ClassDef' || node.keyword !== 'object') continue;
      this.place(value.member(node.name), joined(name, node.name), join(folder, node.name), place, depth + 1);
    }
    return place;
  }

  /** One row for each generation of Scala and each combination of the other values. */
  private placeRows({ type, scope, args }: ForeignParent, cross: Place, depth: number): void {
    const of = type.kind === 'AppliedType' ? classNamed(this.host.evaluator, type.args[0], scope) : null;
    this.isPartial ||= !of;
    if (!of) return;
    const known = leavesOf(list(args().values)).filter((row) => !isUnknown(row));
    const rows = (known.length > 0 ? known : [this.guessVersion()]).map((row) => (is(row, 'list') ? row.items : [row]));
    const versionOf = (values: readonly Value[]): string | undefined =>
      values.map(textOf).find((text) => isScalaVersion(text ?? '')) ?? undefined;
    const seen = new Set<string>();
    for (const values of rows) {
      const key = String(
        values.map((one) => (isScalaVersion(textOf(one) ?? '') ? generationOf(textOf(one) ?? '') : textOf(one))),
      );
      if (seen.has(key)) continue;
      seen.add(key);
      const isAlternative = cross.isAlternative || versionOf(values) !== versionOf(rows[0]);
      const row = { crossValues: values, isAlternative, isGuessed: known.length === 0 };
      const place = this.place(new Instance(of, { values }), cross.name, cross.folder, cross.outer, depth + 1, row);
      if (place) cross.rows?.push(place);
    }
  }
}
