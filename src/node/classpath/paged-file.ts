import { FormatError } from '../../classpath/bytes.js';
import { readAt, withFile } from './container.js';

const PAGE_SIZE = 16 * 1024;

/** The start of a file, of which only the pages that are looked at are read. */
export class PagedFile {
  private readonly pages = new Map<number, Buffer>();

  constructor(
    private readonly path: string,
    readonly length: number,
  ) {}

  byte(position: number): number {
    if (!(position >= 0 && position < this.length)) throw new FormatError('an offset lies outside its index');
    const start = position - (position % PAGE_SIZE);
    return (this.pages.get(start) ?? this.load(start))[position - start];
  }

  /** Four bytes, little-endian and signed. */
  word(position: number): number {
    let value = 0;
    for (let index = 3; index >= 0; index--) value = (value << 8) | this.byte(position + index);
    return value;
  }

  /** UTF-8 up to a zero byte. */
  string(position: number): string {
    const bytes: number[] = [];
    for (let byte = this.byte(position); byte !== 0; byte = this.byte(position + bytes.length)) bytes.push(byte);
    return Buffer.from(bytes).toString();
  }

  private load(start: number): Buffer {
    const page = withFile(this.path, (descriptor) =>
      readAt(descriptor, start, Math.min(PAGE_SIZE, this.length - start)),
    );
    this.pages.set(start, page);
    return page;
  }
}
