import { checkLimit } from "../limits";
import { type Element, isElement, type Place } from "../xml";

/** Writes a document, indented, and gives the place that each of its lines comes from. */
export function writeDocument(root: Element): { text: string; places: Place[] } {
  const parts: string[] = [];
  const places: Place[] = [root];
  let length = 0;
  const put = (part: string, place: Place): void => {
    length += part.length;
    checkLimit("characters of output", length);
    parts.push(part);
    for (let at = part.indexOf("\n"); at >= 0; at = part.indexOf("\n", at + 1)) places.push(place);
  };
  /** `indent` is empty amid text, where white space would change the content. */
  const write = (element: Element, indent: string): void => {
    const { name, attributes, children } = element;
    put(`${indent}<${name}`, element);
    for (const [key, value] of attributes) put(` ${key}="${value.replace(/[&<>"\t\n\r]/g, entityOf)}"`, element);
    const hasText = children.some((child) => !isElement(child) && child.text.trim() !== "");
    const shown = hasText ? children : children.filter(isElement);
    put(shown.length === 0 ? "/>" : ">", element);
    for (const child of shown) {
      if (isElement(child)) write(child, hasText || indent === "" ? "" : `${indent}  `.slice(0, 81));
      else put(child.text.replace(/[&<>\r]/g, entityOf), child);
    }
    if (shown.length > 0) put(`${hasText ? "" : indent}</${name}>`, element);
  };
  put('<?xml version="1.0"?>', root);
  write(root, "\n");
  return { text: `${parts.join("")}\n`, places };
}

function entityOf(character: string): string {
  return { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" }[character] ?? `&#${character.charCodeAt(0)};`;
}
