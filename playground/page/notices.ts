import { button, byId, fill, h } from './dom.js';

/** Each subject has at most one message. */
type Subject = 'opened link' | 'own link' | 'analysis' | 'clipboard';

const messages = new Map<Subject, string>();

/** Shows a message above the editors, or takes it away. */
export function notify(subject: Subject, message: string | null): void {
  if ((messages.get(subject) ?? null) === message) return;
  if (message === null) messages.delete(subject);
  else messages.set(subject, message);
  const notices = [...messages].map(([about, text]) =>
    h(
      'div',
      { class: 'notice' },
      h('p', {}, text),
      button({}, () => notify(about, null), 'Dismiss'),
    ),
  );
  fill(byId('notices'), notices);
}
