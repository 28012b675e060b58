import type { FlatProgram } from '../../anf/flat.js';
import type { Pipeline } from '../../core/pass.js';
import { backEndFor } from '../pipeline.js';
import { x64 } from './target.js';

export const backEnd: Pipeline<FlatProgram, string> = backEndFor(x64);
