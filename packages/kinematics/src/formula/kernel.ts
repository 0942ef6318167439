import { type NumberArray, SinCos } from "@orthoframe/core";
import { compile, type Part } from "./compile";
import { ADD, LOAD, MULTIPLY, type Program, STORE, SUBTRACT, toProgram } from "./program";
import type { Scalar } from "./scalar";

/** A formula that has run this often is worth compiling. */
const RUNS_BEFORE_COMPILING = 100;

/**
 * Works out a list of formulas, without garbage. It interprets them at first, and then compiles them where the page
 * allows that. Both ways do the same operations, so they give the same bits.
 */
export class Kernel {
  private program: Program | null = null;
  private parts: readonly Part[] | null = null;
  private runs = 0;

  /** The first run calls `write`. Its formula number `i` goes to `out[i]`, and a hole leaves that entry alone. */
  constructor(private readonly write: () => readonly (Scalar | undefined)[]) {}

  run(out: NumberArray): void {
    this.program ??= toProgram(this.write());
    const { parts, program } = this;
    if (program.angleSlots.length > 0) findSines(program);
    if (parts !== null) {
      for (let i = 0; i < parts.length; i++) parts[i](out);
      return;
    }
    interpret(program, out);
    if (this.runs <= RUNS_BEFORE_COMPILING && this.runs++ === RUNS_BEFORE_COMPILING) this.parts = compile(program);
  }
}

const turn = /* @__PURE__ */ new SinCos();

function findSines({ angles, angleSlots, sines }: Program): void {
  for (let i = 0; i < angleSlots.length; i++) {
    turn.angle = angles[angleSlots[i]];
    turn.update();
    sines[2 * i] = turn.sine;
    sines[2 * i + 1] = turn.cosine;
  }
}

function interpret({ code, arrays, values }: Program, out: NumberArray): void {
  for (let at = 0; at < code.length; at += 3) {
    const operation = code[at];
    const left = code[at + 1];
    const right = code[at + 2];
    const step = (at / 3) | 0;
    if (operation === MULTIPLY) values[step] = values[left] * values[right];
    else if (operation === ADD) values[step] = values[left] + values[right];
    else if (operation === SUBTRACT) values[step] = values[left] - values[right];
    else if (operation === LOAD) values[step] = arrays[left][right];
    else if (operation === STORE) out[left] = values[right];
    else values[step] = values[left] / values[right];
  }
}
