import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { axisVector, type Vector } from '../../src/data/vector';
import type { Painted } from '../colour/painting';
import { ToolButton } from '../controls/button';
import { Picker } from '../inspect/picker';
import { useMarks } from '../inspect/use-marks';
import { isChord } from '../keyboard/arrows';
import { savePicture, usePicture } from '../picture/use-picture';
import { listenForMoves, type Move } from '../scene/navigation';
import { fitted, homeRotation, viewFrom, type Pose, type Rotation } from '../scene/pose';
import { Projection } from '../scene/projection';
import { useSharedViewpoint } from '../scene/viewpoint';
import type { Drawing } from '../state/drawing';
import type { ViewState } from '../state/view-state';
import { OrientationAxes } from './orientation-axes';
import { useFraming } from './use-framing';
import { useStage } from './use-stage';
import { useViewer } from './viewer-context';

interface ViewportProps {
  readonly drawing?: Drawing;
  readonly painted: readonly Painted[];
  /** Without one, the data is framed afresh whenever it or the view's size changes. */
  readonly chosenPose?: Pose;
  /** What is drawn over the picture at places in the data. */
  readonly marks: (projection: Projection) => ComponentChildren;
  readonly children: ComponentChildren;
}

const HELP =
  'Drag or use the arrow keys to turn, with Shift to pan. Scroll, or press plus and minus, to zoom. ' +
  'X, Y and Z look along an axis, and R resets the view. ' +
  'Click to pick, or press Enter to pick at the middle.';

export function Viewport({ drawing, painted, chosenPose, marks, children }: ViewportProps): JSX.Element {
  const { view, change, editor, send, beginWork } = useViewer();
  const canvas = useRef<HTMLCanvasElement>(null);
  const { stage, width, height, fault } = useStage(canvas, beginWork);
  const fit = (rotation: Rotation, subject = drawing): Pose | undefined =>
    subject &&
    fitted(
      rotation,
      subject.parts.map(({ geometry }) => geometry),
      subject.data.frame,
      width / height,
    );
  const [framing, reframe] = useFraming(drawing);
  const homePose = useMemo(
    () => (chosenPose ? undefined : framing && fit(homeRotation(framing.data), framing)),
    [!chosenPose, framing, width, height],
  );
  const pose = chosenPose ?? homePose;
  const selection = useMarks(painted);
  useLayoutEffect(
    () =>
      stage?.show(
        drawing && pose && { drawing, view, painted: selection.painted, marks: selection.layers, pose, width, height },
      ),
    [
      stage,
      drawing,
      selection.painted,
      selection.layers,
      view.colourMap,
      view.isReversed,
      view.nanColour,
      view.isOrthographic,
      pose,
      width,
      height,
    ],
  );

  const projection = drawing && pose && new Projection(pose, drawing.data.frame, width, height, view.isOrthographic);
  useSharedViewpoint(projection);
  usePicture(fault ? undefined : stage, canvas);

  // Several moves can arrive between two renders, and each builds on the last.
  const latest = useRef<ViewState['camera']>();
  latest.current = drawing && pose && { pose, frame: drawing.data.frame };
  const move = (step: Move): void => {
    if (!latest.current) return;
    const { pose: last, frame } = latest.current;
    latest.current = { pose: step(last, frame), frame };
    change({ camera: latest.current });
  };
  useLayoutEffect(() => {
    const listening = new AbortController();
    listenForMoves(canvas.current!, move, listening.signal);
    return (): void => listening.abort();
  }, []);

  const lookFrom = (direction: Vector): void => move((last) => fit(viewFrom(direction)) ?? last);
  const reset = (): void => {
    reframe();
    change({ camera: undefined });
  };
  const toggleProjection = (): void => change({ isOrthographic: !view.isOrthographic });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isChord(event)) return;
    const letter = event.key.toLowerCase();
    const axis = ['x', 'y', 'z'].indexOf(letter);
    if (axis >= 0) lookFrom(axisVector(axis).map((part) => (event.shiftKey ? -part : part)) as Vector);
    else if (letter === 'r') reset();
    else if (letter === 'o') toggleProjection();
    else if (letter === 's') editor.addQuickly('slice');
  };

  return (
    <div class="viewport">
      {/* The browser paints a lost canvas white, whatever the theme. */}
      <canvas
        ref={canvas}
        style={{ opacity: fault ? 0 : 1 }}
        tabIndex={0}
        role="application"
        aria-label="3D view"
        aria-description={HELP}
        onKeyDown={onKeyDown}
      />
      <div class="overlays">
        {projection && !fault && <Picker {...{ canvas, projection, move, ...selection }} />}
        {projection && !fault && marks(projection)}
        {pose && !fault && (
          <>
            <div class="camera-tools" role="group" aria-label="Camera">
              <ToolButton label="Reset view" icon="screen-full" shortcut="R" onClick={reset} />
              <ToolButton
                label="Orthographic"
                icon="symbol-method"
                shortcut="O"
                isOn={view.isOrthographic}
                onClick={toggleProjection}
              />
              <ToolButton
                label="Save picture"
                icon="device-camera"
                hint="Save the view as a PNG picture"
                onClick={() => savePicture({ send })}
              />
            </div>
            <OrientationAxes rotation={pose.rotation} lookFrom={lookFrom} />
          </>
        )}
        {fault && drawing ? (
          <div class="message" role="status">
            {fault}
          </div>
        ) : (
          children
        )}
      </div>
    </div>
  );
}
