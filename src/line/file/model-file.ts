// The part of a line file that describes variants: its model and its products.
import { error, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { textOf, type Source, type Span } from '../../diagnostics/source.js';
import type { FeatureModel } from '../../model/feature-model.js';
import { readModel } from '../../model/formats/read-model.js';
import { isLineFile } from '../../model/formats/recognise.js';
import { readYamlModel, withYamlConstraints } from '../../model/formats/yaml.js';
import { checkFormulaSize } from '../../model/formats/yaml-formula-size.js';
import { entriesOf, field, isEmpty, readYaml, scalarField } from '../../support/yaml/tree.js';
import type { YamlNode } from '../../support/yaml/tree.js';
import { refuseErrors } from '../diagnostics.js';
import { stemOf } from '../file-names.js';
import type { Files, ModelFile } from '../line.js';
import { withParameters } from './parameters.js';
import { readProducts } from './products.js';
import { schemaErrors } from './schema.js';

const FORMAT = 1;
const SMALLEST_LINE = 'The smallest line file is:\nfeatures:\n  App:\n    optional: [Search]';

/** The tree of a line file that fits the schema. */
export function readLineTree(source: Source): YamlNode {
  const root = readYaml(source);
  if (isEmpty(root)) throw new Refusal(error('empty-file', 'This file is empty.', root.span, { hint: SMALLEST_LINE }));
  // A newer file may have keys that we do not know, so this comes before the schema.
  const format = scalarField(root, 'format');
  if (format && Number(format.text) > FORMAT) {
    const message = `This file has format ${format.text}, but this polyr reads only format ${FORMAT}.`;
    throw new Refusal(error('newer-format', message, format.span, { hint: 'Install a newer polyr.' }));
  }
  refuseErrors(schemaErrors(root));
  checkFormulaSize(root);
  return root;
}

interface Read {
  readonly model: FeatureModel;
  readonly diagnostics: readonly Diagnostic[];
}

function treeOf(root: YamlNode, files: Pick<Files, 'read'>, open: readonly Source[]): Read {
  const features = field(root, 'features');
  const elsewhere = scalarField(root, 'model');
  const listed = field(root, 'constraints');
  const constraints = listed?.kind === 'list' ? listed : undefined;
  const declared = entriesOf(field(root, 'parameters')).map(({ key }) => ({ name: key.text }));
  if (features && elsewhere) {
    const hint = 'Keep the features in one of the two places.';
    throw new Refusal(error('line-file', "A line has 'features' or 'model', not both.", elsewhere.span, { hint }));
  }
  if (features) return { model: readYamlModel(features, constraints, declared), diagnostics: [] };
  if (!elsewhere)
    throw new Refusal(error('line-file', "A line needs 'features' or 'model'.", root.span, { hint: SMALLEST_LINE }));
  const source = files.read(textOf(elsewhere.span), elsewhere.span);
  if (open.includes(source)) throw new Refusal(error('line-file', 'This model leads back to itself.', elsewhere.span));
  const read = isLineFile(source)
    ? modelOf(readLineTree(source), files, [...open, source])
    : readModel(source, files.read);
  return constraints ? { ...read, model: withYamlConstraints(read.model, constraints, declared) } : read;
}

function modelOf(root: YamlNode, files: Pick<Files, 'read'>, open: readonly Source[]): Read {
  const { model, diagnostics } = treeOf(root, files, open);
  return { model: withParameters(model, field(root, 'parameters')), diagnostics };
}

export function readModelFile(source: Source, files: Files, root: YamlNode = readLineTree(source)): ModelFile {
  const modelSources: Source[] = [];
  const read = (path: string, from: Span): Source => {
    const found = files.read(path, from);
    modelSources.push(found);
    return found;
  };
  const { model, diagnostics } = modelOf(root, { read }, [source]);
  const name = scalarField(root, 'name')?.text || stemOf(source.path);
  const description = scalarField(root, 'description')?.text;
  return {
    name,
    description,
    source,
    modelSources,
    model,
    products: readProducts(field(root, 'products'), { read }),
    diagnostics,
  };
}
