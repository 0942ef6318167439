// Lists what each entry point's declarations offer, a line a member.
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true });

/** Takes the path of each entry point's declarations, and returns its report. */
export function reportApi(paths) {
  const program = ts.createProgram([...paths.values()], { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const exportsOf = (path) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  const exported = new Set([...paths.values()].flatMap(exportsOf).map(resolve));
  const reported = new Set();

  /** Prints `symbol`, and adds the types of ours that it mentions and no entry point exports to `unexported`. */
  function describe(symbol, unexported) {
    const visit = (node) => {
      const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      const mentioned = found && resolve(found);
      if (mentioned && !exported.has(mentioned) && mentioned.declarations?.some(isOurs)) unexported.add(mentioned);
      ts.forEachChild(node, visit);
    };
    symbol.declarations.forEach(visit);
    return symbol.declarations.map(print).join("\n");
  }

  function report(path, isMain) {
    const symbols = exportsOf(path).sort((a, b) => (a.name < b.name ? -1 : 1));
    if (isMain) return `// Re-exported from orthoframe/core, /shapes and /frames.\n${symbols.map(nameOf).join("\n")}\n`;
    const unexported = new Set();
    const parts = symbols.map((symbol) => describe(resolve(symbol), unexported));
    parts.push(...program.getSourceFile(path).statements.filter(ts.isModuleDeclaration).map(print));
    for (const symbol of unexported) {
      if (!reported.has(symbol))
        parts.push(`// Not exported, but inherited or mentioned.\n${describe(symbol, unexported)}`);
      reported.add(symbol);
    }
    return `${parts.join("\n\n")}\n`;
  }

  return new Map(Array.from(paths, ([entry, path]) => [entry, report(path, entry === ".")]));
}

function nameOf(symbol) {
  return symbol.name;
}

function isOurs(declaration) {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const file = statement.parent;
  return (
    file !== undefined &&
    ts.isSourceFile(file) &&
    file.fileName.includes("/dist/types/") &&
    !file.fileName.includes("/node_modules/")
  );
}

function print(declaration) {
  return printer
    .printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile())
    .replace(/^(export )?(declare )?/, "")
    .replaceAll(/^ *(private (?!constructor).*|#private;)\n/gm, "")
    .replaceAll(/import\("[^"]+"\)\./g, "");
}
