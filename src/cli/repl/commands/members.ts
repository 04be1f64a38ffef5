import type { ClassMembers } from '../../../index.js';
import { membersText } from '../../../report/members.js';
import { UsageError } from '../../terminal.js';
import { fullAnswer, quote } from '../answer.js';
import type { ReplCommand } from '../command.js';
import type { Session } from '../session.js';

/** The classes of each entry, the latest first. */
function classesByEntry(session: Session): (readonly ClassMembers[])[] {
  return session.probe('', (workspace) => workspace.paths().map((path) => workspace.members(path))).reverse();
}

function isCalled({ name }: ClassMembers, wanted: string): boolean {
  const dotted = (text: string): string => `.${text.replace(/\$$/, '').replaceAll('$', '.')}`;
  return dotted(name).endsWith(dotted(wanted));
}

export const members: ReplCommand = {
  name: 'members',
  argument: '[class or definition]',
  summary: 'show the fields and accessors of this or the latest class',
  completes: 'code',
  run(argument, session, style) {
    const show = (classes: readonly ClassMembers[] | undefined, otherwise: string): string[] => {
      if (!classes?.length) throw new UsageError(otherwise);
      return [[...membersText(classes, style)].join('').trimEnd()];
    };
    if (/\s/.test(argument)) {
      return session.probe(argument, (workspace, path) => {
        const diagnostics = workspace.diagnostics(path).filter(({ severity }) => severity === 'error');
        if (diagnostics.length > 0) return fullAnswer({ text: argument, sites: [], diagnostics }, style);
        return show(workspace.members(path), `${quote(argument)} defines no class or value`);
      });
    }
    const matching = classesByEntry(session).map((classes) =>
      classes.filter((one) => (argument === '' ? one.kind !== 'top-level' : isCalled(one, argument))),
    );
    const otherwise = argument === '' ? 'there is no class yet' : `no class called ${quote(argument)} has been defined`;
    return show(
      matching.find((classes) => classes.length > 0),
      `${otherwise}; try :members class A(var n: Int)`,
    );
  },
};
