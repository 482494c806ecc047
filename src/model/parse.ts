import * as z from 'zod';
import { parameterNameFault } from './evaluate.ts';
import { type Project, projectSchema } from './project.ts';
import { type Problem, Refusal } from './refusal.ts';
import { suggestion } from './suggest.ts';

type Issue = z.core.$ZodIssue;
type Path = PropertyKey[];

const MAX_PROBLEMS = 10;

function pathText(path: Path): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}

function valueAt(json: unknown, path: Path): unknown {
  return path.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key], json);
}

/** The keys that the schema allows in the object that `path` leads to. */
function keysAt(schema: z.core.$ZodType, json: unknown, path: Path): string[] {
  const [key, ...rest] = path;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return keysAt(schema.unwrap(), json, path);
  if (schema instanceof z.ZodUnion) {
    const tag = valueAt(json, ['type']);
    return schema.options
      .filter((option) => !(option instanceof z.ZodObject && option.shape.type?.safeParse(tag).success === false))
      .flatMap((option) => keysAt(option, json, path));
  }
  if (key === undefined) return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
  const child =
    (schema instanceof z.ZodObject && schema.shape[String(key)]) ||
    (schema instanceof z.ZodArray && schema.element) ||
    (schema instanceof z.ZodRecord && schema.valueType);
  return child ? keysAt(child, valueAt(json, [key]), rest) : [];
}

const typeNames: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ], such as [10, 0]',
  object: 'an object in { }',
  record: 'an object in { }',
};

function listed(options: readonly unknown[]): string {
  const quoted = options.map((option) => JSON.stringify(option));
  return quoted.length > 1 ? `${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)}` : quoted[0];
}

function describeIssue(issue: Issue, json: unknown, base: Path = []): Problem[] {
  const path = [...base, ...issue.path];
  const place = pathText(path) || 'The project';
  const found = valueAt(json, path);
  const say = (message: string, at: Path = path): Problem[] => [
    { code: 'invalid-project', message, path: pathText(at) },
  ];
  const unknownKey = (key: string): Problem[] => {
    const known = [...new Set(keysAt(projectSchema, json, path))];
    const hint = suggestion(key, known) || ` It may have ${listed(known)}.`;
    return say(`${place} has an unknown key "${key.slice(0, 60)}".${hint}`, [...path, key]);
  };
  const oneOf = (options: readonly unknown[]): Problem[] => {
    const hint = typeof found === 'string' ? suggestion(found, options.map(String)) : '';
    const given = found === undefined ? 'is missing' : `cannot be ${JSON.stringify(found).slice(0, 60)}`;
    return say(`${place} ${given}.${hint || ` It must be ${listed(options)}.`}`);
  };

  if (issue.code === 'invalid_value') return oneOf(issue.values);
  if (issue.code === 'invalid_union' && 'options' in issue && issue.options) return oneOf(issue.options);
  if (found === undefined) return say(`${place} is missing.`);
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.slice(0, MAX_PROBLEMS).flatMap(unknownKey);
    case 'invalid_type':
      return say(`${place} must be ${typeNames[issue.expected] ?? issue.expected}.`);
    case 'too_small':
    case 'too_big': {
      const [limit, inclusive, exclusive] =
        issue.code === 'too_small' ? [issue.minimum, 'at least', 'above'] : [issue.maximum, 'at most', 'below'];
      if (issue.origin === 'string' && found === '') return say(`${place} must not be empty.`);
      if (issue.origin === 'array')
        return say(`${place} must have ${inclusive} ${limit} ${limit === 1 ? 'entry' : 'entries'} in its list.`);
      return say(`${place} must be ${issue.inclusive ? inclusive : exclusive} ${limit}.`);
    }
    case 'invalid_union': {
      const isMismatch = (inner: Issue): boolean => inner.code === 'invalid_type' && inner.path.length === 0;
      const candidates = issue.errors.filter((branch) => !branch.some(isMismatch));
      if (candidates.length === 0) {
        const expected = issue.errors.flat().map((inner) => (inner.code === 'invalid_type' ? inner.expected : ''));
        const names = new Set(expected.map((name) => typeNames[name]).filter(Boolean));
        return say(`${place} must be ${[...names].join(' or ')}.`);
      }
      const known = keysAt(projectSchema, json, path);
      const keys = known.length > 0 && !Array.isArray(found) ? Object.keys(found as object) : [];
      const stray = keys.find((key) => !known.includes(key));
      if (stray) return unknownKey(stray);
      const strays = (branch: Issue[]): number => branch.filter((inner) => inner.code === 'unrecognized_keys').length;
      const [closest] = candidates.toSorted((a, b) => strays(a) - strays(b) || a.length - b.length);
      if (known.length > 0 && !Array.isArray(found) && (keys.length === 0 || strays(closest) > 0)) {
        return say(`${place} must have exactly one of ${listed(known)}.`);
      }
      return closest.slice(0, MAX_PROBLEMS).flatMap((inner) => describeIssue(inner, json, path));
    }
    default:
      return say(`${place}: ${issue.message}.`);
  }
}

/** Checks the form of a project. Whether its values make sense is found when it is solved. */
export function parseProject(json: unknown): Project {
  const format = valueAt(json, ['format']);
  if (typeof format === 'string' && /^stipple\/([2-9]|\d\d+)$/.test(format)) {
    const message = `This project is in the format "${format}", which needs a newer version of Stipple.`;
    throw new Refusal({ code: 'invalid-project', message, path: 'format' });
  }
  const result = projectSchema.safeParse(json);
  if (!result.success) {
    if (format === undefined && valueAt(json, ['geometry']) === undefined) {
      const message = 'This is not a Stipple project: it has no "format": "stipple/1".';
      throw new Refusal({ code: 'invalid-project', message });
    }
    const problems = result.error.issues.slice(0, 2 * MAX_PROBLEMS).flatMap((issue) => describeIssue(issue, json));
    // A misspelt key is also a missing one; saying so twice would hide that it is one slip.
    const isExplained = ({ message, path }: Problem): boolean =>
      message.includes(' is missing.') &&
      problems.some((other) => other.message.endsWith(`Did you mean "${path?.split('.').at(-1)}"?`));
    throw new Refusal(...problems.filter((problem) => !isExplained(problem)).slice(0, MAX_PROBLEMS));
  }
  for (const name of Object.keys(result.data.parameters ?? {})) {
    const message = parameterNameFault(name);
    if (message) throw new Refusal({ code: 'invalid-project', message, path: `parameters.${name}` });
  }
  return result.data;
}
