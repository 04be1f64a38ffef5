import { readdirSync } from 'node:fs';
import { escapeControls } from '../../report/printable.js';
import { pathFrom } from './commands/files.js';
import { commandsNamed, REPL_COMMANDS, splitCommand } from './commands/index.js';
import type { Session } from './session.js';

/** The choices, and the end of the line that they replace. */
export type Completion = [choices: string[], prefix: string];

function among(words: readonly string[], prefix: string): Completion {
  const choices = words.filter((word) => word.startsWith(prefix) && escapeControls(word) === word);
  return [[...new Set(choices)].sort(), prefix];
}

/** What Tab offers for the text before the cursor. */
export function complete(line: string, session: Session): Completion {
  if (!line.startsWith(':')) return completeCode(line, session);
  if (!/\s/.test(line))
    return among(
      REPL_COMMANDS.map(({ name }) => `:${name} `),
      line,
    );
  const { word } = splitCommand(line);
  const argument = line.slice(1 + word.length).trimStart();
  const completes = commandsNamed(word)[0]?.completes;
  if (completes === 'code') return completeCode(argument, session);
  if (completes === 'path') return completePath(argument);
  return among(completes?.(session) ?? [], argument.split(/[\s,]/).at(-1) ?? '');
}

function completePath(argument: string): Completion {
  const cut = argument.lastIndexOf('/') + 1;
  const prefix = argument.slice(cut);
  try {
    const entries = readdirSync(pathFrom(argument.slice(0, cut)) || '.', { withFileTypes: true });
    const shown = entries.filter(({ name }) => prefix !== '' || !name.startsWith('.'));
    return among(
      shown.map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name)),
      prefix,
    );
  } catch {
    return [[], prefix];
  }
}

function isNameChar(char: string): boolean {
  return /[\w$]/.test(char) || char > '\x7f';
}

function completeCode(line: string, session: Session): Completion {
  let cut = line.length;
  while (cut > 0 && isNameChar(line[cut - 1])) cut--;
  const prefix = line.slice(cut);
  const isSelection = line[cut - 1] === '.';
  const receiver = isSelection ? receiverBefore(line.slice(0, cut - 1)) : '';
  if (receiver === '' && (isSelection || prefix === '')) return [[], prefix];
  const names = session.probe(receiver, (workspace, path) =>
    workspace.completions(path, { start: 0, end: receiver.length }),
  );
  return among(names, prefix);
}

/** The chain of names, literals and bracketed parts that the text ends with. */
function receiverBefore(text: string): string {
  let start = text.length;
  for (let depth = 0; start > 0; start--) {
    const char = text[start - 1];
    if (char === '"' || char === '`') start = start < 2 ? 1 : text.lastIndexOf(char, start - 2) + 1 || 1;
    else if (')]}'.includes(char)) depth++;
    else if (depth > 0) depth -= Number('([{'.includes(char));
    else if (char !== '.' && !isNameChar(char)) break;
  }
  return (/\bnew\s+$/.exec(text.slice(0, start))?.[0] ?? '') + text.slice(start);
}
