import { subterms } from './check.js';
import { Refusal } from './error.js';
import type { Rule, RuleTerm } from './model.js';

const NEW_TERMS: Partial<Record<RuleTerm['kind'], string>> = {
  tuple: 'a tuple',
  named: 'a named argument',
  block: 'a list of steps',
};

const newTermIn = (term: RuleTerm): string | undefined =>
  subterms(term)
    .map(({ kind }) => NEW_TERMS[kind])
    .find(Boolean);

/** Refuses what version 2 added, so that a file that says `version: 1` loads in every release. */
export function checkVersion1(rules: readonly Rule[]): void {
  rules.forEach(({ form, rewrite, notice, when, examples }, index) => {
    const additions = {
      form: newTermIn(form),
      rewrite: newTermIn(rewrite),
      message: notice && 'a message',
      when: when
        .map((one) => ('className' in one || one.test === 'case-field' ? `\`${one.test}\`` : newTermIn(one.subject)))
        .find(Boolean),
      examples: examples.some(({ enable }) => enable) && '`enable`',
    };
    for (const [key, addition] of Object.entries(additions)) {
      if (addition) throw new Refusal(['rules', index, key], `${addition} needs \`version: 2\` at the top of the file`);
    }
  });
}
