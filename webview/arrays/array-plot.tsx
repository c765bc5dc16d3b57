import type { JSX } from 'preact';
import { LineView } from './line-view';
import { PatternView } from './pattern-view';
import type { Arrays } from './use-arrays';

/** Stands in for the 3D view where an array is a line, a pattern or a few values. */
export function ArrayPlot({ arrays }: { arrays: Arrays }): JSX.Element {
  const { name, display, axes = [], preview, reading } = arrays.pictured!;
  // Another array, or another shape, starts with no zoom.
  const key = `${name} ${reading}`;
  if (display === 'line') return <LineView key={key} arrays={arrays} array={name} />;
  if (display === 'pattern') return <PatternView key={key} arrays={arrays} array={name} labels={axes} />;
  return (
    <figure class="plot few-values">
      <p>
        {name} = {preview}
      </p>
    </figure>
  );
}
