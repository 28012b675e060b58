// Writes a variant as a FeatureIDE configuration.
import { attempt, error, Refusal } from '../../diagnostics/diagnostic.js';
import { quoted } from '../../diagnostics/words.js';
import { namesWhere, type FeatureModel } from '../feature-model.js';
import type { Reasoner } from '../reasoner.js';
import { resolveConfiguration } from './resolve.js';

function cannotHold(name: string, hint?: string): Refusal {
  return new Refusal(
    error('bad-configuration', `This format cannot hold the name ${quoted(name)}.`, undefined, { hint }),
  );
}

function attributeText(name: string): string {
  if (/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(name)) throw cannotHold(name);
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return name.replace(/[&<>"\t\n\r]/g, (character) => entities[character] ?? `&#${character.charCodeAt(0)};`);
}

/** FeatureIDE works out anew what is marked automatic, so only what the tree always gives is marked so. */
export function configurationXml(model: FeatureModel, features: readonly string[]): string {
  const selected = new Set(features);
  const mandatory = model.features.flatMap(({ groups }) =>
    groups.flatMap((g) => (g.kind === 'mandatory' ? g.members : [])),
  );
  const automatic = new Set([0, ...mandatory]);
  const lines = namesWhere(model, () => true).map((name) => {
    const by = automatic.has(model.indexOf.get(name)!) ? 'automatic' : 'manual';
    return `\t<feature ${by}="${selected.has(name) ? 'selected' : 'unselected'}" name="${attributeText(name)}"/>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n<configuration>\n${lines.join('')}</configuration>\n`;
}

function listWord(name: string): string {
  if (/^[^\s"#<]\S*$/.test(name) && !/^CONFIG_\w+=/.test(name)) return name;
  if (/["\n\r\0]/.test(name)) throw cannotHold(name, 'Write an .xml file instead.');
  return `"${name}"`;
}

/** Abstract features are left out, as FeatureIDE leaves them, unless the variant would then be another. */
export function configurationList(reasoner: Reasoner, features: readonly string[]): string {
  const { model } = reasoner;
  const concrete = features.filter((name) => !model.features[model.indexOf.get(name)!].abstract);
  const readBack = attempt([], () => resolveConfiguration(reasoner, { wanted: concrete.map((name) => ({ name })) }));
  const isSame = JSON.stringify(readBack) === JSON.stringify(features);
  return (isSame ? concrete : features).map((name) => `${listWord(name)}\n`).join('');
}
