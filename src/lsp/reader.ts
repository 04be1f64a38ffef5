import type { Readable } from 'node:stream';
import {
  AbstractMessageReader,
  type DataCallback,
  Disposable,
  ErrorCodes,
  Message,
  type ResponseMessage,
} from 'vscode-languageserver/node';

/** Room for a source file at the size limit, however much of it JSON must escape. */
const MAX_MESSAGE_BYTES = 256 << 20;
const MAX_HEADER_BYTES = 1024;
const HEADER = /content-length: *(\d+) *\r\n(?:[\w-]+:[^\r\n]*\r\n)*\r\n/i;

/**
 * Cuts the input into messages. The library's reader never finds its way back after a damaged header, and answers
 * nothing to a body that it cannot read. This one skips to the next header, and has each such body refused.
 */
export class RecoveringReader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private size = 0;
  /** The length of the body that is being read; null between messages. */
  private expected: number | null = null;

  constructor(
    private readonly input: Readable,
    private readonly refuse: (response: ResponseMessage) => void,
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const onData = (chunk: Buffer): void => {
      this.chunks.push(chunk);
      this.size += chunk.length;
      for (let body = this.nextBody(); body !== null; body = this.nextBody()) this.decode(body, deliver);
    };
    this.input.on('data', onData).on('error', (error) => this.fireError(error));
    return Disposable.create(() => this.input.off('data', onData));
  }

  private nextBody(): string | null {
    while (this.expected === null) {
      if (this.size === 0) return null;
      const header = HEADER.exec(this.joined().toString('latin1', 0, 2 * MAX_HEADER_BYTES));
      if (header === null && this.size < 2 * MAX_HEADER_BYTES) return null;
      this.take(header === null ? MAX_HEADER_BYTES : header.index + header[0].length);
      if (header === null) continue;
      if (Number(header[1]) <= MAX_MESSAGE_BYTES) this.expected = Number(header[1]);
      else this.fail(null, ErrorCodes.InvalidRequest, `a message is over the limit of ${MAX_MESSAGE_BYTES >> 20} MiB`);
    }
    if (this.size < this.expected) return null;
    const body = this.take(this.expected).toString('utf8');
    this.expected = null;
    return body;
  }

  private joined(): Buffer {
    if (this.chunks.length !== 1) this.chunks = [Buffer.concat(this.chunks)];
    return this.chunks[0];
  }

  private take(count: number): Buffer {
    const all = this.joined();
    this.size -= count;
    this.chunks = this.size > 0 ? [all.subarray(count)] : [];
    return all.subarray(0, count);
  }

  private decode(body: string, deliver: DataCallback): void {
    let message: Message & { readonly id?: unknown };
    try {
      message = JSON.parse(body);
    } catch (error) {
      this.fail(null, ErrorCodes.ParseError, `a message is not JSON: ${(error as SyntaxError).message}`);
      return;
    }
    const id = typeof message?.id === 'number' || typeof message?.id === 'string' ? message.id : null;
    const isKnown: boolean =
      Message.isRequest(message) || Message.isNotification(message) || Message.isResponse(message);
    try {
      if (isKnown) deliver(message);
      else this.fail(id, ErrorCodes.InvalidRequest, 'a message is no request, notification or response');
    } catch (error) {
      // The library reads the parameters of a cancellation as it arrives.
      this.fireError(error);
    }
  }

  private fail(id: number | string | null, code: number, message: string): void {
    this.refuse({ jsonrpc: '2.0', id, error: { code, message } });
  }
}
