import type { Platform } from './model.js';

/** The leading numbers of a version: `3.3.0-RC1` gives 3, 3, 0. */
export function versionNumbers(version: string): number[] {
  return /^\d+(?:\.\d+)*/.exec(version)?.[0].split('.').map(Number) ?? [];
}

/** Compares as far as both versions go, so `2.13` equals `2.13.18`. */
export function compareVersions(a: string, b: string): number {
  const [first, second] = [a, b].map(versionNumbers);
  for (let i = 0; i < Math.min(first.length, second.length); i++) {
    if (first[i] !== second[i]) return first[i] - second[i];
  }
  return 0;
}

/** `2.12`, `2.13` or `3`. */
export function binaryVersion(scala: string): string {
  const [major, minor = 13] = versionNumbers(scala);
  return major === 2 ? `2.${minor}` : '3';
}

const PLATFORM_SUFFIXES: Readonly<Record<Platform, string>> = { jvm: '', js: '_sjs1', native: '_native0.5' };

/** What a cross-built library's name ends with, such as `_2.13` or `_sjs1_3`. */
export function artifactSuffix(scala: string, platform: Platform = 'jvm'): string {
  return `${PLATFORM_SUFFIXES[platform]}_${binaryVersion(scala)}`;
}

export function isScalaVersion(text: string): boolean {
  return /^(2\.\d+|3)(\.\d+){0,2}(-[\w.-]+)?$/.test(text);
}

/** Versions with the same key read a program alike, so a cross build needs only one of them. */
export function generationOf(scala: string): string {
  const [major, minor] = versionNumbers(scala);
  return major === 3 && minor < 7 ? '3.3' : binaryVersion(scala);
}

/** The first of each generation. */
export function distinctVersions(versions: readonly string[]): string[] {
  return versions.filter((one, i) => versions.findIndex((other) => generationOf(other) === generationOf(one)) === i);
}
