import { basename, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { InputError } from '../../frame/input-error.ts';
import { checkLimit } from '../../frame/limits.ts';
import { figure } from '../../frame/wording.ts';
import { damaged, type InputFile } from './files.ts';

const STORED = 0;
const DEFLATED = 8;
const MOST_ENTRIES = 50_000;

/** Lists a zip's files for `use`, and closes it afterwards. Nothing is unpacked until it is read, and never to disk. */
export async function withZip<Result>(path: string, use: (files: InputFile[]) => Promise<Result>): Promise<Result> {
  const name = basename(path);
  const corrupt = (): Promise<never> => Promise.reject(damaged(name, 'its list of contents cannot be read'));
  const zip = await yauzl
    .openPromise(path, { autoClose: false, lazyEntries: true, decodeStrings: false })
    .catch(corrupt);
  try {
    if (zip.entryCount > MOST_ENTRIES) {
      throw new InputError(`${name} is past the limit of ${figure(MOST_ENTRIES)} files. Zip the layer by itself.`);
    }
    const files = (await listEntries(zip).catch(corrupt)).map((entry): InputFile => {
      const inner = yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
      return { path: inner, name: posix.basename(inner), read: () => unpack(zip, entry, `${inner} in ${name}`) };
    });
    return await use(files.filter((file) => !/\/$|(^|\/)(__MACOSX\/|\._)/.test(file.path)));
  } finally {
    zip.close();
  }
}

async function listEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  return entries;
}

async function unpack(zip: ZipFile, entry: Entry, place: string): Promise<Buffer> {
  if (entry.isEncrypted()) throw new InputError(`${place} is locked with a password. Unzip it, and open that.`);
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw new InputError(`${place} is compressed in a way that Stratacre does not read. Unzip it, and open that.`);
  }
  checkLimit(`${place}, unzipped,`, 'bytes', entry.uncompressedSize);
  const bytes = Buffer.allocUnsafeSlow(entry.uncompressedSize);
  let filled = 0;
  let checksum = 0;
  async function collect(chunks: AsyncIterable<Buffer>): Promise<void> {
    for await (const chunk of chunks) {
      // Throws when the entry is larger than it claims to be.
      bytes.set(chunk, filled);
      filled += chunk.length;
      checksum = crc32(chunk, checksum);
    }
  }
  try {
    const packed = await zip.openReadStreamPromise(entry, { decodeFileData: false });
    if (entry.compressionMethod === STORED) await collect(packed);
    else await pipeline(packed, createInflateRaw({ chunkSize: 1 << 20 }), collect);
  } catch {
    throw damaged(place, 'it cannot be unzipped');
  }
  if (filled !== bytes.length || checksum !== entry.crc32) throw damaged(place, 'its checksum is wrong');
  return bytes;
}
