/** Small typed helpers for the DOM. */
import { pieces } from "../notice";

export function element<Type extends Element>(id: string, type: new () => Type): Type {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${id}.`);
  return found;
}

export function shape<Name extends keyof SVGElementTagNameMap>(
  name: Name,
  attributes: Record<string, string | number> = {},
  ...children: (Node | string)[]
): SVGElementTagNameMap[Name] {
  const created = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) created.setAttribute(key, String(value));
  created.append(...children);
  return created;
}

/** Shows a message of the server, with its code as code. */
export function setMessage(target: HTMLElement, message: string): void {
  const code = (textContent: string) => Object.assign(document.createElement("code"), { textContent });
  target.replaceChildren(...pieces(message).flatMap((piece, i) => (i % 2 ? code(piece) : piece || [])));
}

/** A failure, as a sentence. */
export function sentence(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function onClick(id: string, listener: () => void): HTMLButtonElement {
  const button = element(id, HTMLButtonElement);
  button.addEventListener("click", listener);
  return button;
}

/** Gives a menu these texts and values. It is left alone if it has them, since it may be open. */
export function setOptions(menu: HTMLSelectElement, options: [string, string][], value: string): void {
  const old = [...menu.options].map((option) => [option.textContent, option.value]);
  if (JSON.stringify(old) !== JSON.stringify(options))
    menu.replaceChildren(...options.map(([text, key]) => new Option(text, key)));
  menu.value = value;
}
