import { fromBase64, toBase64 } from '../core/base64';
import { InputError } from '../core/errors';
import type { Project } from '../project/project';
import { MAX_PROJECT_BYTES, readProject } from './project-file';

/** Chromium's addresses end at 2 MB and Firefox's at 1 MB. */
const MAX_LINK_CHARACTERS = 1_000_000;
const PREFIX = '#p=';
const PLACE = 'the share link';

/** Zlib, whose checksum catches a link that was cut or altered on its way. */
async function transform(bytes: Uint8Array<ArrayBuffer>, stream: GenericTransformStream): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(stream).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    chunks.push(step.value);
    size += step.value.length;
    if (size > MAX_PROJECT_BYTES) break;
  }
  await reader.cancel();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** The fragment of an address, `#p=…`, that holds the whole project. Browsers send no fragment to a server. */
export async function writeShareFragment(project: Project): Promise<string> {
  const packed = await transform(new TextEncoder().encode(JSON.stringify(project)), new CompressionStream('deflate'));
  const base64 = toBase64(packed);
  if (base64.length > MAX_LINK_CHARACTERS) {
    throw new InputError('This project is too large for a link. Save it as a file and send that.');
  }
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function isShareFragment(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function readShareFragment(fragment: string): Promise<Project> {
  if (fragment.length > MAX_LINK_CHARACTERS + PREFIX.length) {
    throw new InputError(`${PLACE}: is longer than the limit of ${MAX_LINK_CHARACTERS} characters`);
  }
  let bytes: Uint8Array;
  try {
    // Chat programs may take the punctuation after a link for a part of it.
    const base64 = fragment.slice(PREFIX.length).replace(/[.,;:!?)\]>]{1,4}$/, '');
    const packed = fromBase64(base64.replaceAll('-', '+').replaceAll('_', '/'));
    bytes = await transform(packed, new DecompressionStream('deflate'));
  } catch {
    throw new InputError(`${PLACE}: is damaged or was cut short. Ask for it again, or for the project file.`);
  }
  return readProject(bytes, PLACE);
}
