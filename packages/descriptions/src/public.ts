/**
 * Robots as their makers ship them: xacro, packages, mesh files and SRDF.
 * @module orthoframe/descriptions
 */
export {};
