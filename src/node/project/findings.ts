import type { Cause, Diagnostic, Site } from '../../api/results.js';
import type { Workspace } from '../../api/workspace.js';
import { isTooOld, parseRelease, VERSIONS } from '../../language/versions.js';
import { withoutBlame } from './blame.js';
import type { Entry } from './files.js';
import type { Layout } from './layout.js';
import { mayBeOptionalSyntax, syntaxErrorsIn } from './syntax-vote.js';
import { remembered, type Unit } from './unit.js';

export interface Findings {
  readonly sites: readonly Site[];
  readonly diagnostics: readonly Diagnostic[];
}

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';
const isAt = (a: Diagnostic | Site, b: Diagnostic | Site): boolean => a.start === b.start && a.end === b.end;

export function isOlder({ choice }: Unit): boolean {
  const release = parseRelease(choice.scala ?? '');
  return release !== null && isTooOld(release);
}

/** A workspace's answers about a file, without the errors that the project gives reason to doubt. */
export class Judge {
  private readonly otherVersions = new Map<string, Workspace>();
  private judged: Unit | null = null;

  constructor(private readonly layout: Layout) {}

  findingsOf(entry: Entry, unit: Unit, workspace: Workspace, mustCompile: boolean): Findings {
    const sites = withoutBlame(workspace.sites(entry.name), unit, this.layout);
    const isExcused = ({ code, start }: Diagnostic): boolean =>
      !mustCompile || (code === 'syntax-error' && mayBeOptionalSyntax(this.layout.files.store, entry, unit, start));
    const diagnostics = Object.freeze(
      workspace.diagnostics(entry.name).map((one) => (isExcused(one) ? asNote(one) : one)),
    );
    const cause = doubtAbout(unit);
    if (!cause || !diagnostics.some(isError)) return { sites, diagnostics };
    const isDoubted = (error: Diagnostic): boolean =>
      isOlder(unit)
        ? mayRestOnLibrary(
            error,
            sites.find((site) => isAt(site, error)),
          )
        : !this.holdsInAllVersions(entry, unit, error);
    const doubted = diagnostics.filter((one) => isError(one) && isDoubted(one));
    const isOfSite = (error: Diagnostic): boolean => sites.some((site) => isAt(site, error));
    return {
      sites: Object.freeze(
        sites.map((site) => (doubted.some((error) => isAt(site, error)) ? asUnknown(site, cause) : site)),
      ),
      diagnostics: Object.freeze(
        diagnostics.flatMap((one) => (!doubted.includes(one) ? one : isOfSite(one) ? [] : asNote(one))),
      ),
    };
  }

  /** Of the versions in which the file parses no worse. */
  private holdsInAllVersions(entry: Entry, unit: Unit, error: Diagnostic): boolean {
    const { layout } = this;
    const { store } = layout.files;
    if (this.judged !== unit) this.otherVersions.clear();
    this.judged = unit;
    const errors = syntaxErrorsIn(store, entry, unit.choice);
    return VERSIONS.every(({ version: scala }) => {
      if (syntaxErrorsIn(store, entry, { ...unit.choice, scala }) > errors || !unit.sights().has(entry.name))
        return true;
      const workspace = remembered(this.otherVersions, scala, () => layout.newWorkspace(unit, scala));
      return workspace.diagnostics(entry.name).some((other) => isError(other) && other.line === error.line);
    });
  }
}

function doubtAbout(unit: Unit): Cause | null {
  if (isOlder(unit)) {
    return { kind: 'unsupported', message: `it is an error in Scala 2.12, but may not be one in ${unit.choice.scala}` };
  }
  const message = "it is an error in some versions of Scala only, and the build's version cannot be read";
  return unit.isGuessed ? { kind: 'unsupported', message } : null;
}

const PLAIN_TYPES = /^(Int|Long|Short|Byte|Char|Float|Double|Boolean|Unit|String)$/;

/** The older versions expand assignments as 2.12 does. They differ in their library, and in a few literals. */
function mayRestOnLibrary({ code, message }: Diagnostic, site: Site | undefined): boolean {
  if (!site) return code === 'syntax-error';
  const targets = site.candidates.flatMap(({ target }) => target ?? []);
  if (targets.some(({ position }) => position === null)) return true;
  if (code === 'type-mismatch')
    return !message
      .match(/\b[A-Z]\w*/g)
      ?.every((name) => PLAIN_TYPES.test(name) || targets.some(({ owner }) => owner === name));
  return !code.startsWith('assign-to-') && code !== 'ambiguous-assignment' && targets.length === 0;
}

function asNote(diagnostic: Diagnostic): Diagnostic {
  return isError(diagnostic) ? Object.freeze({ ...diagnostic, severity: 'note' }) : diagnostic;
}

function asUnknown(site: Site, cause: Cause): Site {
  return Object.freeze({ ...site, status: 'unknown', cause: Object.freeze(cause) });
}
