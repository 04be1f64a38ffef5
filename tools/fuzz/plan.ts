import { binaryTargets } from './binary-targets.js';
import { buildTargets } from './build-targets.js';
import { Random } from './random.js';
import type { Target, Trial } from './target.js';
import { textTargets } from './text-targets.js';

export interface PlanOptions {
  readonly seed: number;
  /** A folder for the inputs that must be files. */
  readonly scratch: string;
  /** Names of targets. All by default. */
  readonly only?: readonly string[];
}

/** An endless series of inputs. Each depends on its number and the options alone, so any one can be made again. */
export class Plan {
  readonly names: readonly string[];
  private readonly round: readonly Target[];

  constructor(private readonly options: PlanOptions) {
    const all = [...textTargets(), ...binaryTargets(options.scratch), ...buildTargets()];
    const known = all.map(({ name }) => name);
    this.names = options.only ?? known;
    const stray = this.names.find((name) => !known.includes(name));
    if (stray !== undefined) throw new Error(`"${stray}" is not one of the targets: ${known.join(', ')}`);
    this.round = all.flatMap((target) => (this.names.includes(target.name) ? Array(target.share).fill(target) : []));
  }

  nameAt(index: number): string {
    return this.round[index % this.round.length].name;
  }

  trialAt(index: number): Trial {
    return this.round[index % this.round.length].trial(new Random(this.options.seed, index));
  }
}
