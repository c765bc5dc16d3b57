// An address is a path on this machine's disk, or `scheme://authority/path` for a place that only the editor can read.

export interface UriParts {
  readonly scheme: string;
  readonly authority: string;
  readonly path: string;
  readonly query: string;
}

const FETCHED_ROOT = /^([a-z][a-z\d+.-]*):\/\/([^/?]*)(?:\?([^/]*))?/i;
const WINDOWS_ROOT = /^(?:[a-z]:|\\\\[^\\]+\\[^\\]+)/i;

export function addressFrom({ scheme, authority, path, query }: UriParts): string {
  const escaped = (text: string): string => text.replace(/[%/?]/g, encodeURIComponent);
  return `${scheme}://${escaped(authority)}${query && `?${escaped(query)}`}${path}`;
}

/** Nothing for a path on a disk. */
export function partsOf(address: string): UriParts | undefined {
  const [root, scheme, authority, query = ''] = FETCHED_ROOT.exec(address) ?? [];
  if (root === undefined) return undefined;
  const path = address.slice(root.length);
  return { scheme, authority: decodeURIComponent(authority), query: decodeURIComponent(query), path };
}

/** What all the addresses of one of the editor's file systems start with. Nothing for a path on a disk. */
export function fetchedRootOf(address: string): string | undefined {
  return FETCHED_ROOT.exec(address)?.[0];
}

/** A drive or a network share, with forward slashes. */
export function windowsRootOf(address: string): string | undefined {
  return WINDOWS_ROOT.exec(address)?.[0].replaceAll('\\', '/');
}

function split(address: string): { root: string; names: string[]; isWindows: boolean } {
  const volume = windowsRootOf(address);
  const root = volume ?? fetchedRootOf(address) ?? '';
  const names = address.slice(root.length).split(volume ? /[\\/]/ : '/');
  return { root, names: names.filter(Boolean), isWindows: volume !== undefined };
}

/** The way from a folder to a place, with forward slashes; from another drive or file system, the whole address. */
export function wayBetween(folder: string, place: string): string {
  const [from, to] = [split(folder), split(place)];
  const isSame = (a: string, b?: string): boolean => (to.isWindows ? a.toLowerCase() === b?.toLowerCase() : a === b);
  if (!isSame(from.root, to.root)) return [to.root, ...to.names].join('/');
  let shared = 0;
  while (shared < from.names.length && isSame(from.names[shared], to.names[shared])) shared++;
  return [...from.names.slice(shared).map(() => '..'), ...to.names.slice(shared)].join('/');
}

/** How a step names another file: from the data's folder if both may move together. Nothing if no path leads there. */
export function pathForStep(data: string, other: string): string | undefined {
  if (fetchedRootOf(data) !== fetchedRootOf(other)) return undefined;
  const isFar = data.startsWith('/') && split(data).names[0] !== split(other).names[0];
  const way = isFar ? other : wayBetween(data.replace(windowsRootOf(data) ? /[^\\]*$/ : /[^/]*$/, ''), other);
  return way.startsWith('//') ? undefined : way;
}

/** The start of a file's name, made such that Windows too allows it. */
export function portableStem(stem: string): string {
  return stem.replace(/[<>:"/\\|?*\p{Cc}]/gu, '_').replace(/^(con|prn|aux|nul|com\d|lpt\d)(?= *(\.|$))/i, '$1_');
}
