import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Dialect, Workspace } from '../../src/index.js';
import { forEachChild } from '../../src/syntax/children.js';
import { parse } from '../../src/syntax/parse.js';
import type { Block, DefDef, Node } from '../../src/syntax/tree.js';
import type { Checkout } from '../conformance/corpus.js';
import { Random } from '../fuzz/random.js';
import { filesUnder } from '../jvm/cache.js';
import { type Build, CURRENT, released } from './builds.js';
import { FILES, typicalFiles } from './inputs.js';
import {
  checkOutNamed,
  duration,
  explainProject,
  LEAST_PROJECT_LINES,
  median,
  percent,
  race,
  type Settings,
  sizeOf,
  type Verdict,
} from './section.js';
import { count, table } from './tool.js';

const EDITS_PER_RUN = 3;

/** The times of the edits of one kind to one file, in the current build and in the release. */
interface Series {
  readonly kind: string;
  readonly file: string;
  readonly now: readonly number[];
  readonly before: readonly number[];
}

/** A method with named parameters, whose body can take one more statement without a change of layout. */
type Method = DefDef & { readonly body: Block };

type Edit = (text: string, method: Method, name: string) => string;

const insert = (text: string, at: number, added: string): string => text.slice(0, at) + added + text.slice(at);

const EDITS: Readonly<Record<string, Edit>> = {
  'A body': (text, { body }, name) => insert(text, body.statements[0].start, `var ${name} = 0; ${name} += 1; `),
  'A signature': (text, { paramLists: [{ params }] }, name) =>
    insert(text, params[params.length - 1].end, `, ${name}: Int = 0`),
  'An import': (text, _, name) =>
    insert(text, text.search(/^import /m), `import scala.collection.mutable.{Queue => ${name}}\n`),
  'A new class': (text, _, name) => `${text}\nclass ${name} { var count = 0; count += 1 }\n`,
};

function methodsIn(text: string, dialect: Dialect): Method[] {
  const methods: Method[] = [];
  const pending: Node[] = [parse(text, dialect).unit];
  for (const node of pending) {
    if (node.kind !== 'DefDef') forEachChild(node, (child) => pending.push(child));
    else if (node.name !== 'this' && node.paramLists[0]?.params[0]?.name && node.body?.kind === 'Block') {
      if (node.body.statements.length > 0) methods.push(node as Method);
    }
  }
  return methods;
}

async function load(
  build: Build,
  { project, classpath }: Checkout,
  texts: ReadonlyMap<string, string>,
): Promise<Workspace> {
  const api: typeof import('../../src/index.js') = await import(pathToFileURL(build.file('index.js')).href);
  const io: typeof import('../../src/node/index.js') = await import(pathToFileURL(build.file('node.js')).href);
  const workspace = new api.Workspace({ dialect: project.dialect, classpath: io.openClassPath(classpath) });
  for (const [file, text] of texts) workspace.setFile(file, text);
  workspace.report();
  return workspace;
}

function timeEdit(workspace: Workspace, file: string, text: string): number {
  const before = workspace.sites(file);
  const start = performance.now();
  workspace.setFile(file, text);
  const sites = workspace.sites(file);
  const diagnostics = workspace.diagnostics(file);
  const seconds = (performance.now() - start) / 1000;
  if (sites === before || sites.length === 0 || diagnostics.some(({ code }) => code === 'syntax-error'))
    throw new Error(`an edit of ${file} was not taken in, or broke its syntax`);
  return seconds;
}

export async function edit({ project = 'scala3-compiler', runs }: Settings): Promise<Verdict[]> {
  const checkout = checkOutNamed(project);
  const { dialect } = checkout.project;
  const [coldRun] = race([explainProject(checkout)], runs);
  const texts = new Map(filesUnder(checkout.src, /\.(scala|java)$/).map((file) => [file, readFileSync(file, 'utf8')]));
  const textOf = (file: string): string => texts.get(file) ?? '';
  const workspaces = [await load(CURRENT, checkout, texts), await load(released(), checkout, texts)];
  const files = typicalFiles(workspaces[0].report(), textOf)
    .filter((each) => /^import /m.test(textOf(each)) && methodsIn(textOf(each), dialect).length > 0)
    .slice(0, FILES);
  if (files.length === 0) throw new Error('no file of the project has enough sites and methods to edit');
  const random = new Random('edit');
  const series = files.flatMap((file) => {
    const methods = methodsIn(textOf(file), dialect);
    const ofFile = Object.entries(EDITS).map(([kind, change]): Series => {
      const edited = Array.from({ length: runs * EDITS_PER_RUN }, (_, i) =>
        change(textOf(file), random.pick(methods), `edit${i}`),
      );
      const [now, before] = workspaces.map((workspace) => edited.map((text) => timeEdit(workspace, file, text)));
      return { kind, file: path.basename(file), now, before };
    });
    for (const workspace of workspaces) workspace.setFile(file, textOf(file));
    return ofFile;
  });

  const { lines } = sizeOf(checkout.src);
  const groups = (['kind', 'file'] as const).flatMap((by) =>
    [...new Set(series.map((each) => each[by]))].map((name) => {
      const own = series.filter((each) => each[by] === name);
      const [now, before] = [own.flatMap((each) => each.now), own.flatMap((each) => each.before)];
      return { by, name, now, before, share: median(now) / coldRun.seconds };
    }),
  );
  const rows = groups.map(({ by, name, now, before, share }) => [
    by === 'kind' ? name : `Any, in ${name}`,
    duration(median(now)),
    duration(Math.max(...now)),
    percent(share),
    duration(median(before)),
  ]);
  console.log(
    `### An edit\n\n${project} has ${count(lines)} lines, and its cold run takes ${duration(coldRun.seconds)}.\n`,
  );
  console.log(
    `${table(['Edit', 'Median', 'Slowest', 'Median, of the cold run', `Median${released().label}`], rows)}\n`,
  );
  return (['kind', 'file'] as const).map((by) => {
    const share = Math.max(...groups.filter((group) => group.by === by).map((group) => group.share));
    return {
      target: `An edit, ${by === 'kind' ? 'of the slowest kind' : 'in the slowest file'}: at most 1% of the cold run`,
      measured: percent(share),
      met: lines >= LEAST_PROJECT_LINES ? share <= 0.01 : null,
    };
  });
}
