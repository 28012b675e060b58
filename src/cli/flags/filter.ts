// The flags that keep a command to some of a model's variants.
import { Flags } from '@oclif/core';

export const whereFlag = {
  where: Flags.string({ summary: 'Only the variants in which this formula holds.', helpValue: 'FORMULA' }),
};

export const filterFlags = {
  ...whereFlag,
  concrete: Flags.boolean({ summary: 'Take variants that differ only in abstract features as one.' }),
};
