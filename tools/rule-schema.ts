import { toJsonSchema } from '@valibot/to-json-schema';
import { ruleFileSchema } from '../src/rules/schema.js';

/** The text of rules/rules.schema.json. */
export function ruleSchemaText(): string {
  const { $schema, ...schema } = toJsonSchema(ruleFileSchema);
  return `${JSON.stringify({ $schema, title: 'desugar rule file', ...schema }, null, 2)}\n`;
}
