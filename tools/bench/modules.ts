import { CURRENT } from './builds.js';
import { layeredModules } from './generate.js';
import { withRepository } from './inputs.js';
import { USUAL_LINES } from './scaling.js';
import { explainWithNoFlags, factor, figuresTable, race, type Settings, sizeLine, type Verdict } from './section.js';

const MODULES = 30;

export function modules({ lines, runs }: Settings): Promise<Verdict[]> {
  return withRepository(layeredModules(3 * lines, 1), (whole) =>
    withRepository(layeredModules(3 * lines, MODULES), (split) => {
      const contestants = [
        explainWithNoFlags('One module', whole, '.', CURRENT),
        explainWithNoFlags(`${MODULES} modules`, split, '.', CURRENT),
      ];
      const [one, many] = race(contestants, runs);
      if (one.work !== many.work) throw new Error(`one module has ${one.work}, but ${MODULES} have ${many.work}`);
      console.log(`### Modules\n\n${sizeLine('A generated sbt build', whole)}\n\n${figuresTable([one, many])}\n`);
      const ratio = many.seconds / one.seconds;
      const target = `${MODULES} modules: at most 1.3× the same sources as one`;
      return [{ target, measured: factor(ratio), met: lines >= USUAL_LINES ? ratio <= 1.3 : null }];
    }),
  );
}
