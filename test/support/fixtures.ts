import { readFileSync } from 'node:fs';

export function fixtureBytes(name: string): Uint8Array {
  return new Uint8Array(readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));
}

export function fixtureCases<Case>(name: string): Case[] {
  return JSON.parse(new TextDecoder().decode(fixtureBytes(name))) as Case[];
}
