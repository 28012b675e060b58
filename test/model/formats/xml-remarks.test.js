import { expect, it } from 'vitest';
import { writeModel } from '../../../src/model/formats/write-model.js';
import { read } from '../small-models.js';

const XML = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<extendedFeatureModel>
	<properties><graphics key="legendhidden" value="true"/></properties>
	<struct>
		<and mandatory="true" name="Oven">
			<attribute name="Mass" type="double" unit="kg" recursive="true" configurable="true"/>
			<attribute name="Safe" type="boolean" recursive="true"/>
			<attribute name="Code" type="long" value="7"/>
			<and name="Door">
				<property key="owner" value="R&amp;D"/>
				<attribute name="Mass" value="2"/>
				<attribute name="Lock" type="long" value="1" recursive="true"/>
				<feature name="Pane">
					<attribute name="Mass" value="0.50"/>
					<attribute name="Safe" value="false"/>
					<attribute name="Code" value="8"/>
				</feature>
			</and>
			<feature name="Fan">
				<attribute name="Lock" value="0"/>
			</feature>
		</and>
	</struct>
	<constraints>
		<rule>
			<description>Glass gets hot &amp; cracks:
see the manual</description>
			<tags>safety,glass</tags>
			<imp>
				<var>Pane</var>
				<var>Fan</var>
			</imp>
		</rule>
	</constraints>
	<comments><c>Draft</c></comments>
	<featureOrder userDefined="true">
		<feature name="Fan"/>
		<feature name="Door"/>
	</featureOrder>
</extendedFeatureModel>
`;
const { model } = read('oven.xml', XML);

it('a recursive attribute gives its type to those below it, and to no others', () => {
  const [oven, , pane, fan] = model.features.map(({ attributes }) => Object.fromEntries(attributes));
  expect(oven).toEqual({ Code: { text: '7', value: 7 } });
  expect(pane).toEqual({ Mass: { text: '0.50', value: 0.5 }, Safe: false, Code: '8' });
  expect(fan).toEqual({ Lock: '0' });
});

it('XML to XML loses nothing', () => {
  expect(writeModel(model, 'xml')).toEqual({ text: XML, diagnostics: [] });
});

it.each(['yaml', 'uvl', 'dimacs'])('%s warns of each thing that only XML holds', (format) => {
  const messages = writeModel(model, format).diagnostics.map(({ message }) => message);
  const losses = [/without a value.*'Oven'/, /units.*'Oven'/, /recursive.*'Oven' and 'Door'/, /properties.*'Door'/];
  for (const loss of [...losses, /descriptions of constraints/, /tags of constraints/, /feature order/]) {
    expect(messages).toContainEqual(expect.stringMatching(loss));
  }
});

it("YAML keeps a rule's description and tags as comments", () => {
  const { text } = writeModel(model, 'yaml');
  expect(text).toContain(
    '  # Glass gets hot & cracks:\n  # see the manual\n  # Tags: safety,glass\n  - Pane implies Fan\n',
  );
});

it("the editor's settings and its default order are no loss", () => {
  const plain = `<featureModel><properties><graphics key="a" value="b"/></properties><struct><feature name="R"/></struct>
    <calculations Auto="true"/><comments/><featureOrder userDefined="false"/></featureModel>`;
  expect(writeModel(read('m.xml', plain).model, 'uvl').diagnostics).toEqual([]);
});
