// The script of the report's page.
import { counted } from '../diagnostics/words.js';
import { findAnomalies, voidError } from '../model/anomalies.js';
import { Configurator } from '../model/configuring/configurator.js';
import { Outline } from '../model/configuring/outline.js';
import { namesWhere } from '../model/feature-model.js';
import { Reasoner } from '../model/reasoner.js';
import { showAnomalies, showConstraints } from './browser/analysis.js';
import { Diagram } from './browser/diagram.js';
import { byId, element, withPower } from './browser/dom.js';
import { connectControls } from './browser/controls.js';
import { Page } from './browser/page.js';
import { Panel, showVoid } from './browser/panel.js';
import { showProducts } from './browser/product-table.js';
import { showTests } from './browser/test-table.js';
import { unpackReport } from './data.js';

const UNFOLDED_AT_FIRST = 40;
const FEW_FEATURES = 16;

const data = unpackReport(byId('data').textContent);
const { model } = data;
const reasoner = new Reasoner(model);
const anomalies = findAnomalies(reasoner);
const configurator = anomalies.void ? undefined : new Configurator(reasoner);
const page = new Page(data, reasoner, anomalies, new Outline(model, UNFOLDED_AT_FIRST), configurator);

document.title = `${data.name} · feature model`;
byId('name').textContent = data.name;
byId('description').textContent = data.description ?? '';
const facts = [
  counted(namesWhere(model, () => true).length, 'feature'),
  counted(model.constraints.length, 'constraint'),
  data.size,
];
byId('facts').append(...facts.map((fact) => element('li', {}, withPower(fact))));

byId('workbench').classList.toggle('compact', model.features.length <= FEW_FEATURES);
const diagram = new Diagram(page);
page.views.push(diagram);
if (configurator) page.views.push(new Panel(page, configurator));
else showVoid(voidError(reasoner)!);
connectControls(page, diagram);
page.update();
diagram.reveal();
showConstraints(page);
showAnomalies(page);
showTests(page);
showProducts(page);
