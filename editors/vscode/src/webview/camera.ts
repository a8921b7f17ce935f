/** Pan and zoom. The picture is kept fitted to the canvas until the user takes over. */

const MARGIN = 24;
const MAX_FIT = 1.6;

export class Camera {
  private centre = new DOMPoint();
  private zoom = 1;
  private fitted = true;

  constructor(private readonly canvas: SVGSVGElement) {
    new ResizeObserver(() => this.update()).observe(canvas);
    const wheel = (event: WheelEvent) => {
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY / 500), this.pointOf(event));
    };
    canvas.addEventListener("wheel", wheel, { passive: false });
  }

  /** The distance on the canvas that is this many pixels on the screen. */
  distance(pixels: number): number {
    return pixels / this.zoom;
  }

  get middle(): DOMPoint {
    return this.centre;
  }

  /** Pans just enough for a box of the canvas to be in sight. */
  reach({ x, y, width, height }: DOMRect): void {
    const [view, margin] = [this.canvas.viewBox.baseVal, this.distance(MARGIN / 2)];
    const excess = (low: number, high: number) => Math.max(low + margin, 0) || Math.min(high - margin, 0);
    const right = excess(view.x - x, view.x + view.width - x - width);
    const down = excess(view.y - y, view.y + view.height - y - height);
    if (right !== 0 || down !== 0) this.panBy(right, down);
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
    const box = [this.centre.x - width / 2, this.centre.y - height / 2, width, height].join(" ");
    // Even the same box would have everything laid out and painted again.
    if (box !== this.canvas.getAttribute("viewBox")) this.canvas.setAttribute("viewBox", box);
  }
}
