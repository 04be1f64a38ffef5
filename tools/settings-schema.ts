import { toJsonSchema } from '@valibot/to-json-schema';
import { settingsSchema } from '../src/node/project/settings-schema.js';

/** The text of docs/desugar.schema.json. */
export function settingsSchemaText(): string {
  const { $schema, ...schema } = toJsonSchema(settingsSchema());
  return `${JSON.stringify({ $schema, title: 'desugar.yaml', ...schema }, null, 2)}\n`;
}
