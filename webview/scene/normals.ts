/** A point is on a crease if a triangle at it leans more than 25 degrees from their mean. */
const SMOOTH = Math.cos((25 * Math.PI) / 180);

function normalise(vectors: Float32Array): Float32Array {
  for (let i = 0; i < vectors.length; i += 3) {
    const length = Math.sqrt(vectors[i] ** 2 + vectors[i + 1] ** 2 + vectors[i + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) vectors[i + axis] /= length;
  }
  return vectors;
}

function triangleNormals(positions: Float32Array, corners: Uint32Array): Float32Array {
  const normals = new Float32Array(corners.length);
  for (let i = 0; i < corners.length; i += 3) {
    const a = 3 * corners[i];
    const b = 3 * corners[i + 1];
    const c = 3 * corners[i + 2];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      normals[i + axis] =
        (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
        (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
    }
  }
  return normalise(normals);
}

/** A normal for each point where the surface is smooth. On a crease it is zero, and the shader takes the triangle's. */
export function smoothNormals(positions: Float32Array, corners: Uint32Array): Float32Array {
  const faces = triangleNormals(positions, corners);
  const normals = new Float32Array(positions.length);
  for (let i = 0; i < corners.length; i++) {
    for (let axis = 0; axis < 3; axis++) normals[3 * corners[i] + axis] += faces[i - (i % 3) + axis];
  }
  normalise(normals);
  for (let i = 0; i < corners.length; i++) {
    const point = 3 * corners[i];
    const face = i - (i % 3);
    const agreement =
      normals[point] * faces[face] + normals[point + 1] * faces[face + 1] + normals[point + 2] * faces[face + 2];
    const hasArea = faces[face] !== 0 || faces[face + 1] !== 0 || faces[face + 2] !== 0;
    if (hasArea && agreement < SMOOTH) normals[point] = normals[point + 1] = normals[point + 2] = 0;
  }
  return normals;
}
