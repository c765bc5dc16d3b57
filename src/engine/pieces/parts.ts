import type { Task } from '../../data/task';
import { stepAt } from '../../data/time';
import { follow, isIndex, timesOf } from '../../formats/indexes/file-index';
import { MOST_NESTED_INDEXES } from '../../formats/indexes/kinds';
import { referencesAt } from '../../formats/indexes/read-blocks';
import { XmlIndex } from '../../formats/indexes/xml-index';
import { extentOf } from '../../formats/xml/pieces';
import type { FilePath } from '../../platform/file-path';
import { OpenFile } from '../open-file';
import { numberedLike, withTimes } from '../runs/numbered-files';

/** A piece or block of the data of one time, which can be read without the others. */
export interface Part {
  readonly number: number;
  readonly place: FilePath;
  /** The file that lists it. */
  readonly index: OpenFile;
  readonly time?: number;
  /** With the other parts it makes one dataset. */
  readonly isPiece: boolean;
}

function open(place: FilePath, { choices, members }: OpenFile): OpenFile {
  return new OpenFile(place.name, place.open(), place, choices, members);
}

async function numberedFileAt(file: OpenFile, time: number, task: Task): Promise<OpenFile> {
  const folder = file.place!.join('..');
  const files = await withTimes(folder, numberedLike(file.name, folder.list()), task);
  const chosen = files.at(
    stepAt(
      files.map((each) => each.time),
      time,
    ),
  );
  return chosen ? open(chosen.place, file) : file;
}

/** The pieces of a grid can be read apart only if the index says where they meet. */
function placesItsPieces({ indexKind, references }: XmlIndex): boolean {
  const { kind } = indexKind!.pieces!;
  return kind === 'unstructured' || kind === 'poly' || references.every(({ element }) => extentOf(element, 'Extent'));
}

async function partsIn(file: OpenFile, wanted: number | undefined, task: Task, depth = 0): Promise<Part[]> {
  await file.problems('layout', task);
  const { document } = file.diagnosis(task);
  if (!isIndex(document) || depth > MOST_NESTED_INDEXES) return [];
  const times = timesOf(document.references);
  const time = times.at(stepAt(times, wanted)) ?? wanted;
  const references = referencesAt(document.references, time);
  // Which cells of an AMR block count depends on the finer ones.
  if (references.some(({ level }) => level !== undefined)) return [];
  const places = references.map(({ path }) => follow(file.place!, path));
  if (places.length === 1) return partsIn(open(places[0], file), time, task, depth + 1);
  const isPiece = document instanceof XmlIndex && document.indexKind?.pieces !== undefined;
  if (isPiece && !placesItsPieces(document)) return [];
  return places.map((place, number) => ({ number, place, index: file, time, isPiece }));
}

/** The parts of the data at a time, found from indexes alone. None if it has to be read as one. */
export async function partsOf(file: OpenFile, time: number | undefined, task: Task): Promise<Part[]> {
  await file.problems('layout', task);
  const { document } = file.diagnosis(task);
  const hasOwnSteps = isIndex(document) && timesOf(document.references).length > 0;
  return partsIn(time === undefined || hasOwnSteps ? file : await numberedFileAt(file, time, task), time, task);
}
