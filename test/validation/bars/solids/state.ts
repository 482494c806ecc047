import { fieldQuantities } from '../../../../src/model/quantities.ts';

/** A quantity of the field that a project's parameters spell out, computed without Stipple's expressions. */
export function exactValue({ parameters }, quantity, at) {
  const steps = Object.entries(parameters).map(([name, text]) => `const ${name} = ${`${text}`.replaceAll('^', '**')};`);
  const body = `const { sin, cos, exp, log, sqrt, PI: pi } = Math; ${steps.join(' ')} return { ${Object.keys(parameters)} };`;
  return fieldQuantities[quantity].evaluate(new Function('x', 'y', 'z', body)(...at));
}
