/** `group:artifact:version`, where the version may be left out, with more XML after it. */
export function dependency(coordinates, more = '') {
  return `<dependency>${identity(coordinates)}${more}</dependency>`;
}

export function identity(coordinates) {
  const tags = ['groupId', 'artifactId', 'version'];
  return coordinates
    .split(':')
    .map((part, index) => (part ? `<${tags[index]}>${part}</${tags[index]}>` : ''))
    .join('');
}

export const pom = (coordinates, ...body) => `<project>${identity(coordinates)}${body.join('\n')}</project>`;
export const parent = (coordinates, more = '') => `<parent>${identity(coordinates)}${more}</parent>`;
export const needs = (...all) =>
  `<dependencies>${all.map((each) => (each.startsWith('<') ? each : dependency(each))).join('')}</dependencies>`;
export const manages = (...all) => `<dependencyManagement>${needs(...all)}</dependencyManagement>`;
export const imported = (coordinates) => dependency(coordinates, '<type>pom</type><scope>import</scope>');
export const without = (coordinates) => `<exclusions><exclusion>${identity(coordinates)}</exclusion></exclusions>`;

export function properties(values) {
  return `<properties>${Object.entries(values)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join('')}</properties>`;
}

/** The files of a Maven repository, from the body of each library's pom. One of packaging `pom` gets no jar. */
export function repository(libraries, folder = '.m2/repository') {
  return Object.fromEntries(
    Object.entries(libraries).flatMap(([coordinates, body]) => {
      const [group, artifact, version] = coordinates.split(':');
      const stem = `${folder}/${group.replaceAll('.', '/')}/${artifact}/${version}/${artifact}-${version}`;
      return [
        [`${stem}.pom`, pom(coordinates, body)],
        ...(body.includes('<packaging>pom') ? [] : [[`${stem}.jar`, '']]),
      ];
    }),
  );
}

export const spelled = ({ group, artifact, version }) => `${group}:${artifact}:${version}`;
