// Changes to a copy of the document that a generator has no setting for. They affect names and
// types in its output, and nothing that is sent.
import {
  type OpenApiDocument,
  operationsOf,
  parametersOf,
  type Schema,
} from '../../src/api/openapi/types.ts';

/** A copy in which every node that `isChosen` lacks one keyword. */
function without(
  document: OpenApiDocument,
  keyword: keyof Schema,
  isChosen: (node: Schema) => boolean,
): OpenApiDocument {
  return JSON.parse(JSON.stringify(document), (_key, node) => {
    if (node && isChosen(node)) delete node[keyword];
    return node;
  });
}

/** Lets a caller write `1`, where a generator would make a type with a member such as NUMBER_1. */
export function withPlainIntegers(document: OpenApiDocument): OpenApiDocument {
  return without(document, 'enum', ({ type }) => type === 'integer');
}

export function forPython(given: OpenApiDocument): OpenApiDocument {
  // An object with no fixed fields stays a dict, in place of a class with no attributes.
  const isFreeForm = ({ type, properties }: Schema) => type === 'object' && !properties;
  const document = without(withPlainIntegers(given), 'type', isFreeForm);
  // The generator splits mixed case at each digit (get_edch_4_pam_table), but keeps snake case.
  const snakeCase = (name: string) => name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase();
  for (const [name, schema] of Object.entries(document.components.schemas)) {
    Object.assign(schema, { title: snakeCase(name) });
  }
  for (const { operation } of operationsOf(document)) {
    operation.operationId = snakeCase(operation.operationId);
    // An answer without a body would add Any to the return type.
    delete operation.responses[304];
    // Docstrings take an argument's description from its schema.
    for (const { schema, description } of parametersOf(document, operation)) {
      if (!schema.$ref) Object.assign(schema, { description });
    }
  }
  return document;
}
