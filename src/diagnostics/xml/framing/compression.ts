import { zlib } from '#zlib';
import type { Task } from '../../../data/task';
import { quoted } from '../../../data/wording';
import { COMPRESSORS, LZ4, LZMA, ZLIB, type Compressor } from '../../../formats/bytes/compressors';
import { replace, type Edit } from '../../../formats/bytes/edits';
import { decodeLz4Frame } from '../../../formats/bytes/lz4';
import { PayloadError } from '../../../formats/bytes/payload-error';
import { toByteText } from '../../../formats/bytes/text';
import type { XmlArray } from '../../../formats/xml/arrays';
import { blockSize, CompressedBytes, isBomb } from '../../../formats/xml/compressed-bytes';
import type { Frame } from '../../../formats/xml/frames';
import { attributeSpan } from '../../../formats/xml/markup/element';
import { setAttribute } from '../../../formats/xml/markup/markup-edits';
import { encodeFrame } from '../../../formats/xml/write/encode-frame';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { memorySource, readBytes } from '../../../platform/byte-source';
import { error, likewise, type Finding } from '../../check';
import { expectedBytes } from '../../sizes/evidence';
import { withShiftedOffsets, type XmlExamination } from '../dialect';
import { checkBase64Text } from './base64-text';
import { checkCompressionHeaders } from './compression-headers';

/** Forms that libraries write by default, and that VTK does not read. */
const WRONG_CONTAINERS: readonly Compressor[] = [
  { ...ZLIB, name: 'gzip', decode: (block, size) => zlib.inflate(block, size, 'gzip') },
  { ...ZLIB, name: 'bare deflate', decode: (block, size) => zlib.inflate(block, size, 'none') },
  {
    ...LZ4,
    name: 'LZ4 frames',
    decode(block, size): Uint8Array {
      const bytes = new Uint8Array(size);
      return bytes.subarray(0, decodeLz4Frame(block, bytes));
    },
  },
  { ...LZ4, name: 'LZ4 with a size prefix', decode: (block, size) => LZ4.decode(block.subarray(4), size) },
];

const REMEDIES = new Map([
  [ZLIB.className, 'Compress each block as a zlib stream, with zlib.compress or compress2'],
  [LZ4.className, 'Compress each block as a bare LZ4 block, with LZ4_compress_default or store_size=False'],
  [LZMA.className, 'Compress each block as an .xz stream'],
]);

function headOf({ data }: Frame): string | undefined {
  try {
    return toByteText(readBytes(data, 0, 6));
  } catch (thrown) {
    if (thrown instanceof PayloadError) return undefined;
    throw thrown;
  }
}

/** The compressor that a frame's first bytes point to; nothing if they are of a container that VTK does not read. */
function sniff(frame: Frame, head: string): Compressor | undefined {
  const [first, second] = [head.charCodeAt(0), head.charCodeAt(1)];
  if ((first & 0x8f) === 8 && (256 * first + second) % 31 === 0) return ZLIB;
  if (head.startsWith('\xfd7zXZ')) return LZMA;
  const prefix = first + 256 * second + 65536 * head.charCodeAt(2);
  return head.startsWith('\x04"M\x18') || prefix === blockSize(frame, frame.blocks!, 0) % 2 ** 24 ? undefined : LZ4;
}

/** A block that unpacks from little to more than this is judged by its first bytes. */
const LARGEST_TRIAL = 1 << 25;

async function decodes(frame: Frame, codec: Compressor, task: Task): Promise<boolean> {
  if (blockSize(frame, frame.blocks!, 0) > LARGEST_TRIAL && isBomb(frame, 0))
    return codec === sniff(frame, headOf(frame) ?? '');
  try {
    await new CompressedBytes(frame, frame.blocks!, codec).readInto(new Uint8Array(1), 0, task);
    return true;
  } catch (thrown) {
    if (thrown instanceof PayloadError) return false;
    throw thrown;
  }
}

async function firstThatDecodes(
  frame: Frame,
  codecs: readonly Compressor[],
  task: Task,
): Promise<Compressor | undefined> {
  for (const codec of codecs) if (await decodes(frame, codec, task)) return codec;
  return undefined;
}

/** The compressor, or the likeliest one, of a frame that is not empty. */
export async function compressorOf(frame: Frame, task: Task): Promise<Compressor> {
  return (await firstThatDecodes(frame, [...COMPRESSORS, ...WRONG_CONTAINERS], task)) ?? ZLIB;
}

async function recompress(
  document: XmlDocument,
  arrays: readonly XmlArray[],
  codec: Compressor,
  task: Task,
): Promise<Edit[] | undefined> {
  const edits: Edit[] = [];
  for (const { frame, payload, tuples = Infinity, components } of arrays) {
    if (isBomb(frame!, tuples * components)) return undefined;
    const decoded = new CompressedBytes(frame!, frame!.blocks!, codec);
    const bytes = new Uint8Array(decoded.size);
    try {
      await decoded.readInto(bytes, 0, task);
    } catch (thrown) {
      if (thrown instanceof PayloadError) return undefined;
      throw thrown;
    }
    edits.push(
      replace(
        payload.span,
        encodeFrame(memorySource(bytes), { ...document.storage, isBase64: payload.encoding === 'base64' }, task),
      ),
    );
  }
  return withShiftedOffsets(document, edits);
}

/** Single blocks whose header gives another size than their array needs, or the same wrong size as those do. */
function misannounced(arrays: readonly XmlArray[]): XmlArray[] {
  const single = arrays.filter(({ frame }) => frame!.blocks!.starts.length === 2);
  const isWrong = (array: XmlArray): boolean =>
    array.frame!.announced !== (expectedBytes(array) ?? array.frame!.announced);
  const sizes = new Set(single.filter(isWrong).map(({ frame }) => frame!.announced));
  return single.filter(
    (array) => isWrong(array) || (expectedBytes(array) === undefined && sizes.has(array.frame!.announced)),
  );
}

/** Blocks that another compressor made, or that are wrapped in a way that VTK does not read. */
export async function checkCompression({ document, blamed, task }: XmlExamination): Promise<Finding[]> {
  const declared = document.storage.compressor;
  if (!declared) return [];
  const filled = document.arrays.filter(
    (array) => array.frame?.blocks && array.payload.bytes! > 0 && !blamed.has(array),
  );
  const odd = filled.filter(({ frame }) => {
    const head = headOf(frame!);
    return head !== undefined && sniff(frame!, head) !== declared;
  });

  // A short block can decode by chance.
  let isSound = true;
  for (const { frame } of odd) isSound &&= await decodes(frame!, declared, task);
  if (isSound) return checkCompressionHeaders(document, misannounced(filled), task);
  const miscoded = checkBase64Text(document, odd);
  if (miscoded.length > 0) return miscoded;
  const span = attributeSpan(document.root!, 'compressor');
  const real = await firstThatDecodes(
    odd[0].frame!,
    [...COMPRESSORS, ...WRONG_CONTAINERS].filter((codec) => codec !== declared),
    task,
  );
  const remedy = REMEDIES.get(declared.className);
  if (real && COMPRESSORS.includes(real) && odd.length === filled.length) {
    const repair = {
      title: `Set compressor="${real.className}"`,
      edits: [setAttribute(document.root!, 'compressor', real.className)],
    };
    return [
      error(
        'compressor',
        span,
        `The blocks are compressed with ${real.name}, but <VTKFile> names ${declared.name}. ${repair.title}.`,
        { repair },
      ),
    ];
  }
  const form = real?.name ?? (headOf(odd[0].frame!)!.startsWith(']\0\0') ? 'the old .lzma container' : undefined);
  const edits = real && (await recompress(document, odd, real, task));
  const cause = form
    ? `is compressed as ${form}, which VTK does not read here`
    : `does not start as ${declared.name} data does`;
  const repair = edits && { title: `Compress the blocks as ${declared.name}`, edits };
  return [
    error(
      'compressor',
      form ? span : odd[0].declaration,
      `${quoted(odd[0].name)} ${cause}. ${remedy}.${likewise(odd)}`,
      { repair, blames: odd },
    ),
  ];
}
