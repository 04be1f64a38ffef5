import { existsSync } from 'node:fs';
import { CommanderError, Option, type OutputConfiguration, Command as Parser } from 'commander';
import { version } from '../generated/version.js';
import { escapeControls } from '../report/printable.js';
import type { Command } from './command.js';
import { COMMANDS } from './commands/index.js';
import { runRepl } from './repl/index.js';
import { DIALECTS, loadSettings, type SharedFlags } from './settings.js';
import { type Terminal, UsageError } from './terminal.js';

const DESCRIPTION = `Tells what every Scala assignment calls and why, with no JVM and no build.
With no command it starts a REPL, which also reads piped lines.`;

const EXIT_CODES = `Exit codes:
  0  done
  1  check found an error, rewrite an ambiguous or invalid site or a syntax error,
     or rules --test a failing example
  2  bad usage, or input that cannot be read`;

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function collectIds(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...value.split(',').map((id) => id.trim())];
}

function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  desugar ${example}`.trimEnd()).join('\n')}`;
}

function outputTo({ out, err }: Terminal): OutputConfiguration {
  return {
    writeOut: (text) => out.write(text),
    writeErr: (text) => err.write(escapeControls(text)),
    getOutHasColors: () => false,
    getErrHasColors: () => false,
  };
}

/** Parses the arguments, runs what they ask for, and gives the exit code. */
export async function runProgram(args: readonly string[], terminal: Terminal): Promise<number> {
  let exitCode = 0;
  const program = new Parser('desugar')
    .description(DESCRIPTION)
    .addOption(
      new Option('--dialect <name>', 'read all the given files together as Scala 2.13 or 3.9, with no build').choices(
        DIALECTS,
      ),
    )
    .option('--scala <version>', "such as 2.12, 2.13.18 or 3.3; by default the build's")
    .option('--standard', 'switch the proposals off, leaving what the compiler does')
    .option('--enable <id>', 'switch a rule or a warning on (repeatable)', collectIds)
    .option('--disable <id>', 'switch a rule or a warning off (repeatable)', collectIds)
    .option('--rules <file>', 'add the rules of a YAML file (repeatable)', collect)
    .option('--classpath <a:b>', 'jars and class folders, before those that are found', collect)
    .option('--exclude <glob>', 'leave files and folders out (repeatable)', collect)
    .option('--no-project', 'look at the given files alone, with no build and no desugar.yaml')
    .option('--encoding <name>', 'of files that are not UTF-8 or UTF-16, such as windows-1252')
    .version(version, '-V, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', 'show the help of a command')
    .addHelpText('after', `${examplesText(COMMANDS.map(({ examples }) => examples[0]))}\n\n${EXIT_CODES}`)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput(outputTo(terminal))
    .showHelpAfterError('(desugar --help shows the usage)')
    .exitOverride();
  for (const command of COMMANDS) {
    const parser = declare(program, command);
    parser.action(async () => {
      const { format = 'text', ...flags } = parser.opts();
      const settings = await loadSettings(program.opts<SharedFlags>(), parser.args);
      exitCode = await command.run({ paths: parser.args, format, flags, settings, terminal });
    });
  }
  program.allowExcessArguments().action(async () => {
    if (program.args.length > 0) throw unknownCommand(program.args[0]);
    exitCode = await runRepl(await loadSettings(program.opts<SharedFlags>()), terminal);
  });
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    throw error;
  }
}

function declare(program: Parser, command: Command): Parser {
  const parser = program.command(command.name).summary(command.summary).description(command.description);
  const paths = command.takesPaths ? { '<path...>': 'a file, a folder, or - for standard input' } : {};
  for (const [name, help] of Object.entries(command.arguments ?? paths)) parser.argument(name, help);
  if (command.formats.length > 0) {
    parser.addOption(
      new Option('--format <name>', 'the form of the output').choices(command.formats).default(command.formats[0]),
    );
  }
  for (const [flag, help] of Object.entries(command.flags ?? {})) parser.option(flag, help);
  return parser.addHelpText('after', examplesText(command.examples));
}

function unknownCommand(word: string): UsageError {
  const hint = existsSync(word)
    ? `to see its assignments, run: desugar explain ${word}`
    : `the commands are ${COMMANDS.map(({ name }) => name).join(', ')}`;
  return new UsageError(`unknown command '${word}'; ${hint}`);
}
