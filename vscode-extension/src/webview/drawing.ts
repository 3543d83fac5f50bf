// The SVG that Graphviz lays out: made clickable, marked, and exported.
import { instance, type Viz } from "@viz-js/viz";
import type { Location } from "vscode-languageclient";
import type { Element } from "../protocol";

let graphviz: Promise<Viz> | undefined;

export async function layOut(dot: string): Promise<SVGSVGElement> {
  graphviz ??= instance();
  let svg: SVGSVGElement;
  try {
    svg = (await graphviz).renderSVGElement(dot);
  } catch (error) {
    // After it has run out of memory, an instance is of no more use.
    graphviz = undefined;
    throw error;
  }
  // Graphviz's tooltips are its own names for things.
  svg.querySelectorAll("title").forEach((title) => title.remove());
  // A line is too thin to click, so each gets a wide, invisible twin.
  for (const line of svg.querySelectorAll(".edge > path")) {
    const twin = document.createElementNS(svg.namespaceURI, "path");
    twin.setAttribute("d", line.getAttribute("d") ?? "");
    twin.classList.add("hit");
    line.before(twin);
  }
  return svg;
}

/**
 * Narrows each text that passes the edge of its box. Graphviz measures with Helvetica, and a system that lacks it
 * may draw with a wider font. The drawing must be on the page.
 */
export function fitTexts(svg: SVGSVGElement): void {
  const margin = 4;
  // All is measured before anything changes, so that the page is laid out once.
  const measured = [...svg.querySelectorAll(".node")].flatMap((node) => {
    const box = node.querySelector<SVGGraphicsElement>("path, polygon, ellipse")?.getBBox();
    return [...node.querySelectorAll("text")].map((text) => ({ text, box, drawn: text.getBBox() }));
  });
  for (const { text, box, drawn } of measured) {
    const room = box ? box.x + box.width - margin - drawn.x : 0;
    if (room > 0 && drawn.width > room) {
      text.setAttribute("textLength", room.toFixed(2));
      text.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
  }
}

/** Names each shape, and lets it lead to its source. Places move while the layout stays, so this is done apart. */
export function link(svg: SVGSVGElement, elements: Element[], reveal: (location: Location) => void): void {
  for (const { id, name, state, location } of elements) {
    const shape = svg.getElementById(id);
    if (!(shape instanceof SVGElement)) {
      continue;
    }
    const tooltip = shape.querySelector("title") ?? document.createElementNS(svg.namespaceURI, "title");
    tooltip.textContent = state ? `${name} (${state})` : name;
    shape.prepend(tooltip);
    shape.ariaLabel = name;
    if (location) {
      shape.role = "link";
      shape.tabIndex = 0;
      shape.onclick = (): void => reveal(location);
      shape.onkeydown = (event): void => {
        if (event.key === "Enter") {
          reveal(location);
        }
      };
    }
  }
}

/** Gives the class to the shapes with these ids, and to no others. */
export function mark(svg: SVGSVGElement, className: string, ids: string[]): void {
  const wanted = new Set(ids);
  for (const shape of svg.querySelectorAll(".node, .edge")) {
    shape.classList.toggle(className, wanted.has(shape.id));
  }
}

/** Writes the drawing as a file that needs no style sheet, in the colours that it has on the screen. */
export function serialize(svg: SVGSVGElement): string {
  const shapes = "path, polygon, polyline, ellipse, text";
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll(shapes);
  svg.classList.add("exporting");
  svg.querySelectorAll(shapes).forEach((shape, index) => {
    const style = getComputedStyle(shape);
    for (const property of ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray"]) {
      copies[index]?.setAttribute(property, style.getPropertyValue(property));
    }
  });
  svg.classList.remove("exporting");
  copy.querySelectorAll(".hit").forEach((twin) => twin.remove());
  copy.removeAttribute("style");

  const paper = document.createElementNS(svg.namespaceURI, "rect");
  paper.setAttribute("width", "100%");
  paper.setAttribute("height", "100%");
  paper.setAttribute("fill", getComputedStyle(document.body).backgroundColor);
  copy.prepend(paper);
  return new XMLSerializer().serializeToString(copy) + "\n";
}
