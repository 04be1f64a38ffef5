import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Dialect, Workspace } from '../../src/index.js';
import { forEachChild } from '../../src/syntax/children.js';
import { parse } from '../../src/syntax/parse.js';
import type { Expr, Node } from '../../src/syntax/tree.js';
import { type Checkout, checkOut } from '../conformance/corpus.js';
import { selectProjects } from '../conformance/projects.js';
import { Random } from '../fuzz/random.js';
import { filesUnder } from '../jvm/cache.js';
import { built } from './measure.js';
import {
  duration,
  explainProject,
  lineCount,
  median,
  percent,
  race,
  type Settings,
  sizeOf,
  type Verdict,
} from './section.js';
import { count, table } from './tool.js';

const FILE_LINES = 1000;
const LEAST_SITES = 10;
const LEAST_PROJECT_LINES = 200_000;
const EDITS_PER_RUN = 10;

interface EditKind {
  readonly name: string;
  readonly hasResultType: boolean;
  readonly changesType: boolean;
}

const KINDS: readonly EditKind[] = [
  { name: 'A body under a declared result type', hasResultType: true, changesType: false },
  { name: 'A body whose inferred type stays', hasResultType: false, changesType: false },
  { name: 'A body whose inferred type changes', hasResultType: false, changesType: true },
];

/** The bodies of the outermost methods that can take one more statement without a change of layout. */
function bodiesFor({ hasResultType, changesType }: EditKind, text: string, dialect: Dialect): Expr[] {
  const bodies: Expr[] = [];
  const pending: Node[] = [parse(text, dialect).unit];
  for (const node of pending) {
    if (node.kind !== 'DefDef') forEachChild(node, (child) => pending.push(child));
    else if (node.body && node.name !== 'this' && Boolean(node.type || node.procedure) === hasResultType) {
      const { body } = node;
      const isOneLine = body.kind !== 'MacroBody' && !text.slice(body.start, body.end).includes('\n');
      if (isOneLine || (!changesType && body.kind === 'Block' && body.statements.length > 0)) bodies.push(body);
    }
  }
  return bodies;
}

/** Adds one site to the body. */
function edited({ changesType }: EditKind, text: string, body: Expr, name: string): string {
  const added = `var ${name} = 0; ${name} += 1; `;
  if (!changesType && body.kind === 'Block' && body.statements.length > 0) {
    const { start } = body.statements[0];
    return text.slice(0, start) + added + text.slice(start);
  }
  const old = text.slice(body.start, body.end);
  return `${text.slice(0, body.start)}{ ${added}${changesType ? `(${old}, ${name})` : old} }${text.slice(body.end)}`;
}

async function load({ project, classpath }: Checkout, texts: ReadonlyMap<string, string>): Promise<Workspace> {
  const api: typeof import('../../src/index.js') = await import(pathToFileURL(built('index.js')).href);
  const io: typeof import('../../src/node/index.js') = await import(pathToFileURL(built('node.js')).href);
  const workspace = new api.Workspace({ dialect: project.dialect, classpath: io.openClassPath(classpath) });
  for (const [file, text] of texts) workspace.setFile(file, text);
  workspace.report();
  return workspace;
}

function chooseFile(workspace: Workspace, texts: ReadonlyMap<string, string>, dialect: Dialect): [string, string] {
  const distance = (text: string): number => Math.abs(lineCount(text) - FILE_LINES);
  const chosen = [...texts]
    .filter(([file]) => workspace.sites(file).length >= LEAST_SITES)
    .sort(([, a], [, b]) => distance(a) - distance(b))
    .find(([, text]) => KINDS.every((kind) => bodiesFor(kind, text, dialect).length > 0));
  if (!chosen) throw new Error('no file of the project has enough sites and methods to edit');
  return chosen;
}

export async function edit({ project = 'scala3-compiler', runs }: Settings): Promise<Verdict[]> {
  const checkout = checkOut(selectProjects([project], false)[0]);
  const { dialect } = checkout.project;
  const [coldRun] = race([explainProject(checkout)], runs);
  const texts = new Map(filesUnder(checkout.src, /\.(scala|java)$/).map((file) => [file, readFileSync(file, 'utf8')]));
  const workspace = await load(checkout, texts);
  const [file, original] = chooseFile(workspace, texts, dialect);
  const originalSites = workspace.sites(file).length;
  const random = new Random('edit');
  let [text, edits] = [original, 0];
  const timeEdit = (kind: EditKind): number => {
    text = edited(kind, text, random.pick(bodiesFor(kind, text, dialect)), `edit${++edits}`);
    const start = performance.now();
    workspace.setFile(file, text);
    const sites = workspace.sites(file);
    const seconds = (performance.now() - start) / 1000;
    if (sites.length !== originalSites + edits) throw new Error(`edit ${edits} of ${file} did not add one site`);
    return seconds;
  };
  const results = KINDS.map((kind) => {
    const times = Array.from({ length: runs * EDITS_PER_RUN }, () => timeEdit(kind));
    return { kind, typical: median(times), slowest: Math.max(...times), share: median(times) / coldRun.seconds };
  });

  const { lines } = sizeOf(checkout.src);
  const rows = results.map(({ kind, typical, slowest, share }) => [
    kind.name,
    duration(typical),
    duration(slowest),
    percent(share),
  ]);
  console.log(
    `### An edit\n\n${project} has ${count(lines)} lines, and its cold run takes ${duration(coldRun.seconds)}.`,
  );
  console.log(`${path.basename(file)} has ${count(lineCount(original))} lines and ${originalSites} sites.\n`);
  console.log(`${table(['Edit', `Median of ${runs * EDITS_PER_RUN}`, 'Slowest', 'Median, of the cold run'], rows)}\n`);
  // A new inferred type is a new signature, which other files can see.
  return results
    .filter(({ kind }) => !kind.changesType)
    .map(({ kind, share }) => ({
      target: `${kind.name}: under 1% of the cold run`,
      measured: percent(share),
      met: lines >= LEAST_PROJECT_LINES ? share < 0.01 : null,
    }));
}
