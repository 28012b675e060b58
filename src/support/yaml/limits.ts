// How large a YAML file may be.
import type { Limit } from '../limit.js';

export const YAML_LINES: Limit = { max: 3_000_000, holder: 'A YAML file', items: 'lines' };
export const YAML_QUOTED: Limit = { ...YAML_LINES, max: 16_000_000, items: 'characters in double quotes' };
