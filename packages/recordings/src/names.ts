import { quote } from "@orthoframe/core";

const LISTED_NAMES = 8;

/** Returns a frame's or topic's name without its one leading slash, which means nothing. */
export function withoutSlash(name: string): string {
  return name.startsWith("/") ? name.slice(1) : name;
}

/** Orders times, or text the same way in every locale. */
export function compare<T extends string | bigint>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Quotes the first few of `names` for a message. */
export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, LISTED_NAMES).map(quote).join(", ");
  return names.length > LISTED_NAMES ? `${shown} and ${names.length - LISTED_NAMES} more` : shown;
}

/** Names an edge in a message. */
export function arrow({ parent, child }: { readonly parent: string; readonly child: string }): string {
  return `${quote(parent)} -> ${quote(child)}`;
}

/** Returns a type's name as ROS 1 spells it: "pkg/Name" for "pkg/msg/Name". */
export function shortTypeName(type: string): string {
  return type.replace("/msg/", "/");
}
