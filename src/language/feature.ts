import { compareReleases, type Release } from './versions.js';

/** What a compiler is run with. */
export interface Setting {
  readonly release: Release;
  readonly scalacOptions: readonly string[];
}

/** Tells whether a feature of the language holds in a setting. */
export type Feature = (setting: Setting) => boolean;

export function since(major: number, minor: number): Feature {
  return ({ release }) => compareReleases(release, [major, minor]) >= 0;
}

export function before(major: number, minor: number): Feature {
  return not(since(major, minor));
}

export function withOption(pattern: RegExp): Feature {
  return ({ scalacOptions }) => scalacOptions.some((option) => pattern.test(option));
}

export function not(feature: Feature): Feature {
  return (setting) => !feature(setting);
}

export function anyOf(...features: readonly Feature[]): Feature {
  return (setting) => features.some((feature) => feature(setting));
}

export function allOf(...features: readonly Feature[]): Feature {
  return (setting) => features.every((feature) => feature(setting));
}

export const SCALA_2: Feature = before(3, 0);
export const SCALA_3: Feature = since(3, 0);
