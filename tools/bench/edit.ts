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
import { typicalFiles } from './inputs.js';
import {
  checkOutNamed,
  duration,
  explainProject,
  LEAST_PROJECT_LINES,
  lineCount,
  median,
  percent,
  race,
  type Settings,
  sizeOf,
  type Verdict,
} from './section.js';
import { count, table } from './tool.js';

const EDITS_PER_RUN = 10;

/** A method with parameters, whose body can take one more statement without a change of layout. */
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
    else if (node.name !== 'this' && node.paramLists[0]?.params.length > 0 && node.body?.kind === 'Block') {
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
  const file = typicalFiles(workspaces[0].report(), textOf).find(
    (each) => /^import /m.test(textOf(each)) && methodsIn(textOf(each), dialect).length > 0,
  );
  if (!file) throw new Error('no file of the project has enough sites and methods to edit');
  const [original, sites] = [textOf(file), workspaces[0].sites(file).length];
  const [random, methods] = [new Random('edit'), methodsIn(original, dialect)];
  const results = Object.entries(EDITS).map(([kind, change]) => {
    const edited = Array.from({ length: runs * EDITS_PER_RUN }, (_, i) =>
      change(original, random.pick(methods), `edit${i}`),
    );
    const [now, before] = workspaces.map((workspace) => edited.map((text) => timeEdit(workspace, file, text)));
    return { kind, now, before, share: median(now) / coldRun.seconds };
  });

  const { lines } = sizeOf(checkout.src);
  const rows = results.map(({ kind, now, before, share }) => [
    kind,
    duration(median(now)),
    duration(Math.max(...now)),
    percent(share),
    duration(median(before)),
  ]);
  console.log(
    `### An edit\n\n${project} has ${count(lines)} lines, and its cold run takes ${duration(coldRun.seconds)}.`,
  );
  console.log(`${path.basename(file)} has ${count(lineCount(original))} lines and ${sites} sites.\n`);
  const heading = [
    'Edit',
    `Median of ${runs * EDITS_PER_RUN}`,
    'Slowest',
    'Median, of the cold run',
    `Median${released().label}`,
  ];
  console.log(`${table(heading, rows)}\n`);
  return results.map(({ kind, share }) => ({
    target: `An edit, ${kind.toLowerCase()}: at most 1% of the cold run`,
    measured: percent(share),
    met: lines >= LEAST_PROJECT_LINES ? share <= 0.01 : null,
  }));
}
