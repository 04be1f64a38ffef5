import { javaBasePackages } from '../bundled.js';

/**
 * The packages that `import module` is known to bring. Of a module other than java.base that is only the package of its
 * own name, such as `java.sql`, and a class from any other of its packages is unknown.
 */
export function packagesOfModule(name: string): readonly string[] {
  return name === 'java.base' || name === 'java.se' ? javaBasePackages() : [name];
}
