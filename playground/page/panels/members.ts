import type { AbsentMember, Accessor, ClassMembers, Field } from '../../../src/index.js';
import { type Child, h } from '../dom.js';
import { capped, code, note, prose } from '../text.js';

const DOUBT = ' (uncertain: some code could not be typed)';

function row(role: string, member: Child, why: string, className = ''): HTMLElement {
  return h(
    'div',
    { class: `member ${className}` },
    h('span', { class: 'role' }, role),
    h('div', {}, member, h('p', { class: 'why' }, ...prose(why))),
  );
}

function memberRow(member: Field | Accessor): HTMLElement {
  const { name, descriptor, flags, reason, cause, uncertain } = member;
  const signature = h(
    'code',
    {},
    h('span', { class: 'tok-keyword' }, flags.map((flag) => `${flag} `).join('')),
    h('strong', {}, name),
    h('span', { class: 'descriptor' }, ` ${descriptor ?? '?'}`),
  );
  const why = `${reason}${cause ? ` (type unknown: ${cause.message})` : ''}${uncertain ? DOUBT : ''}`;
  return row('role' in member ? member.role : 'field', signature, why);
}

function absentRow({ role, reason, uncertain }: AbsentMember): HTMLElement {
  return row(`no ${role}`, null, reason + (uncertain ? DOUBT : ''), 'absent');
}

function classSection({ kind, name, local, fields, methods, declarations, incomplete }: ClassMembers): HTMLElement {
  const members = [...fields, ...methods];
  const entries = capped([...declarations.entries()], ([index, { keyword, name, from, position, absent }]) =>
    h(
      'div',
      { class: 'entry' },
      h(
        'div',
        { class: 'row' },
        h('span', { class: 'line' }, position ? String(position.line) : ''),
        code(`${keyword} ${name}`),
        from !== null && h('span', { class: 'chain' }, `from ${from}`),
      ),
      ...members.filter(({ declaration }) => declaration === index).map(memberRow),
      ...absent.map(absentRow),
    ),
  );
  return h(
    'section',
    {},
    h('h2', {}, `${local ? 'local ' : ''}${kind} ${name}`),
    ...(declarations.length > 0 ? entries : [note('No fields or accessors.')]),
    incomplete && note('A parent may bring more members: ', ...prose(incomplete.message)),
  );
}

export function membersPanel(classes: readonly ClassMembers[]): Child[] {
  if (classes.length === 0)
    return [note('No class yet. This tab shows the JVM fields and accessors that declarations yield.')];
  return [
    h('div', { class: 'bar' }, h('p', {}, 'The JVM fields and accessors of each declaration')),
    ...capped(classes, classSection),
  ];
}
