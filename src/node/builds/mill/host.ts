import { dirname, join, relative, resolve } from 'node:path';
import { binaryVersion } from '../../../project/versions.js';
import type { Expr } from '../../../syntax/tree.js';
import { Evaluator } from '../script/evaluator.js';
import type { Host } from '../script/folding.js';
import type { Instance } from '../script/instances.js';
import { interpolationParts } from '../script/literals.js';
import type { Scope } from '../script/scope.js';
import {
  type Args,
  areEqual,
  bounded,
  callable,
  is,
  lastName,
  leavesOf,
  list,
  orUnknown,
  pathValue,
  type Thing,
  textOf,
  UNKNOWN,
  type Value,
} from '../script/values.js';
import { defaultResources, defaultSources, type Traits } from './layout.js';

/** Where an object stands in the tree of a build's modules. */
export interface Place {
  readonly instance: Instance;
  /** As Mill's command line spells it, without cross values. */
  readonly name: string;
  /** Unless the module moves it. */
  readonly folder: string;
  readonly outer: Place | null;
  readonly traits: Traits;
  /** Those of the nearest cross module around it. */
  readonly crossValues: readonly Value[];
  /** Set on a `Cross`, whose instances these are. */
  readonly rows?: Place[];
  readonly isAlternative: boolean;
  /** Set on the one row of a `Cross` whose values cannot be read. */
  readonly isGuessed?: boolean;
}

const EMPTY_BY_DEFAULT = /^((compile|run)?(mvn|ivy|module)Deps|scalacOptions|generatedSources|unmanagedClasspath)$/i;

/** The words of Mill's build language. */
export class MillHost implements Host {
  readonly evaluator = new Evaluator(this);
  readonly places = new Map<Thing, Place>();
  /** The module whose members are being folded, which `other()` takes its cross version from. */
  current: Place | null = null;

  constructor(private readonly root: string) {}

  /** A library is kept as its coordinates. */
  special(node: Expr, scope: Scope): Value | undefined {
    if (node.kind !== 'Interpolation' || (node.interpolator !== 'mvn' && node.interpolator !== 'ivy')) return undefined;
    const texts = node.args.map((arg) => textOf(this.evaluator.evaluate(arg, scope)));
    const parts = interpolationParts(node, scope.text);
    const text = parts.map((part, i) => part + (i < texts.length ? (texts[i] ?? '\0') : '')).join('');
    // The name of a library is worth having without its version.
    return bounded(text.replace(/(?<=:)[^:]*\0[^:]*$/, ''));
  }

  invoke(receiver: Value, name: string, args: Args | null): Value | undefined {
    const [first = UNKNOWN] = args?.values ?? [];
    if (typeof receiver === 'string')
      return /^(exclude\w*|forceVersion|optional|withDottyCompat)$/.test(name) ? receiver : undefined;
    if (!is(receiver, 'name')) return undefined;
    const owner = lastName(receiver);
    if (/^(workspace|workspaceRoot|pwd)$/.test(name)) return pathValue(this.root);
    if (owner === 'os' && (name === 'rel' || name === 'sub')) return pathValue('.');
    if (!args) return undefined;
    const called = name === 'apply' ? owner : name;
    if (/^(sources?|Sources?)$/.test(called ?? '')) return list(leavesOf(list(args.values)));
    if (/^(T|Task|task|Anon|input|Input|PathRef|RelPath|SubPath)$/.test(called ?? '')) return first;
    const version = textOf(first);
    if (called === 'isScala3') return version === null ? UNKNOWN : binaryVersion(version) === '3';
    if (called === 'scalaBinaryVersion') return version === null ? UNKNOWN : binaryVersion(version);
    return undefined;
  }

  inherited(object: Thing, name: string): Value | undefined {
    const place = this.places.get(object);
    if (!place) return undefined;
    const { instance, outer, traits, crossValues, rows } = place;
    if (rows) return name === 'apply' ? callable(({ values }) => this.rowOf(rows, values)) : undefined;
    const parent = traits.isTest ? outer : null;
    switch (name) {
      case 'millSourcePath':
      case 'moduleDir':
        return pathValue(this.defaultFolder(place));
      case 'crossValue':
      case 'crossScalaVersion':
        return crossValues[0];
      case 'crossValue2':
      case 'crossValue3':
        return crossValues[Number(name.at(-1)) - 1];
      case 'scalaVersion':
        if (parent) return parent.instance.member(name);
        return traits.isCrossBuilt ? instance.member('crossScalaVersion') : undefined;
      case 'platformScalaSuffix':
      case 'platformCrossSuffix':
        return traits.platform;
      case 'sources':
        return this.defaultSources(place, parent);
      case 'sourcesFolders':
        return list(['src']);
      case 'resources':
        return list([defaultResources(traits, parent ? 'test' : 'main')]);
      case 'moduleDeps':
        return list(parent ? [parent.instance] : []);
      case 'scalacOptions':
      case 'scalacPluginMvnDeps':
      case 'scalacPluginIvyDeps':
        return parent ? orUnknown(parent.instance.member(name)) : list([]);
      default:
        return EMPTY_BY_DEFAULT.test(name) ? list([]) : undefined;
    }
  }

  folderOf(place: Place): string {
    const { instance } = place;
    const moved = textOf(instance.member(instance.declares('millSourcePath') ? 'millSourcePath' : 'moduleDir'));
    return resolve(this.root, moved ?? place.folder);
  }

  private defaultFolder({ folder, outer, traits }: Place): string {
    const own = outer ? join(this.folderOf(outer), relative(outer.folder, folder)) : folder;
    if (traits.isTest && outer) return traits.hasMavenLayout ? this.folderOf(outer) : own;
    return traits.isPlatformPart ? dirname(own) : own;
  }

  /** Tests have the folders of the module that they test, under their own. */
  private defaultSources(place: Place, parent: Place | null): Value {
    const { instance, traits, name } = place;
    const folder = this.folderOf(place);
    const inFolder = (path: Value): Value => {
      const text = textOf(path);
      return text === null ? UNKNOWN : pathValue(resolve(folder, text));
    };
    if (instance.declares('sourcesFolders')) return list(leavesOf(instance.member('sourcesFolders')).map(inFolder));
    if (!parent || traits.hasMavenLayout || parent.traits.hasMavenLayout) {
      const shape = { ...traits, isCrossBuilt: (parent ?? place).traits.isCrossBuilt };
      const scope = parent ? name.slice(name.lastIndexOf('.') + 1) : 'main';
      return list(defaultSources(shape, textOf(instance.member('scalaVersion')), scope).map(inFolder));
    }
    const outerFolder = this.folderOf(parent);
    const paths = leavesOf(parent.instance.member('sources')).map(textOf);
    const below = paths.flatMap((path) => (path === null ? [] : [relative(outerFolder, resolve(outerFolder, path))]));
    return list([...new Set(['src', ...below.filter((path) => !path.startsWith('..'))])].map(inFolder));
  }

  private rowOf(rows: readonly Place[], given: readonly Value[]): Value {
    const wanted = given.length > 0 ? leavesOf(list(given)) : (this.current?.crossValues ?? []);
    const binary = (values: readonly Value[]): string => binaryVersion(textOf(values[0]) ?? '');
    const row =
      rows.find(({ crossValues }) => crossValues.every((value, i) => areEqual(value, orUnknown(wanted[i])))) ??
      rows.find(({ crossValues }) => binary(crossValues) === binary(wanted)) ??
      rows[0];
    return row?.instance ?? UNKNOWN;
  }
}
