import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Report } from '../../src/api/results.js';
import { writeWhole } from '../jvm/cache.js';
import type { Settings } from './check.js';
import { type Comparison, compare, total, type Unknown } from './compare.js';
import type { Checkout } from './corpus.js';
import { runProduct } from './product.js';
import { projectTruth } from './project-truth.js';
import { agreement, missedTargets, percent, perVersion, type Score } from './targets.js';

/** How much of a list is printed without `--verbose`. The files always hold all of it. */
const SHOWN_LINES = 10;
const SHOWN_TEXT = 100;

function oneLine(text: string): string {
  const flat = text.replace(/\s+/g, ' ').trim();
  return flat.length > SHOWN_TEXT ? `${flat.slice(0, SHOWN_TEXT)}...` : flat;
}

/** The most frequent cause first. */
function byCause(unknown: readonly Unknown[]): [string, Unknown[]][] {
  const groups = new Map<string, Unknown[]>();
  for (const site of unknown) {
    const group = groups.get(site.cause) ?? [];
    group.push(site);
    groups.set(site.cause, group);
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

function wrongLines({ wrong }: Comparison, src: string): string[] {
  return wrong.map(({ path: file, line, column, text, wanted, got }) => {
    const shown = text ?? readFileSync(path.join(src, file), 'utf8').split('\n')[line - 1];
    return `${file}:${line}:${column}  ${oneLine(shown)}  | wanted ${wanted} | got ${got}`;
  });
}

function unknownLines({ unknown }: Comparison): string[] {
  return byCause(unknown).flatMap(([cause, sites]) => [
    `${sites.length}  ${cause}`,
    ...sites.map(
      (site) => `    ${site.path}:${site.line}:${site.column}  ${oneLine(site.text)}  | wanted ${site.wanted}`,
    ),
  ]);
}

function symbolLines({ symbols }: Comparison): string[] {
  return symbols
    .filter(({ wanted, got }) => wanted !== got)
    .map(({ path: file, line, column, wanted, got, recorded }) => {
      return `${file}:${line}:${column}  wanted ${wanted}${recorded ? '' : ' (not recorded)'} | got ${got}`;
    });
}

function printList(title: string, lines: readonly string[], { verbose }: Settings): void {
  if (lines.length === 0) return;
  const shown = verbose ? lines : lines.slice(0, SHOWN_LINES);
  console.log(`\n${title}`);
  for (const line of shown) console.log(`  ${line}`);
  if (shown.length < lines.length) console.log(`  and ${lines.length - shown.length} more`);
}

function scoreProject(checkout: Checkout, settings: Settings): Score {
  const { project, folder, src } = checkout;
  const truth = projectTruth(checkout);
  const report: Report = JSON.parse(runProduct(['explain', '--format', 'json'], checkout, settings));
  const answers = report.sites.map((site) => ({ ...site, path: path.relative(src, path.resolve(site.path)) }));
  const scored = (site: { readonly path: string }): boolean => !project.boilerplate?.test(site.path);
  const comparison = compare(truth.sites.filter(scored), answers.filter(scored));

  const lists = {
    wrong: wrongLines(comparison, src),
    unknown: unknownLines(comparison),
    symbols: symbolLines(comparison),
  };
  for (const [name, lines] of Object.entries(lists)) {
    writeWhole(path.join(folder, `${name}.txt`), lines.map((line) => `${line}\n`).join(''));
  }
  const causes = byCause(comparison.unknown).map(([cause, sites]) => `${String(sites.length).padStart(5)}  ${cause}`);
  printList(`${project.name}: unknown, by cause`, causes, settings);
  printList(`${project.name}: wrong`, lists.wrong, settings);
  if (settings.verbose) printList(`${project.name}: symbols that differ`, lists.symbols, settings);
  return { name: project.name, scala: project.scala, comparison };
}

function printTable(scores: readonly Score[]): void {
  const rows = scores.map(({ name, comparison }) => {
    const { right, unknown, wrong, unjudged, symbols } = comparison;
    const share = (count: number): string => `${count} ${percent(count / total(comparison)).padStart(7)}`;
    const agreed = [symbols.filter(({ recorded }) => recorded), symbols].map((pairs) => percent(agreement(pairs)));
    return [
      name,
      `${total(comparison)}`,
      ...[right, unknown.length, wrong.length].map(share),
      `${unjudged}`,
      ...agreed,
    ];
  });
  const table = [['', 'sites', 'right', 'unknown', 'wrong', 'unjudged', 'recorded symbols', 'all symbols'], ...rows];
  const widths = table[0].map((_, index) => Math.max(...table.map((row) => row[index].length)));
  console.log();
  for (const row of table) {
    console.log(row.map((cell, index) => (index ? cell.padStart(widths[index]) : cell.padEnd(widths[0]))).join('   '));
  }
}

/** Compares the verdict of `desugar explain` on every site with the compiler's. */
export function checkSites(checkouts: readonly Checkout[], settings: Settings): string[] {
  const scores = checkouts.map((checkout) => scoreProject(checkout, settings));
  printTable([...scores, ...perVersion(scores)]);
  return missedTargets(scores, settings.classpath);
}
