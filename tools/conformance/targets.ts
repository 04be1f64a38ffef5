import type { Version } from '../../src/language/versions.js';
import { type Comparison, combine, type SymbolPair, total } from './compare.js';

export interface Score {
  readonly name: string;
  readonly scala: Version;
  readonly comparison: Comparison;
}

const MIN_RIGHT_IN_VERSION = 0.98;
const MIN_RIGHT_IN_PROJECT = 0.96;
const MAX_WRONG_IN_VERSION = 0.0005;
const WRONG_LIMIT_WITHOUT_CLASSPATH = 0.001;
const MIN_SYMBOL_AGREEMENT = 0.99;

export function percent(share: number): string {
  return Number.isNaN(share) ? '-' : `${(100 * share).toFixed(2)}%`;
}

/** NaN where there is nothing to compare. */
export function agreement(symbols: readonly SymbolPair[]): number {
  return symbols.filter(({ wanted, got }) => wanted === got).length / symbols.length;
}

export function perVersion(projects: readonly Score[]): Score[] {
  return [...new Set(projects.map(({ scala }) => scala))].sort().map((scala) => ({
    name: `Scala ${scala}`,
    scala,
    comparison: combine(projects.filter((score) => score.scala === scala).map((score) => score.comparison)),
  }));
}

/** One sentence for each target that these projects miss. */
export function missedTargets(projects: readonly Score[], withClasspath: boolean): string[] {
  const missed: string[] = [];
  const needRight = ({ name, comparison }: Score, least: number): void => {
    const right = comparison.right / total(comparison);
    if (withClasspath && right < least) missed.push(`${name}: ${percent(right)} right, under ${percent(least)}`);
  };
  for (const project of projects) {
    if (total(project.comparison) === 0) missed.push(`${project.name}: no site was compared`);
    needRight(project, MIN_RIGHT_IN_PROJECT);
  }
  for (const version of perVersion(projects)) {
    const { name, comparison } = version;
    needRight(version, MIN_RIGHT_IN_VERSION);
    const wrong = comparison.wrong.length / total(comparison);
    if (withClasspath && wrong > MAX_WRONG_IN_VERSION) {
      missed.push(`${name}: ${percent(wrong)} wrong, over ${percent(MAX_WRONG_IN_VERSION)}`);
    }
    if (!withClasspath && wrong >= WRONG_LIMIT_WITHOUT_CLASSPATH) {
      missed.push(`${name}: ${percent(wrong)} wrong, not under ${percent(WRONG_LIMIT_WITHOUT_CLASSPATH)}`);
    }
    const agreed = agreement(comparison.symbols.filter(({ recorded }) => recorded));
    if (agreed < MIN_SYMBOL_AGREEMENT) {
      missed.push(`${name}: ${percent(agreed)} of SemanticDB symbols agree, under ${percent(MIN_SYMBOL_AGREEMENT)}`);
    }
  }
  return missed;
}
