/** The frame parameter of a value whose frame is only known at run time. It mixes with every other. */
// biome-ignore lint/suspicious/noExplicitAny: only `any` is assignable both ways to an invariant parameter.
export type Open = any;

type IsUnion<Member, Whole = Member> = Member extends unknown ? ([Whole] extends [Member] ? false : true) : never;

/** The frame parameter for a name: the name itself if the compiler knows it exactly, and open otherwise. */
export type FrameName<Name extends string> =
  Record<never, never> extends Record<Name, unknown> ? Open : true extends IsUnion<Name> ? Open : Name;
