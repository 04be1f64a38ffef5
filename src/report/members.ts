import type { Accessor, BeanInfoSource, ClassMembers, Field, MemberDeclaration } from '../api/members.js';
import { escapeControls, pad, printable, widthOf } from './printable.js';
import type { Style } from './style.js';

/** Longer cells push the rest of their row aside, so that one mangled name does not widen a whole table. */
const MAX_COLUMN = 32;
const HEADINGS = ['member', 'flags', 'JVM name', 'descriptor', 'why'];
const DOUBT = ' (uncertain: some code could not be typed)';

interface Row {
  readonly cells: readonly string[];
  readonly absent: boolean;
}

function rowOf(member: Field | Accessor): Row {
  const { name, descriptor, flags, reason, cause, uncertain } = member;
  const why = `${reason}${cause ? ` (type unknown: ${cause.message})` : ''}${uncertain ? DOUBT : ''}`;
  const cells = ['role' in member ? member.role : 'field', flags.join(' '), name, descriptor ?? '?', why];
  return { cells: cells.map(printable), absent: false };
}

function rowsByDeclaration({ fields, methods, declarations }: ClassMembers): Row[][] {
  const rows = declarations.map((): Row[] => []);
  for (const member of [...fields, ...methods]) rows[member.declaration].push(rowOf(member));
  declarations.forEach(({ absent }, index) => {
    for (const { role, reason, uncertain } of absent) {
      rows[index].push({
        cells: [`no ${role}`, '', '', '', printable(reason) + (uncertain ? DOUBT : '')],
        absent: true,
      });
    }
  });
  return rows;
}

function titleOf({ keyword, name, from, position }: MemberDeclaration, style: Style): string {
  const origin = from === null ? position && `line ${position.line}` : `from ${printable(from)}`;
  return `  ${style.bold(`${keyword} ${printable(name)}`)}${origin ? style.dim(`  ${origin}`) : ''}`;
}

function classLines(members: ClassMembers, style: Style): string[] {
  const { kind, name, local, path, line, declarations, incomplete } = members;
  const title = `${local ? 'local ' : ''}${kind} ${printable(name)}`;
  const groups = rowsByDeclaration(members);
  const widths = HEADINGS.map((heading, column) =>
    groups
      .flat()
      .reduce((width, { cells }) => Math.max(width, Math.min(MAX_COLUMN, widthOf(cells[column]))), heading.length),
  );
  const format = (cells: readonly string[]): string =>
    `    ${cells.map((cell, column) => pad(cell, widths[column])).join('  ')}`.trimEnd();
  return [
    `${style.cyan(style.bold(title))}  ${style.dim(`${printable(path)}:${line}`)}`,
    style.dim(groups.length > 0 ? format(HEADINGS) : '  no fields or accessors'),
    ...groups.flatMap((rows, index) => [
      titleOf(declarations[index], style),
      ...rows.map(({ cells, absent }) => (absent ? style.dim(format(cells)) : format(cells))),
    ]),
    ...(incomplete ? [style.yellow(`  a parent may bring more members: ${printable(incomplete.message)}`)] : []),
  ];
}

/** One table for each class, with a blank line between them. */
export function* membersText(classes: readonly ClassMembers[], style: Style): Iterable<string> {
  for (const [index, members] of classes.entries()) {
    yield `${index > 0 ? '\n' : ''}${classLines(members, style).join('\n')}\n`;
  }
}

/** What `members --format json` prints. Every name in `classes` is that of a class file. */
export function membersJson(classes: readonly ClassMembers[]): object {
  return {
    version: 1,
    classes: classes.filter(({ local }) => !local),
    localClasses: classes.filter(({ local }) => local),
  };
}

/** Each source after a comment that names its file. */
export function beanInfoText(sources: readonly BeanInfoSource[]): string {
  return sources.map(({ file, source }) => `// ${escapeControls(file)}\n${source}`).join('\n');
}
