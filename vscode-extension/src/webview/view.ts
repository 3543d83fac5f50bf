// The arithmetic of zooming and panning.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Where the drawing's top left corner lies on the canvas, and how much it is enlarged. */
export interface View extends Point {
  scale: number;
}

const margin = 16;
const largestFit = 1.25;
const scales = { min: 0.01, max: 8 };

/** Centres the whole drawing on the canvas. */
export function fit(drawing: Size, canvas: Size): View {
  const room = Math.min((canvas.width - 2 * margin) / drawing.width, (canvas.height - 2 * margin) / drawing.height);
  const scale = Math.max(scales.min, Math.min(largestFit, room));
  return { scale, x: (canvas.width - drawing.width * scale) / 2, y: (canvas.height - drawing.height * scale) / 2 };
}

/** Zooms so that what lies under the anchor stays there. */
export function zoom(view: View, factor: number, anchor: Point): View {
  const scale = Math.max(scales.min, Math.min(scales.max, view.scale * factor));
  const ratio = scale / view.scale;
  return { scale, x: anchor.x - (anchor.x - view.x) * ratio, y: anchor.y - (anchor.y - view.y) * ratio };
}

export function pan(view: View, x: number, y: number): View {
  return { ...view, x: view.x + x, y: view.y + y };
}
