/** Pan and zoom. The picture is kept fitted to the canvas until the user takes over. */

const MARGIN = 24;
const MAX_FIT = 1.6;

export class Camera {
  private centre = new DOMPoint();
  private zoom = 1;
  private fitted = true;

  constructor(private readonly canvas: SVGSVGElement) {
    new ResizeObserver(() => this.update()).observe(canvas.parentElement ?? canvas);
    const wheel = (event: WheelEvent) => {
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY / 500), this.pointOf(event));
    };
    canvas.addEventListener("wheel", wheel, { passive: false });
    canvas.addEventListener("keydown", (event) => {
      const step = 40 / this.zoom;
      const actions: Record<string, () => void> = {
        "+": () => this.zoomBy(1.25),
        "=": () => this.zoomBy(1.25),
        "-": () => this.zoomBy(0.8),
        "0": () => this.fit(),
        ArrowLeft: () => this.panBy(step, 0),
        ArrowRight: () => this.panBy(-step, 0),
        ArrowUp: () => this.panBy(0, step),
        ArrowDown: () => this.panBy(0, -step),
      };
      if (!event.ctrlKey && !event.metaKey && !event.altKey) actions[event.key]?.();
    });
  }

  /** Where on the canvas the pointer is. */
  pointOf({ clientX, clientY }: MouseEvent): DOMPoint {
    return new DOMPoint(clientX, clientY).matrixTransform(this.canvas.getScreenCTM()?.inverse());
  }

  fit(): void {
    this.fitted = true;
    this.update();
  }

  /** Stops fitting, so that the next picture appears exactly where this one is. */
  hold(): void {
    this.fitted = false;
  }

  panBy(x: number, y: number): void {
    this.hold();
    this.centre = new DOMPoint(this.centre.x - x, this.centre.y - y);
    this.update();
  }

  /** Zooms, keeping `fixed` where it is on the screen. */
  zoomBy(factor: number, fixed = this.centre): void {
    const zoom = Math.min(Math.max(this.zoom * factor, Math.min(this.zoom, 0.02)), 12);
    const share = this.zoom / zoom - 1;
    this.zoom = zoom;
    this.panBy((fixed.x - this.centre.x) * share, (fixed.y - this.centre.y) * share);
  }

  update(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (Math.min(clientWidth, clientHeight) <= 2 * MARGIN) return;
    if (this.fitted) {
      const { x, y, width, height } = this.canvas.getBBox();
      this.centre = new DOMPoint(x + width / 2, y + height / 2);
      this.zoom = Math.min(MAX_FIT, (clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height);
    }
    const [width, height] = [clientWidth / this.zoom, clientHeight / this.zoom];
    this.canvas.setAttribute(
      "viewBox",
      [this.centre.x - width / 2, this.centre.y - height / 2, width, height].join(" "),
    );
  }
}
