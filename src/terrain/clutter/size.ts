import { InputError } from '../../core/errors';
import { formatInteger } from '../../core/format';
import { checkByteLimit } from '../../core/limits';
import type { ByteSource } from '../bytes';

const MAX_BYTES = 256 * 1024 ** 2;
/** Real outlines spend over 20 bytes on each point, so they reach the limit of bytes first. */
const MAX_LISTS = 14_000_000;
const MAX_VALUES = 32_000_000;
const CHUNK_BYTES = 4 * 1024 ** 2;
const [BRACKET, BRACE, COMMA] = [...'[{,'].map((mark) => mark.charCodeAt(0));

/** Refuses, without holding it in memory, JSON that would be too large once parsed. */
export async function checkOutlineSize(name: string, contents: ByteSource): Promise<void> {
  checkByteLimit(name, contents.size, MAX_BYTES);
  let lists = 0;
  let values = 0;
  for (let offset = 0; offset < contents.size && contents.size > MAX_LISTS; offset += CHUNK_BYTES) {
    const chunk = await contents.read(offset, Math.min(CHUNK_BYTES, contents.size - offset));
    for (let i = 0; i < chunk.length; i++) {
      if (chunk[i] === COMMA) values++;
      else if (chunk[i] === BRACKET || chunk[i] === BRACE) lists++;
    }
    if (lists > MAX_LISTS || values > MAX_VALUES) {
      const what =
        lists > MAX_LISTS ? `${formatInteger(MAX_LISTS)} points and objects` : `${formatInteger(MAX_VALUES)} values`;
      throw new InputError(`${name}: it holds over ${what}, which is the limit`);
    }
  }
}
