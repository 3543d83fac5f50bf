import { fit, pan, zoom, type View } from "./view";

const zoomStep = 1.25;
const panStep = 40;
/** Pixels that the pointer may slip during a click. */
const slip = 4;

/** Shows a drawing that mouse and keyboard can zoom and pan. It fits the canvas until they do. */
export class Viewport {
  private drawing: SVGSVGElement | undefined;
  private chosen: View | undefined;

  constructor(private readonly canvas: HTMLElement) {
    new ResizeObserver(() => this.move(this.chosen)).observe(canvas);
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    canvas.addEventListener("pointerdown", (event) => this.drag(event));
    canvas.addEventListener("keydown", (event) => this.key(event));
  }

  /** Replaces the drawing, and keeps zoom and pan. */
  show(drawing: SVGSVGElement | undefined): void {
    this.drawing = drawing;
    this.canvas.replaceChildren(...(drawing ? [drawing] : []));
    this.move(this.chosen);
  }

  fit(): void {
    this.move(undefined);
  }

  zoomBy(steps: number, anchor = { x: this.canvas.clientWidth / 2, y: this.canvas.clientHeight / 2 }): void {
    this.move(zoom(this.view(), zoomStep ** steps, anchor));
  }

  private panBy(x: number, y: number): void {
    this.move(pan(this.view(), x, y));
  }

  private view(): View {
    const size = { width: this.drawing?.width.baseVal.value ?? 1, height: this.drawing?.height.baseVal.value ?? 1 };
    return this.chosen ?? fit(size, this.canvas.getBoundingClientRect());
  }

  private move(chosen: View | undefined): void {
    this.chosen = chosen;
    const { x, y, scale } = this.view();
    this.drawing?.style.setProperty("transform", `translate(${x}px, ${y}px) scale(${scale})`);
  }

  /** A pinch on a touchpad arrives as the wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) {
      const { left, top } = this.canvas.getBoundingClientRect();
      const steps = Math.max(-1, Math.min(1, -event.deltaY / 25));
      this.zoomBy(steps, { x: event.clientX - left, y: event.clientY - top });
    } else {
      this.panBy(-event.deltaX, -event.deltaY);
    }
  }

  private drag(down: PointerEvent): void {
    const origin = this.view();
    this.canvas.onpointermove = (event): void => {
      const [x, y] = [event.clientX - down.clientX, event.clientY - down.clientY];
      if (event.buttons !== 1) {
        this.canvas.onpointermove = null;
      } else if (Math.hypot(x, y) > slip || this.canvas.hasPointerCapture(event.pointerId)) {
        // The capture also keeps the end of a drag from being a click on an element.
        this.canvas.setPointerCapture(event.pointerId);
        this.move(pan(origin, x, y));
      }
    };
  }

  private key(event: KeyboardEvent): void {
    const actions: Partial<Record<string, () => void>> = {
      "+": () => this.zoomBy(1),
      "=": () => this.zoomBy(1),
      "-": () => this.zoomBy(-1),
      "0": () => this.fit(),
      ArrowLeft: () => this.panBy(panStep, 0),
      ArrowRight: () => this.panBy(-panStep, 0),
      ArrowUp: () => this.panBy(0, panStep),
      ArrowDown: () => this.panBy(0, -panStep),
    };
    if (!event.ctrlKey && !event.metaKey) {
      actions[event.key]?.();
    }
  }
}
