import type { JSX } from 'preact';
import type { FileChoices } from '../../src/array-protocol';
import type { Choice } from '../controls/dropdown';
import { ChoiceRow, TextRow } from './form-row';
import { parseBytes, parseVector } from './typed-values';
import { useAction } from './use-action';
import type { Arrays } from './use-arrays';

const ACCESSES: readonly Choice<FileChoices['access']>[] = [
  { value: null, label: 'Detect' },
  { value: 'sequential', label: 'Sequential' },
  { value: 'stream', label: 'Stream' },
];
const BYTE_ORDERS: readonly Choice<FileChoices['byteOrder']>[] = [
  { value: null, label: 'Detect' },
  { value: 'little', label: 'Little-endian' },
  { value: 'big', label: 'Big-endian' },
];

/** What holds for the whole file. A record length makes it direct-access. */
export function FileForm({ arrays, choices }: { arrays: Arrays; choices: FileChoices }): JSX.Element {
  const { run, outcome } = useAction();
  const set = (parse: () => Partial<FileChoices>): void =>
    run(() => arrays.connection.ask('edit', { edit: { kind: 'file', change: parse() } }));
  const { access, byteOrder, offset, recordBytes, origin, spacing } = choices;
  const accesses = access === 'direct' ? [...ACCESSES, { value: access, label: 'Direct' }] : ACCESSES;
  return (
    <>
      <TextRow
        label="Spacing"
        text={spacing?.join(', ') ?? ''}
        placeholder="1, 1, 1"
        onChange={(text) => set(() => ({ spacing: parseVector(text) }))}
      />
      <TextRow
        label="Origin"
        text={origin?.join(', ') ?? ''}
        placeholder="0, 0, 0"
        onChange={(text) => set(() => ({ origin: parseVector(text) }))}
      />
      <ChoiceRow
        label="Access"
        choices={accesses}
        value={access}
        onChange={(chosen) => set(() => ({ access: chosen }))}
      />
      <ChoiceRow
        label="Byte order"
        choices={BYTE_ORDERS}
        value={byteOrder}
        onChange={(chosen) => set(() => ({ byteOrder: chosen }))}
      />
      <TextRow
        label="Offset"
        text={String(offset ?? '')}
        placeholder="bytes to skip"
        onChange={(text) => set(() => ({ offset: parseBytes(text) }))}
      />
      <TextRow
        label="Record length"
        text={String(recordBytes ?? '')}
        placeholder="bytes, for direct access"
        onChange={(text) => set(() => ({ recordBytes: parseBytes(text) }))}
      />
      {outcome}
    </>
  );
}
