import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { useViewer, type Viewer } from '../panels/viewer-context';
import type { Stage } from '../scene/stage';
import { copyOverlay } from './copy-overlay';

const WISH = 'picture';
const wishes = new EventTarget();

/** Where no view takes up the wish, the host says that there is no picture. */
export function savePicture({ send }: Pick<Viewer, 'send'>): void {
  if (wishes.dispatchEvent(new Event(WISH, { cancelable: true }))) send({ type: 'savePicture' });
}

async function pngOf(stage: Stage, canvas: HTMLCanvasElement): Promise<Uint8Array> {
  stage.drawFinely();
  const sheet = new OffscreenCanvas(canvas.width, canvas.height);
  const pen = sheet.getContext('2d', { alpha: false })!;
  pen.fillStyle = getComputedStyle(document.body).backgroundColor;
  pen.fillRect(0, 0, sheet.width, sheet.height);
  pen.drawImage(canvas, 0, 0);
  const { x, y } = canvas.getBoundingClientRect();
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.translate(-x, -y);
  for (const overlay of canvas.parentElement!.querySelectorAll('.legends, .axes')) copyOverlay(pen, overlay);
  return new Uint8Array(await (await sheet.convertToBlob({ type: 'image/png' })).arrayBuffer());
}

/** Answers `savePicture` once nothing more is on its way. There is no stage while nothing can be drawn. */
export function usePicture(stage: Stage | undefined, canvas: RefObject<HTMLCanvasElement>): void {
  const { loaded, send } = useViewer();
  const [isWanted, setWanted] = useState(false);
  useLayoutEffect(() => {
    const onWish = (event: Event): void => {
      event.preventDefault();
      setWanted(true);
    };
    wishes.addEventListener(WISH, onWish);
    return (): void => wishes.removeEventListener(WISH, onWish);
  }, []);
  useEffect(() => {
    if (!isWanted || loaded.isBusy) return;
    setWanted(false);
    const answer = (png?: Uint8Array): void => send({ type: 'savePicture', png });
    if (stage && loaded.drawing) pngOf(stage, canvas.current!).then(answer, () => answer());
    else answer();
  }, [isWanted, loaded.isBusy]);
}
