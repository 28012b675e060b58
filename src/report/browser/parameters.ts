// A field for each parameter that the chosen features have.
import type { ValueEditor } from '../../model/configuring/value-editor.js';
import { describeAllowed, type Parameter } from '../../model/parameters.js';
import { byId, element, fill, setAttributes } from './dom.js';

function field(values: ValueEditor, parameter: Parameter, index: number, onChange: () => void): HTMLElement {
  const { name, type, choices = type === 'bool' ? ['false', 'true'] : undefined, description } = parameter;
  const id = `parameter-${index}`;
  const about = description ?? `It is ${describeAllowed(parameter)}.`;
  const remark = element('p', { id: `${id}-remark`, 'aria-live': 'polite' }, about);
  const attributes = { id, 'aria-describedby': remark.id };
  const options = choices?.map((value) => element('option', { value }, value));
  const input = options
    ? element('select', attributes, options)
    : element('input', { ...attributes, autocomplete: 'off', spellcheck: false });
  input.value = values.valueOf(parameter);
  input.addEventListener('input', () => {
    const refusal = values.give(parameter, input.value);
    // What is wrong must not leave half of itself in the command: 6400 is typed through 640.
    if (refusal || values.valueOf(parameter) === parameter.default) values.reset(parameter);
    setAttributes(input, { 'aria-invalid': refusal !== undefined });
    remark.textContent = refusal ?? about;
    onChange();
  });
  return element('div', { class: 'parameter' }, element('label', { for: id }, name), input, remark);
}

export function showParameters(values: ValueEditor, onChange: () => void): void {
  const existing = values.existing();
  byId('parameters').hidden = existing.length === 0;
  fill(
    byId('parameter-fields'),
    existing.map((parameter, index) => field(values, parameter, index, onChange)),
  );
}
