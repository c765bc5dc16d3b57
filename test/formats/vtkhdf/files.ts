import { fileURLToPath } from 'node:url';
import { OpenFile } from '../../../src/engine/open-file';
import { DiskPath } from '../../../src/platform/node/disk-path';
import { fixtureBytes } from '../../support/fixtures';

export function bytesOf(name: string): Uint8Array {
  return fixtureBytes(`vtkhdf/${name}`);
}

export function inMemory(name: string, bytes = bytesOf(name)): OpenFile {
  return OpenFile.fromBytes(name, bytes);
}

export function onDisk(name: string): OpenFile {
  const place = new DiskPath(fileURLToPath(new URL(`../../fixtures/vtkhdf/${name}`, import.meta.url)));
  return new OpenFile(name, place.open(), place);
}
