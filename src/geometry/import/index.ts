export { embedImports, type ReadFile } from './embed.ts';
export { type Inspection, inspectGeometry, type SolidInspection } from './inspect.ts';
