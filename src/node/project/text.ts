import { counted, pad, printable } from '../../report/printable.js';
import type { Style } from '../../report/style.js';
import type { MissingLibraries, ModuleDescription, ProjectDescription, ProjectProblem } from './description.js';

const LISTED = 5;

function listed(names: readonly string[], indent: string): string[] {
  const rest = names.length - LISTED;
  const shown = rest > 1 ? [...names.slice(0, LISTED).map(printable), `and ${rest} more`] : names.map(printable);
  return shown.map((name) => indent + name);
}

/** Names what is in no local cache, and the command that would fetch it. */
export function adviceLines(missing: readonly MissingLibraries[]): string[] {
  return missing.flatMap(({ libraries, command, folder }) => [
    `${counted(libraries.length, 'declared jar')} ${libraries.length === 1 ? 'is' : 'are'} in no local cache:`,
    ...listed(libraries, '  '),
    command === null
      ? 'Give the jars with --classpath.'
      : `To fetch ${libraries.length === 1 ? 'it' : 'them'}, run${folder === '.' ? '' : ` in ${printable(folder)}`}: ${command}`,
  ]);
}

export function problemLine({ path, line, message }: ProjectProblem): string {
  return `warning: ${printable(path)}${line === undefined ? '' : `:${line}`}: ${printable(message)}\n`;
}

function moduleLines(module: ModuleDescription, others: readonly ModuleDescription[], style: Style): string[] {
  const { id, scala, readAs, isScalaGuessed, platform, files, sources, dependsOn, jars, jarsFrom, missing } = module;
  const remark = isScalaGuessed
    ? ' (a guess)'
    : scala.startsWith(readAs) || scala === '3'
      ? ''
      : ` (read as ${readAs})`;
  const rows = [
    [
      'sources',
      sources.length > LISTED * 2
        ? `${sources.slice(0, LISTED).join(', ')} and ${sources.length - LISTED} more`
        : sources.join(', '),
    ],
    [
      'sees',
      [...dependsOn, ...(module.isPartial ? ['the rest by path, as part of its definition cannot be read'] : [])].join(
        ', ',
      ),
    ],
    ['jars', jars.length > 0 ? `${jars.length}, from ${jarsFrom ?? 'the build and the local caches'}` : ''],
    ['missing', missing.length > 0 ? counted(missing.length, 'jar') : ''],
    ['also as', others.map((other) => other.id).join(', ')],
  ];
  return [
    `${style.bold(printable(id))}: Scala ${printable(scala)}${remark}, ${platform}, ${counted(files, 'file')}`,
    ...rows.flatMap(([label, text]) => (text === '' ? [] : [`  ${pad(label, 8)} ${printable(text)}`])),
  ];
}

/** A row of a cross build that no file is reported under is only named, beside the first row. */
function modulesLines(modules: readonly ModuleDescription[], style: Style): string[] {
  return modules.flatMap((module) => {
    const [first, ...rest] = modules.filter(({ name, scope }) => name === module.name && scope === module.scope);
    if (module !== first) return module.files > 0 ? moduleLines(module, [], style) : [];
    return moduleLines(
      module,
      rest.filter(({ files }) => files === 0),
      style,
    );
  });
}

export function projectText(description: ProjectDescription, style: Style): string {
  const { root, settings, modules, uncompiled, standalone, missing, problems } = description;
  const originOf = ({ origin }: ModuleDescription): string => `From ${printable(origin.path)} (${origin.kind}):`;
  const sections = [
    [`Root: ${printable(root)}`, ...(settings === null ? [] : [`Settings: ${printable(settings)}`])],
    ...Array.from(new Set(modules.map(originOf)), (origin) => [
      origin,
      ...modulesLines(
        modules.filter((module) => originOf(module) === origin),
        style,
      ),
    ]),
    uncompiled.length > 0
      ? [`No module compiles ${counted(uncompiled.length, 'file')}:`, ...listed(uncompiled, '  ')]
      : [],
    standalone.length > 0
      ? [
          `No build speaks for ${counted(standalone.length, 'file')}, so folders and syntax decide:`,
          ...listed(standalone, '  '),
        ]
      : [],
    adviceLines(missing),
    problems.map((problem) => problemLine(problem).trimEnd()),
  ];
  return `${sections.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n')}\n`;
}
