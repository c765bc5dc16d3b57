// A canvas cannot draw HTML, so the legend and the axes are copied box by box from where the page laid them out.

type Pen = OffscreenCanvasRenderingContext2D;

function copyBackground(pen: Pen, element: Element, style: CSSStyleDeclaration): void {
  const { x, y, width, height } = element.getBoundingClientRect();
  const radius = parseFloat(style.borderRadius) * (style.borderRadius.endsWith('%') ? width / 100 : 1);
  pen.fillStyle = style.backgroundColor;
  pen.beginPath();
  pen.roundRect(x, y, width, height, radius || 0);
  pen.fill();
  [pen.strokeStyle, pen.lineWidth] = [style.borderTopColor, parseFloat(style.borderTopWidth)];
  if (parseFloat(style.borderTopWidth) > 0) pen.stroke();
  const stops = style.backgroundImage.match(/rgba?\([^)]*\)/g) ?? [];
  if (stops.length === 0) return;
  if (element.matches('.ramp')) {
    const ramp = (pen.fillStyle = pen.createLinearGradient(x, 0, x + width, 0));
    stops.forEach((colour, i) => ramp.addColorStop(i / (stops.length - 1), colour));
    pen.fill();
  } else {
    // The only other such background is a tick's mark.
    pen.fillStyle = style.color;
    pen.fillRect(x + ((width - 1) * parseFloat(style.backgroundPositionX)) / 100, y, 1, parseFloat(style.paddingTop));
  }
}

function copyText(pen: Pen, text: Text, style: CSSStyleDeclaration): void {
  const range = document.createRange();
  range.selectNode(text);
  const { x, y, width } = range.getBoundingClientRect();
  pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  pen.fillStyle = style.webkitTextFillColor;
  // A title that the page cuts short is squeezed.
  const room = Math.min(width, text.parentElement!.getBoundingClientRect().right - x);
  pen.fillText(text.data, x, y + pen.measureText(text.data).fontBoundingBoxAscent, room);
}

function copyLine(pen: Pen, line: SVGLineElement, style: CSSStyleDeclaration): void {
  pen.beginPath();
  for (const length of [0, line.getTotalLength()]) {
    const { x, y } = line.getPointAtLength(length).matrixTransform(line.getScreenCTM()!);
    pen.lineTo(x, y);
  }
  [pen.strokeStyle, pen.lineWidth] = [style.stroke, parseFloat(style.strokeWidth)];
  pen.stroke();
}

const depthOf = (node: Node): number => (node instanceof Element && Number(getComputedStyle(node).zIndex)) || 0;

/** The pen must draw in the page's coordinates. */
export function copyOverlay(pen: Pen, element: Element): void {
  const style = getComputedStyle(element);
  pen.save();
  pen.globalAlpha *= Number(style.opacity);
  if (element instanceof SVGLineElement) copyLine(pen, element, style);
  else copyBackground(pen, element, style);
  for (const child of [...element.childNodes].sort((a, b) => depthOf(a) - depthOf(b))) {
    if (child instanceof Text) copyText(pen, child, style);
    else if (child instanceof Element) copyOverlay(pen, child);
  }
  pen.restore();
}
