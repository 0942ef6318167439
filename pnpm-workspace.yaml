packages:
  - packages/*
verifyDepsBeforeRun: install
onlyBuiltDependencies:
  - esbuild
