import {
  sliceSource,
  uncheckedSource,
  type ByteSource,
  type FileRecipe,
  type Recipe,
} from '../../platform/byte-source';
import { Base64Source } from './base64';

/** The bytes that another thread has described. */
export function sourceFrom(recipe: Recipe, open: (file: FileRecipe) => ByteSource): ByteSource {
  if (recipe.kind === 'file') return open(recipe);
  const inner = sourceFrom(recipe.of, open);
  if (recipe.kind === 'unchecked') return uncheckedSource(inner);
  const { kind, start, end } = recipe;
  return kind === 'slice' ? sliceSource(inner, start, end) : new Base64Source(inner, start, end);
}
