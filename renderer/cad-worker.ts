import { perform } from '../src/geometry/solid/cad/perform.ts';
import { answerCalls } from './worker-calls.ts';

const methods = { perform };

export type Methods = typeof methods;

answerCalls(methods);
