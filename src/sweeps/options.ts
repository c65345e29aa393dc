import type { TOptional, TProperties, TSchema } from 'typebox';
import { type Field, optional } from '../schema/fields.ts';

/**
 * The options of several kinds of family as one set. None has a default here, since an option
 * that is stated goes to every pattern, and one that its kind lacks is then refused.
 */
export function optionsOfKinds<First extends TProperties, Second extends TProperties>(
  first: First,
  second: Second,
) {
  const fields = Object.entries<Field>({ ...second, ...first }).map(([name, field]) => {
    const { default: fallback, title, description, ...rest } = field;
    const other: Field | undefined = second[name];
    const values = field.enum && [...new Set([...field.enum, ...(other?.enum ?? [])])];
    const schema = {
      ...rest,
      ...(values && { enum: values }),
      ...(title && { title: `Sweep${title}` }),
      description: fallback === undefined ? description : `${description} Default \`${fallback}\`.`,
    };
    return [name, optional(schema as TSchema)];
  });
  type Both = Omit<Second, keyof First> & First;
  return Object.fromEntries(fields) as { [Name in keyof Both]: TOptional<Both[Name] & TSchema> };
}
