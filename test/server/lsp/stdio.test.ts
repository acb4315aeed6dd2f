import assert from 'node:assert/strict';
import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { StreamMessageReader } from 'vscode-languageserver/node';
import { FrameReader, FrameWriter } from '../../../server/src/lsp/stdio';

function read(chunks) {
  const [input, messages, errors] = [new PassThrough(), [], []];
  const reader = new FrameReader(input);
  reader.onError((error) => errors.push(error.message));
  reader.listen((message) => messages.push(message));
  for (const chunk of chunks) input.emit('data', Buffer.from(chunk));
  return { messages, errors };
}

describe('the framing of messages', () => {
  it('gives each message back, wherever the stream is cut', () => {
    const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'é', '😀', '\r\n\r\n') }), { minLength: 1 });
    const property = fc.property(texts, fc.integer({ min: 1, max: 200 }), (methods, size) => {
      const sent = methods.map((method) => ({ jsonrpc: '2.0', method }));
      const output = new PassThrough();
      const writer = new FrameWriter(output);
      for (const message of sent) void writer.write(message);
      const bytes = output.read();
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
        bytes.subarray(at * size, (at + 1) * size),
      );
      assert.deepEqual(read(chunks), { messages: sent, errors: [] });
    });
    fc.assert(property, { seed: 7 });
  });

  it('is understood by the library’s own reader', async () => {
    const [stream, message] = [new PassThrough(), { jsonrpc: '2.0', method: 'é😀' }];
    await new FrameWriter(stream).write(message);
    assert.deepEqual(await new Promise((resolve) => new StreamMessageReader(stream).listen(resolve)), message);
  });

  it('reports a broken message, and reads the next', () => {
    const { messages, errors } = read([
      'Content-Length: 1\r\n\r\n{',
      'Other: 1\r\n\r\n',
      'Content-Type: a\r\ncontent-length: 2\r\n\r\n{}',
    ]);
    assert.deepEqual([messages, errors.length], [[{}], 2]);
  });
});
