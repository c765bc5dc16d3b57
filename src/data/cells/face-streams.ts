import type { Cells, PolyhedronFaces } from '../dataset';
import { idList } from '../growable';

/** Gathers the faces of polyhedra cell by cell. A cell whose lists do not add up gets no faces. */
export class FaceCollector {
  private readonly firstFace = idList(0);
  private readonly offsets = idList(0);
  private readonly connectivity = idList();

  /** Adds the faces in a face stream: a count of faces, then each face's size and ids. */
  addStream(stream: Int32Array): void {
    const faces: Int32Array[] = [];
    let at = 1;
    while (faces.length < stream[0] && stream[at] >= 0 && at + stream[at] < stream.length) {
      faces.push(stream.subarray(at + 1, at + 1 + stream[at]));
      at += 1 + stream[at];
    }
    this.addCell(faces.length === stream[0] ? faces : []);
  }

  addCell(faces: readonly Int32Array[]): void {
    for (const face of faces) {
      for (const id of face) this.connectivity.push(id);
      this.offsets.push(this.connectivity.length);
    }
    this.firstFace.push(this.offsets.length - 1);
  }

  finish(): PolyhedronFaces {
    return {
      firstFace: this.firstFace.finish(),
      offsets: this.offsets.finish(),
      connectivity: this.connectivity.finish(),
    };
  }
}

/** The face stream of one cell; empty unless it is a polyhedron. */
export function faceStream({ faces }: Cells, cell: number): number[] {
  const count = faces ? faces.firstFace[cell + 1] - faces.firstFace[cell] : 0;
  if (!faces || count === 0) return [];
  const stream = [count];
  for (let face = faces.firstFace[cell]; face < faces.firstFace[cell + 1]; face++) {
    const ids = faces.connectivity.subarray(faces.offsets[face], faces.offsets[face + 1]);
    stream.push(ids.length);
    for (const id of ids) stream.push(id);
  }
  return stream;
}
