import { printable } from "@orthoframe/core";

/** Returns an element of body.html. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Makes an element. Strings among `children` go in as text, never as markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.map((child) => (typeof child === "string" ? printable(child) : child)));
  return element;
}

/** Returns a name in parts, between which a line may break. */
export function breakable(name: string): (Node | string)[] {
  return name.split(/(?<=[_/.])/).flatMap((part) => [part, make("wbr", {})]);
}

/** Tells the reader something, at the top of the panel. */
export function addNote(text: string): void {
  byId("notes").append(make("li", {}, text));
}
