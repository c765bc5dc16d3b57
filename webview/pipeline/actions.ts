// What the pipeline's buttons, keys and commands do.
import { useLayoutEffect, useRef } from 'preact/hooks';
import { SOURCE } from '../../src/data/steps';
import type { PipelineOrder } from '../../src/pipeline-protocol';
import type { HostMessage } from '../../src/protocol';
import { showFaultyCells } from '../inspect/actions';
import type { Viewer } from '../panels/viewer-context';
import { savePicture } from '../picture/use-picture';
import { partOf } from '../state/plan';
import { toSaved } from './saving';

export function savePipeline({ view, filters, send }: Viewer): void {
  send({ type: 'savePipeline', pipeline: toSaved(view, filters) });
}

export function loadPipeline({ send }: Viewer): void {
  send({ type: 'loadPipeline' });
}

/** The selected result or, with `table`, that one of its tables. */
export function exportSelected({ view, loaded: { summary }, send }: Viewer, table?: number): void {
  if (summary?.data) send({ type: 'export', part: partOf(view, summary, view.selected), table });
}

function obey(viewer: Viewer, order: PipelineOrder): void {
  if (order.type === 'setPipeline') viewer.editor.load(order.pipeline);
  else if (order.type === 'addStep') viewer.editor.add({ input: SOURCE, ...order.step });
  else if (order.type === 'showCells') showFaultyCells(viewer, order.fault);
  else if (order.type === 'editStep') viewer.editor.edit(order.step, order.values);
  else ({ savePipeline, loadPipeline, savePicture, export: exportSelected })[order.action](viewer);
}

function isOrder(message: HostMessage): message is PipelineOrder {
  return ['setPipeline', 'addStep', 'editStep', 'showCells', 'press'].includes(message.type);
}

/** Follows the host's orders, once the file is read, and the keys for Undo and Redo. */
export function usePipelineOrders(viewer: Viewer): void {
  const latest = useRef(viewer);
  latest.current = viewer;
  const isRead = viewer.loaded.summary !== undefined;
  useLayoutEffect(() => {
    if (!isRead) return;
    const listening = new AbortController();
    const onMessage = ({ data }: MessageEvent<HostMessage>): void => void (isOrder(data) && obey(latest.current, data));
    const onKeyDown = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      const isTyping = /text/.test((event.target as Element).localName);
      if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      latest.current.editor[key === 'y' || event.shiftKey ? 'redo' : 'undo']();
    };
    window.addEventListener('message', onMessage, listening);
    document.addEventListener('keydown', onKeyDown, listening);
    viewer.send({ type: 'ready' });
    return (): void => listening.abort();
  }, [isRead]);
}
