import { FormatError, messageOf } from './bytes.js';
import { scalaPickle } from './class-file/attributes.js';
import { type ReadSibling, readJavaClass } from './class-file/java-class.js';
import { parseClassFile } from './class-file/parse.js';
import { encodeName } from './names.js';
import { readPickle } from './pickle/read.js';
import type { PackageTest } from './shapes.js';
import type { ClassSignature } from './signature.js';
import { readTasty } from './tasty/read.js';

export interface Unreadable {
  readonly fileName: string;
  /** Completes "cannot be read: ...". */
  readonly reason: string;
}

/** The top-level class and object `name`, from the files of one package. It never throws, even if `read` does. */
export function readCompiled(
  name: string,
  read: ReadSibling,
  isPackage: PackageTest,
): readonly ClassSignature[] | Unreadable {
  const stem = encodeName(name);
  const named = (signatures: readonly ClassSignature[]): ClassSignature[] => {
    if (signatures.length === 0) throw new FormatError('it defines nothing');
    // On a file system that ignores case, the file may be that of another name.
    return signatures.filter((signature) => signature.name === name);
  };
  let fileName = `${stem}.tasty`;
  try {
    const tasty = read(fileName);
    if (tasty !== null) return named(readTasty(tasty, isPackage));
    fileName = `${stem}.class`;
    const bytes = read(fileName);
    if (bytes === null) return [];
    const file = parseClassFile(bytes);
    const pickle = scalaPickle(file);
    if (pickle !== null) return named(readPickle(pickle, isPackage));
    if (file.attributes.has('TASTY')) throw new FormatError(`${stem}.tasty is not beside it`);
    // Scala marks the other files of a class, such as `Foo$` and `Foo$Bar`, which the top-level one describes.
    if (file.attributes.has('Scala') || file.attributes.has('ScalaSig')) return [];
    return readJavaClass(file, name, read);
  } catch (error) {
    return { fileName, reason: messageOf(error) };
  }
}
