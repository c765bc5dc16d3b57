import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';

export interface ChartContent {
  readonly options: Omit<uPlot.Options, 'width' | 'height'>;
  readonly data: uPlot.AlignedData;
}

const SMALLEST = 120;

function sizeIn(element: HTMLElement, aspect: number | undefined): { width: number; height: number } {
  const room = element.clientHeight - (element.querySelector('.u-legend')?.clientHeight ?? 0);
  const [width, height] = [Math.max(SMALLEST, element.clientWidth), Math.max(SMALLEST, room)];
  return aspect
    ? { width: Math.min(width, height * aspect), height: Math.min(height, width / aspect) }
    : { width, height };
}

/** A uPlot in an element, which follows its size and the theme. New content makes a new one. */
export function usePlot(
  place: RefObject<HTMLElement>,
  content: ChartContent,
  aspect: number | undefined,
  plugin: uPlot.Plugin,
): RefObject<uPlot | undefined> {
  const current = useRef<uPlot>();
  useLayoutEffect(() => {
    const element = place.current!;
    const options = { ...content.options, ...sizeIn(element, aspect), plugins: [plugin] };
    const plot = (current.current = new uPlot(options, content.data, element));
    const resizing = new ResizeObserver(() => plot.setSize(sizeIn(element, aspect)));
    const theming = new MutationObserver(() => plot.redraw());
    resizing.observe(element);
    // A legend takes another line as its values grow.
    for (const legend of element.querySelectorAll('.u-legend')) resizing.observe(legend);
    theming.observe(document.body, { attributes: true });
    return (): void => {
      resizing.disconnect();
      theming.disconnect();
      plot.destroy();
    };
  }, [content, aspect]);
  return current;
}
