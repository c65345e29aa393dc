import type { FastifyError } from 'fastify';
import type { Operation } from '../api/operation.ts';
import { InputError, invalid } from '../schema/errors.ts';
import { findName } from '../schema/names.ts';

/** For a query name that is right in the body or on the export route, an error that says so. */
export function explainMisplaced(operation: Operation, error: FastifyError): Error {
  if (error.validationContext !== 'querystring' || !(error instanceof InputError)) return error;
  const { query, body, binaryAlternative } = operation;
  const nameIn = (schema?: { properties: object }) =>
    findName(error.parameter ?? '', Object.keys(schema?.properties ?? {}));
  if (nameIn(query)) return error;
  const [field, option] = [nameIn(body?.schema), nameIn(binaryAlternative?.query)];
  if (field) return invalid(error.parameter, `${field} goes in the body, not in the query.`);
  if (!option) return error;
  return invalid(error.parameter, `${option} is for files. Send it to ${binaryAlternative?.path}.`);
}
